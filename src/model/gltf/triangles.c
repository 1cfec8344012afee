// Unrolls strips and fans, reverses the winding, and renumbers the vertices.
#include "model/gltf/triangles.h"

#include "model/gltf/accessor.h"
#include "model/gltf/budget.h"

#include <assert.h>

Topology camtex_gltf_topology(const cgltf_primitive *primitive) {
  switch (primitive->type) {
  case cgltf_primitive_type_points:
  case cgltf_primitive_type_lines:
  case cgltf_primitive_type_line_loop:
  case cgltf_primitive_type_line_strip: return TOPOLOGY_POINTS_OR_LINES;
  case cgltf_primitive_type_triangles:
  case cgltf_primitive_type_triangle_strip:
  case cgltf_primitive_type_triangle_fan: return TOPOLOGY_TRIANGLES;
  default: return TOPOLOGY_UNKNOWN;
  }
}

size_t camtex_gltf_triangle_count(const cgltf_primitive *primitive, size_t corner_count) {
  assert(camtex_gltf_topology(primitive) == TOPOLOGY_TRIANGLES);
  if (primitive->type == cgltf_primitive_type_triangles) return corner_count / 3;
  return corner_count < 2 ? 0 : corner_count - 2;
}

// Where a triangle's corners are in the primitive's sequence of indices or vertices, in glTF's winding.
typedef struct Corners {
  uint32_t a, b, c;
} Corners;

static Corners triangle_corners(cgltf_primitive_type type, uint32_t triangle) {
  if (type == cgltf_primitive_type_triangles)
    return (Corners){.a = 3 * triangle, .b = 3 * triangle + 1, .c = 3 * triangle + 2};
  if (type == cgltf_primitive_type_triangle_fan) return (Corners){.a = 0, .b = triangle + 1, .c = triangle + 2};

  // Every second triangle of a strip runs the other way.
  if (triangle % 2 == 1) return (Corners){.a = triangle, .b = triangle + 2, .c = triangle + 1};
  return (Corners){.a = triangle, .b = triangle + 1, .c = triangle + 2};
}

// The primitive's vertex for each corner of each triangle.
static uint32_t *list_corners(Model *model, const cgltf_primitive *primitive, size_t triangle_count,
                              size_t vertex_count) {
  const uint32_t *indices = NULL;
  if (primitive->indices) {
    indices = camtex_gltf_read_indices(model, primitive->indices, vertex_count);
    if (!indices) return NULL;
  }
  uint32_t *list = GLTF_NEW_OUTPUT(model, uint32_t, 3 * triangle_count);
  if (!list) return NULL;

  // Mirroring in X turns every triangle over, so two of its corners change places.
  for (size_t i = 0; i < triangle_count; i++) {
    Corners corners = triangle_corners(primitive->type, i);
    list[3 * i] = corners.a;
    list[3 * i + 1] = corners.c;
    list[3 * i + 2] = corners.b;
  }
  if (indices) {
    for (size_t i = 0; i < 3 * triangle_count; i++) list[i] = indices[list[i]];
  }
  return list;
}

// Gives each corner a vertex of its own.
static bool split_vertices(Model *model, uint32_t *corners, size_t corner_count, VertexSelection *vertices) {
  uint32_t *sources = GLTF_NEW(model, uint32_t, corner_count);
  if (!sources) return false;

  for (size_t i = 0; i < corner_count; i++) {
    sources[i] = corners[i];
    corners[i] = i;
  }
  vertices->count = corner_count;
  vertices->sources = sources;
  return true;
}

// Numbers the vertices in the order of their first use. The table of new numbers covers only the span that the corners
// use, so that many small primitives in one large accessor do not each pay for all of it.
static bool compact_vertices(Model *model, uint32_t *corners, size_t corner_count, VertexSelection *vertices) {
  static const uint32_t UNUSED = UINT32_MAX;
  uint32_t lowest = UINT32_MAX, highest = 0;
  for (size_t i = 0; i < corner_count; i++) {
    if (corners[i] < lowest) lowest = corners[i];
    if (corners[i] > highest) highest = corners[i];
  }
  assert(lowest <= highest && highest < vertices->source_count);

  size_t span = highest - lowest + 1;
  uint32_t *sources = GLTF_NEW(model, uint32_t, corner_count < span ? corner_count : span);
  uint32_t *new_numbers = GLTF_NEW(model, uint32_t, span);
  if (!sources || !new_numbers) return false;
  for (size_t i = 0; i < span; i++) new_numbers[i] = UNUSED;

  size_t count = 0;
  for (size_t i = 0; i < corner_count; i++) {
    uint32_t *number = &new_numbers[corners[i] - lowest];
    if (*number == UNUSED) {
      sources[count] = corners[i];
      *number = count++;
    }
    corners[i] = *number;
  }
  vertices->count = count;
  vertices->sources = sources;
  return true;
}

const uint32_t *camtex_gltf_build_triangles(Model *model, const cgltf_primitive *primitive, size_t triangle_count,
                                            bool flat, VertexSelection *vertices) {
  assert(triangle_count > 0 && triangle_count <= GLTF_MAX_TRIANGLES);
  uint32_t *corners = list_corners(model, primitive, triangle_count, vertices->source_count);
  if (!corners) return NULL;

  bool ok = flat ? split_vertices(model, corners, 3 * triangle_count, vertices)
                 : compact_vertices(model, corners, 3 * triangle_count, vertices);
  return ok ? corners : NULL;
}
