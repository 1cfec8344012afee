// Reads a scene's `objects`, with their children.
#ifndef CAMTEX_SCENE_READ_OBJECTS_H
#define CAMTEX_SCENE_READ_OBJECTS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// Adds an empty object at the end of the scene's array, which may move. `parent` may be NONE.
bool camtex_scene_add_object(Reader *reader, int parent);

// Adds the objects of a list as children of `parent`, depth first. The materials and meshes must have been read.
bool camtex_scene_read_objects(Reader *reader, Node *list, int parent);

// Reads the keys that `node` has into the object with this index. A material that is written in place goes to
// *own_material, which no other object may use. If that is DEFAULT_MATERIAL, one is added and its index is stored.
bool camtex_scene_read_object(Reader *reader, Node *node, int index, int *own_material);

#endif
