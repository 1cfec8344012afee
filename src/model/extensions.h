// Which extensions a model may require.
#ifndef CAMTEX_MODEL_EXTENSIONS_H
#define CAMTEX_MODEL_EXTENSIONS_H

#include "model/model.h"

#define DRACO "KHR_draco_mesh_compression"
#define EXT_MESHOPT "EXT_meshopt_compression"
#define KHR_MESHOPT "KHR_meshopt_compression"

// Of those that camtex lacks, one that changes only appearance gives a notice, and any other is refused by name.
bool check_required_extensions(Model *model);

// After that check, and for an extension that camtex has.
bool model_requires(const Model *model, const char *extension);

// For a host that has no decoder for `extension`. Returns false.
bool refuse_compression(Model *model, const char *extension);

#endif
