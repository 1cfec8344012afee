// A model's clips, as the animations of its parts.
#ifndef CAMTEX_MODEL_CLIP_H
#define CAMTEX_MODEL_CLIP_H

#include "model/reader.h"

// An Animation for each part, and one more for the lens of the model's camera. Copies that play the same single clip,
// or all of them, share these. NULL on failure.
const Animation *play_clips(Model *model, Playback playback);

#endif
