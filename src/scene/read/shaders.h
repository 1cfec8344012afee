// Reads a scene's `shaders`, and the names by which other parts refer to them.
#ifndef CAMTEX_SCENE_READ_SHADERS_H
#define CAMTEX_SCENE_READ_SHADERS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// Adds the stock shaders to the scene, and then those of the map.
bool camtex_scene_read_shaders(Reader *reader, Node *map);

// Once a load has its files: parses the ShaderLab among the shaders of the same map.
bool camtex_scene_link_shaders(Reader *reader, Node *map);
// Compiles those that no material or replacement has had compiled, since their errors count too.
bool camtex_scene_compile_other_shaders(Reader *reader, Node *map);

// Finds the shader, the scene's own or a stock one, that a string names.
bool camtex_scene_resolve_shader(Reader *reader, Node *name, int *shader);

#endif
