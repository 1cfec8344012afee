// Converts glTF meshes. Each of their primitives that has triangles becomes one Mesh of the content.
#ifndef CAMTEX_MODEL_GLTF_PRIMITIVE_H
#define CAMTEX_MODEL_GLTF_PRIMITIVE_H

#include "model/gltf/state.h"

#include <cgltf.h>

typedef struct GltfPrimitive {
  int mesh, material; // in the content
  int joints_needed;  // the fewest joints that its skin may have
} GltfPrimitive;

typedef struct GltfPrimitives {
  GltfPrimitive *items; // NULL until the mesh is built
  int count;
} GltfPrimitives;

// The mesh's primitives that have triangles. The first call adds them to the content. NULL on failure.
const GltfPrimitives *camtex_gltf_build_primitives(Model *model, const cgltf_mesh *mesh);

#endif
