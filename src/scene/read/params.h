// Reads the `params` of materials, effects and steps, which are the values of their code's uniforms.
#ifndef CAMTEX_SCENE_READ_PARAMS_H
#define CAMTEX_SCENE_READ_PARAMS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

// Merges `map`, which may be NULL, into the params that are there: a null value removes one param, and a null map
// removes all. The result lies wholly in the reader's pool. `place` is the owner of the map.
bool camtex_scene_read_params(Reader *reader, Node *map, Node *place, Params *params);

#endif
