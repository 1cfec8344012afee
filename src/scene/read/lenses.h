// Reads the keys of a camera's lens that are more than a number: its intrinsics and its projection matrix.
#ifndef CAMTEX_SCENE_READ_LENSES_H
#define CAMTEX_SCENE_READ_LENSES_H

#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/scene.h"

#include <stdbool.h>

// After camtex_keys_read: reads those keys from the camera `node`, and checks the lens as a whole.
bool camtex_scene_read_lens(Reader *reader, Node *node, Lens *lens);

#endif
