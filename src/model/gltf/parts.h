// Flattens the node tree into parts: the objects that make up one copy of the model.
#ifndef CAMTEX_MODEL_GLTF_PARTS_H
#define CAMTEX_MODEL_GLTF_PARTS_H

#include "model/gltf/state.h"

#include <stdbool.h>

// Fills in the content's parts, with the meshes, materials and images that they use, and `model->nodes`.
bool camtex_gltf_build_parts(Model *model);

#endif
