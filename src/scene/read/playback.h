// The keys `clip` and `wrap`: which clips a model plays, and what happens when they end.
#ifndef CAMTEX_SCENE_READ_PLAYBACK_H
#define CAMTEX_SCENE_READ_PLAYBACK_H

#include "scene/placement.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// Checks the two keys, either of which may be NULL, and sets them in `use`. The clips are looked up later, when the
// model is there.
bool camtex_read_playback(Reader *reader, Node *clip, Node *wrap, Reference *use);

// The same from an object that has only those keys, for a model opened by itself.
bool camtex_read_playback_options(Reader *reader, Node *options, Reference *use);

// Once the model has its assets: finds the clips that `use` names, and adds a copy of the model that plays them.
bool camtex_playback_place_model(Reader *reader, Placement *placement, const Reference *use);

#endif
