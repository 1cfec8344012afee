// What a material's keys mean for its shader's code. A load does this once its files are in, and a patch at once.
#ifndef CAMTEX_SCENE_READ_MATERIAL_CODE_H
#define CAMTEX_SCENE_READ_MATERIAL_CODE_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

// Works out its keywords, and compiles its shader with them.
bool camtex_material_code_compile(Reader *reader, Node *node, Material *material);

// Checks its params and textures. They may be meant for a replacement, so every shader must have been compiled.
bool camtex_material_code_check(Reader *reader, Node *node, const Material *material);

#endif
