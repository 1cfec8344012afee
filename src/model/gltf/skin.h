// Skinning: the joints and weights of a primitive's vertices, and the skins that those joints refer to.
#ifndef CAMTEX_MODEL_GLTF_SKIN_H
#define CAMTEX_MODEL_GLTF_SKIN_H

#include "model/gltf/attributes.h"
#include "model/gltf/state.h"
#include "model/mesh.h"

#include <cgltf.h>
#include <stdbool.h>

// Fills in the mesh's joints and weights, if the primitive has any. `*joints_needed` becomes the fewest joints that a
// skin for this mesh may have.
bool camtex_gltf_build_influences(MeshBuilder *builder, int *joints_needed);

// The skin, which is in the output pool and is shared by all its users. Every node must have its part. NULL on failure.
const Skin *camtex_gltf_build_skin(Model *model, const cgltf_skin *source);

#endif
