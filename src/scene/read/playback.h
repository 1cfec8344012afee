// Which clips a model plays, and how they end: the keys `clip` and `wrap`.
#ifndef CAMTEX_SCENE_READ_PLAYBACK_H
#define CAMTEX_SCENE_READ_PLAYBACK_H

#include "model/model.h"
#include "scene/read/reader.h"

// Checks the two keys, either of which may be NULL, and sets them in `use`.
bool read_playback(Reader *r, Node *clip, Node *wrap, Reference *use);

// The same from an object that has only those keys, for a model opened by itself.
bool read_playback_options(Reader *r, Node *options, Reference *use);

// Once the model has its files: finds the clips, and adds a copy of the model to the scene.
bool place_model(Reader *r, Model *model, const Reference *use);

#endif
