// What camtex does because of particular drivers, and not because WebGL's specification asks for it. workarounds.c
// says which driver needs each, and why.
#ifndef CAMTEX_GPU_WORKAROUNDS_H
#define CAMTEX_GPU_WORKAROUNDS_H

#include <stdbool.h>

typedef struct Workarounds {
  bool wide_viewport;
  bool rescale_clip_w;
  bool copy_small_meshes;
  bool skip_covered_clears;
  bool probe_half_float_targets;
} Workarounds;

extern const Workarounds camtex_workarounds;

#endif
