// A channel of a glTF animation as a track: what it animates, and its keys.
#ifndef CAMTEX_MODEL_CHANNEL_H
#define CAMTEX_MODEL_CHANNEL_H

#include "model/reader.h"

typedef struct Channel {
  const cgltf_node *node; // NULL for the lens of the model's camera
  TrackKind kind;
  int morph_target; // for TRACK_WEIGHTS: the one whose weight it is, or NONE for all
  Track track;      // with no wrap or duration yet
} Channel;

// Reads a channel that names a node and a path, or has a KHR_animation_pointer. For one that camtex does not play it
// gives a notice, and a track with no keys.
bool read_channel(Model *model, const cgltf_animation_channel *source, const cJSON *json, Channel *channel);

#endif
