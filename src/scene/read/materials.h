// Reads a scene's `materials`, and a material that is written in place in an object.
#ifndef CAMTEX_SCENE_READ_MATERIALS_H
#define CAMTEX_SCENE_READ_MATERIALS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

// The index of the material of an object that names none.
enum { DEFAULT_MATERIAL = 0 };

// Adds DEFAULT_MATERIAL to the scene, and then the materials of the map. The shaders must have been read.
bool camtex_scene_read_materials(Reader *reader, Node *map);

// Adds a material with the default values, and gives its index. This may move the scene's array of materials.
bool camtex_scene_add_material(Reader *reader, int *index);

// Reads the keys that `node` has into one of the scene's materials.
bool camtex_scene_read_material(Reader *reader, Node *node, Material *material);

// Once a load has its files, these do the two parts of material_code.h for the materials that have waited.
bool camtex_scene_compile_materials(Reader *reader);
bool camtex_scene_check_materials(Reader *reader);

#endif
