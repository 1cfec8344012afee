// Reads a primitive's vertex attributes and morph targets into a Mesh.
#ifndef CAMTEX_MODEL_GLTF_ATTRIBUTES_H
#define CAMTEX_MODEL_GLTF_ATTRIBUTES_H

#include "model/gltf/state.h"
#include "model/gltf/triangles.h"
#include "model/mesh.h"

#include <cgltf.h>
#include <stdbool.h>

// A primitive on its way to being a Mesh.
typedef struct MeshBuilder {
  Model *model;
  const cgltf_primitive *source;
  char path[48]; // the primitive's JSON pointer, for messages
  VertexSelection vertices;
  Mesh mesh;
} MeshBuilder;

// The accessor of an attribute such as TEXCOORD_1, or NULL.
const cgltf_accessor *camtex_gltf_find_attribute(const cgltf_primitive *primitive, cgltf_attribute_type type, int set);

// Once the builder has its vertices and `mesh.flat`, fills in the positions, normals, UVs, colours and morph targets.
bool camtex_gltf_build_attributes(MeshBuilder *builder);

#endif
