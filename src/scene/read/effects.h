// Reads a camera's `effects`.
#ifndef CAMTEX_SCENE_READ_EFFECTS_H
#define CAMTEX_SCENE_READ_EFFECTS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

// `node` is a list that replaces the camera's effects. In a patch it may also be a map from an effect's name or index
// to the keys that change. Every camera must have its name by now, since an effect may render another camera.
bool camtex_scene_read_effects(Reader *reader, Node *node, Camera *camera);

#endif
