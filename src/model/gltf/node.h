// A glTF node's own transform, visibility and instances. Nodes are given by their index.
#ifndef CAMTEX_MODEL_GLTF_NODE_H
#define CAMTEX_MODEL_GLTF_NODE_H

#include "base/lazy.h"
#include "model/content.h"
#include "model/gltf/state.h"
#include "model/transform.h"

#include <stdbool.h>
#include <stddef.h>

// Sets the part's `transform`, which starts as the identity, and its `hidden`.
bool camtex_gltf_read_node(Model *model, int node, ModelPart *part);

// The number of morph targets of the node's mesh; 0 if it has no mesh.
size_t camtex_gltf_morph_target_count(const Model *model, int node);

// What EXT_mesh_gpu_instancing gives a node. An array is NULL if the instances leave that property alone.
typedef struct GltfInstances {
  int count; // NONE if the node is not instanced
  const float *translations, *rotations, *scales;
} GltfInstances;

bool camtex_gltf_read_instances(Model *model, int node, GltfInstances *instances);

// Sets `transform`, which starts as the identity, to that of one instance relative to its node.
RARE_FILE_ONLY void camtex_gltf_instance_transform(const GltfInstances *instances, int index, Transform *transform);

#endif
