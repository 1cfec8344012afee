// Reads the `textures` of materials, effects and steps. They are merged and checked as params are: see params.h.
#ifndef CAMTEX_SCENE_READ_TEXTURES_H
#define CAMTEX_SCENE_READ_TEXTURES_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

bool camtex_scene_read_material_textures(Reader *reader, Node *node, Material *material);

// `map` may be NULL. `place` is for errors about the textures that were there. The effect has its GLSL and targets.
bool camtex_scene_read_effect_textures(Reader *reader, Node *map, Node *place, const Effect *effect,
                                       Textures *textures);

#endif
