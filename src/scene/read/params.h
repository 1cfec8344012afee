// Reads the `params` of materials and effects, which are the values of their GLSL's uniforms.
//
// Both functions merge the `params` member of `node`, if it has one, into the params that are there: a null value
// removes one param, and a null map removes all. They then check every param, old or new, against the GLSL, which a
// patch may just have changed.
#ifndef CAMTEX_SCENE_READ_PARAMS_H
#define CAMTEX_SCENE_READ_PARAMS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

bool camtex_scene_read_material_params(Reader *reader, Node *node, Material *material);
bool camtex_scene_read_effect_params(Reader *reader, Node *node, Effect *effect);

#endif
