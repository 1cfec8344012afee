// Reads a camera's `replacement`, which draws objects with other shaders than their own.
#ifndef CAMTEX_SCENE_READ_REPLACEMENT_H
#define CAMTEX_SCENE_READ_REPLACEMENT_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

// Sets all of `replacement`: a patch does not merge it with the earlier one. A null node gives no replacement.
bool camtex_scene_read_replacement(Reader *reader, Node *node, Replacement *replacement);

#endif
