// Reads the `textures` of materials, effects and steps. They are merged as params are: see params.h.
#ifndef CAMTEX_SCENE_READ_TEXTURES_H
#define CAMTEX_SCENE_READ_TEXTURES_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

// `effect` is NULL for a material, and otherwise has its targets.
bool camtex_scene_read_textures(Reader *reader, Node *map, Node *place, const Effect *effect, Textures *textures);

#endif
