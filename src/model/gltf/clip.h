// A model's clips, which glTF calls animations, as the Animations of its parts.
#ifndef CAMTEX_MODEL_GLTF_CLIP_H
#define CAMTEX_MODEL_GLTF_CLIP_H

#include "model/gltf/state.h"
#include "model/playback.h"

#include <stdbool.h>

// The clip's index, or ALL_CLIPS. For an unknown clip, NONE and an error with the code `scene`.
int camtex_gltf_find_clip(Model *model, ClipQuery query);

// The animations are in the output pool. Copies that play the same single clip, or all of them, share them.
bool camtex_gltf_play_clips(Model *model, Playback playback, ModelAnimations *animations);

#endif
