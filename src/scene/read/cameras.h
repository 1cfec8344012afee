// Reads a scene's cameras.
#ifndef CAMTEX_SCENE_READ_CAMERAS_H
#define CAMTEX_SCENE_READ_CAMERAS_H

#include "scene/json/json.h"
#include "scene/read/reader.h"

#include <stdbool.h>

// Sets all of the scene's cameras from the reader's camera nodes, or to one default camera if there are none. The
// objects must have been indexed, since one may be a camera's parent. Calling it again starts afresh.
bool camtex_scene_read_cameras(Reader *reader);

// Reads the keys that `node` has into the camera with this index.
bool camtex_scene_read_camera(Reader *reader, Node *node, int index);

#endif
