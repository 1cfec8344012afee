// What a channel of a glTF animation animates. It names either a node and a path, or a KHR_animation_pointer.
#ifndef CAMTEX_MODEL_GLTF_TARGET_H
#define CAMTEX_MODEL_GLTF_TARGET_H

#include "model/animation.h"
#include "model/gltf/state.h"

#include <cJSON.h>
#include <cgltf.h>
#include <stdbool.h>

typedef struct ChannelTarget {
  bool is_played; // false for a property that camtex does not animate, and then the rest means nothing
  TrackKind kind;
  int node;         // NONE for the lens of the model's camera
  int morph_target; // for TRACK_WEIGHTS, the one target whose weight it is; otherwise, and for all targets, NONE
} ChannelTarget;

// `json` is the channel's own JSON. A target that is not played may give a notice. The model's camera must be chosen.
bool camtex_gltf_find_target(Model *model, const cgltf_animation_channel *channel, const cJSON *json,
                             ChannelTarget *target);

#endif
