// The one camera of a model that camtex uses, when the model is opened by itself.
#ifndef CAMTEX_MODEL_GLTF_CAMERA_H
#define CAMTEX_MODEL_GLTF_CAMERA_H

#include "model/gltf/state.h"

#include <stdbool.h>

// Once the parts are built, sets the content's camera to the first in the default scene that has a possible lens.
bool camtex_gltf_choose_camera(Model *model);

#endif
