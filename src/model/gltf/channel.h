// Converts a channel of a glTF animation to a track.
#ifndef CAMTEX_MODEL_GLTF_CHANNEL_H
#define CAMTEX_MODEL_GLTF_CHANNEL_H

#include "model/animation.h"
#include "model/gltf/state.h"
#include "model/gltf/target.h"

#include <cJSON.h>
#include <cgltf.h>
#include <stdbool.h>

typedef struct Channel {
  ChannelTarget target;
  Track track; // its keys are in the output pool
} Channel;

// `json` is the channel's own JSON. The track gets no wrap or duration, which belong to the whole clip. For a channel
// that camtex does not play, it gets no keys.
bool camtex_gltf_read_channel(Model *model, const cgltf_animation_channel *source, const cJSON *json, Channel *channel);

#endif
