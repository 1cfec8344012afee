// Which extensions a model may require.
#ifndef CAMTEX_MODEL_GLTF_EXTENSIONS_H
#define CAMTEX_MODEL_GLTF_EXTENSIONS_H

#include "model/gltf/state.h"

#include <stdbool.h>

#define GLTF_DRACO "KHR_draco_mesh_compression"
#define GLTF_EXT_MESHOPT "EXT_meshopt_compression"
#define GLTF_KHR_MESHOPT "KHR_meshopt_compression"

// Of the required extensions that camtex lacks, one that changes only appearance gives a notice, and any other is
// refused by name.
bool camtex_gltf_check_required_extensions(Model *model);

// After that check, and only for an extension that camtex has.
bool camtex_gltf_requires_extension(const Model *model, const char *extension);

// Sets `has_rare_extension`. If the file has one, this requires the part of the module that reads it.
bool camtex_gltf_find_rare_extensions(Model *model);

#endif
