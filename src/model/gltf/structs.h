// Has cgltf turn a model's checked JSON into structs.
#ifndef CAMTEX_MODEL_GLTF_STRUCTS_H
#define CAMTEX_MODEL_GLTF_STRUCTS_H

#include "model/gltf/state.h"

#include <stdbool.h>

// Fills in `model->data` from the members of the document that the schema lists. The document must be validated, and
// its hierarchy resolved.
bool camtex_gltf_make_structs(Model *model);

#endif
