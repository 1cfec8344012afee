// Guards against a cgltf that does not match the cgltf.h that camtex was compiled with.
//
// A host program that has its own cgltf links camtex against that copy. cgltf has no version number to ask for, and its
// structs and enums change from release to release, so camtex would read wrong values from another one's results.
#ifndef CAMTEX_MODEL_GLTF_LAYOUT_H
#define CAMTEX_MODEL_GLTF_LAYOUT_H

#include "model/gltf/state.h"

#include <stdbool.h>

// Fails, with an `unsupported` error that says how to rebuild camtex, if the linked cgltf lays out anything that camtex
// reads in another way.
bool camtex_gltf_check_struct_layout(Model *model);

#endif
