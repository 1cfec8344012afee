// Turns a primitive's triangle list, strip or fan into a list of clockwise triangles, over only the vertices it uses.
#ifndef CAMTEX_MODEL_GLTF_TRIANGLES_H
#define CAMTEX_MODEL_GLTF_TRIANGLES_H

#include "model/gltf/state.h"

#include <cgltf.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { GLTF_MAX_TRIANGLES = 10000000 }; // in all of a model's meshes together

typedef enum Topology { TOPOLOGY_UNKNOWN, TOPOLOGY_POINTS_OR_LINES, TOPOLOGY_TRIANGLES } Topology;

Topology camtex_gltf_topology(const cgltf_primitive *primitive);

// Which of a primitive's vertices a mesh keeps. Primitives often use small parts of the same accessors.
typedef struct VertexSelection {
  size_t source_count;     // of the elements that each of the primitive's accessors must have
  size_t count;            // of the mesh's vertices
  const uint32_t *sources; // for each of those, its element in the accessors
} VertexSelection;

// The number of triangles that `corner_count` indices or vertices make. Any that are left over are ignored.
size_t camtex_gltf_triangle_count(const cgltf_primitive *primitive, size_t corner_count);

// Returns the mesh's indices, in the output pool, and fills in the rest of `vertices`, which has its `source_count`.
// With `flat`, no two corners share a vertex. `triangle_count` is at least 1. Returns NULL on failure.
const uint32_t *camtex_gltf_build_triangles(Model *model, const cgltf_primitive *primitive, size_t triangle_count,
                                            bool flat, VertexSelection *vertices);

#endif
