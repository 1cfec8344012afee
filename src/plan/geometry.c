#include "plan/geometry.h"

#include <assert.h>

static Box *make_span_boxes(const Mesh *mesh, Pool *pool) {
  int span_count = (mesh->index_count + SPAN_INDICES - 1) / SPAN_INDICES;
  Box *boxes = POOL_NEW(pool, Box, span_count);
  if (!boxes) return NULL;

  for (int i = 0; i < span_count; i++) {
    Range span = {.first = i * SPAN_INDICES, .count = SPAN_INDICES};
    if (range_end(span) > mesh->index_count) span.count = mesh->index_count - span.first;
    boxes[i] = camtex_cluster_range_box(mesh, span);
  }
  return boxes;
}

static vec3s choose_pivot(const Box *box) {
  const double MAX_RADII = 16; // up to this distance from the origin, cancellation costs at most 4 of a float's 24 bits
  double distance = double3_length(double3_from_vec3s(box->center));
  double radius = double3_length(double3_from_vec3s(box->extent));
  return distance > MAX_RADII * radius ? box->center : glms_vec3_zero();
}

bool camtex_geometry_create(Geometry *geometry, const Mesh *mesh, bool may_reorder, Pool *pool) {
  assert(mesh->index_count % 3 == 0);
  Bounds bounds = camtex_bounds_of_points(mesh->positions, mesh->vertex_count);
  Box box = camtex_box_from_bounds(&bounds);
  Geometry made = {
      .mesh = *mesh,
      .box = box,
      .center_in_object = double3_add(mesh->origin, double3_from_vec3s(box.center)),
      .pivot = choose_pivot(&box),
      .user_count = geometry->user_count,
  };

  if (may_reorder && camtex_clusters_are_worthwhile(mesh)) {
    made.clusters = camtex_clusters_build(&made.mesh, &box, pool, &made.cluster_count);
    if (!made.clusters) return false;
  }
  // Spans follow the final order of the triangles.
  made.span_boxes = make_span_boxes(&made.mesh, pool);
  if (!made.span_boxes) return false;

  *geometry = made;
  return true;
}
