// Lists of passes as text, for the C unit tests.
#ifndef CAMTEX_TESTS_PASSES_H
#define CAMTEX_TESTS_PASSES_H

#include "frames.h"

extern const FrameSettings webgl2, bare_webgl1;

// Plans a frame of 64 by 36 pixels, unless the settings have a size.
void replan(Frame *frame, FrameSettings settings, CamtexFrame times);

// Loads a scene, and plans the step from time 0 to 1.
Frame *plan_on(FrameSettings settings, bool color, const char *json);

// Such as "Depth: readback* depth* | Effect fog: result0", where a star marks a target that is cleared. An effect's own
// targets are t0, t1 and so on, and their copies are c0, c1. Valid until the next call.
const char *describe_passes(const PassList *list);

#define CHECK_PASSES(settings, color, json, expected)                                                                  \
  do {                                                                                                                 \
    Frame *planned = plan_on(settings, color, json);                                                                   \
    CHECK_TEXT(describe_passes(&planned->passes), expected);                                                           \
    close_frame(planned);                                                                                              \
  } while (0)

#endif
