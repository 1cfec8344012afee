// Reads a scene's inline `meshes`, and finds the mesh that an object names.
#ifndef CAMTEX_SCENE_READ_MESHES_H
#define CAMTEX_SCENE_READ_MESHES_H

#include "scene/json/json.h"
#include "scene/read/reader.h"

#include <stdbool.h>

bool camtex_scene_read_meshes(Reader *reader, Node *map);

// Finds the inline mesh or the primitive that a string names. A primitive is added to the scene when it is first named.
bool camtex_scene_resolve_mesh(Reader *reader, Node *name, int *mesh);

#endif
