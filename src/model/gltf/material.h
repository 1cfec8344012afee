// Converts glTF materials, of which camtex reads only the base colour and what decides coverage.
#ifndef CAMTEX_MODEL_GLTF_MATERIAL_H
#define CAMTEX_MODEL_GLTF_MATERIAL_H

#include "model/gltf/state.h"

#include <cgltf.h>

// The index of the material in the content, to which the first call adds it. `source` is NULL for glTF's default
// material. Returns NONE on failure.
int camtex_gltf_build_material(Model *model, const cgltf_material *source);

#endif
