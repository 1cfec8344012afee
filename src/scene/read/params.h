// Reads the `params` of materials, effects and steps, which are the values of their GLSL's uniforms.
//
// Both functions merge a `params` member, if there is one, into the params that are there: a null value removes one
// param, and a null map removes all. They then check every param, old or new, against the GLSL, which a patch may just
// have changed. The result lies wholly in the reader's pool.
#ifndef CAMTEX_SCENE_READ_PARAMS_H
#define CAMTEX_SCENE_READ_PARAMS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

bool camtex_scene_read_material_params(Reader *reader, Node *node, Material *material);

// `map` may be NULL. `place` is for errors about the params that were there.
bool camtex_scene_read_effect_params(Reader *reader, Node *map, Node *place, const Glsl *glsl, Params *params);

#endif
