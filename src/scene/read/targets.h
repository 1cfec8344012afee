// Reads an effect's `targets`.
#ifndef CAMTEX_SCENE_READ_TARGETS_H
#define CAMTEX_SCENE_READ_TARGETS_H

#include "scene/effect.h"
#include "scene/json/json.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// Merges `map`, which may be NULL, into the targets that are there, key by key. A null value removes one target, and a
// null map removes all. The result lies in the reader's pool.
bool camtex_scene_read_targets(Reader *reader, Node *map, Effect *effect);

#endif
