#include "plan/geometry.h"

#include "plan/sort.h"

#include <string.h>

// A cluster may cost a draw call, so there are few and they are large.
enum { DENSE_TRIANGLES = 8192, CLUSTER_TRIANGLES = 256, FULL_CLUSTERS = 256, DIRECTIONS = 24 };
enum { FAR_RADII = 16 }; // from (0, 0, 0), at which a mesh gets a pivot

static Float4 corner(const Mesh *mesh, int index) { return load3(mesh->positions + 3 * (size_t)mesh->indices[index]); }

static Float4 face_normal(const Mesh *mesh, int index) {
  Float4 a = corner(mesh, index);
  return unit3(cross3(corner(mesh, index + 1) - a, corner(mesh, index + 2) - a));
}

// By the quarter of a side of a cube that the triangle faces, then by place.
static uint32_t triangle_key(const Geometry *geometry, int index) {
  Float4 normal = face_normal(&geometry->mesh, index);
  Float4 size = abs4(normal);
  int axis = size[1] > size[0];
  if (size[2] > size[axis]) axis = 2;
  uint32_t direction = 8 * axis + 4 * (normal[0] < 0) + 2 * (normal[1] < 0) + (normal[2] < 0);
  return direction << 27 | morton_key(corner(&geometry->mesh, index), &geometry->box);
}

static Cluster measure_cluster(const Mesh *mesh, Range range) {
  Bounds bounds = no_bounds();
  Float4 axis = {0};
  int end = range.first + range.count;
  for (int i = range.first; i < end; i++) {
    bounds_add(&bounds, corner(mesh, i), splat(0));
    if (i % 3 == 0) axis += face_normal(mesh, i);
  }
  axis = unit3(axis);
  Box box = bounds_box(&bounds);
  float least = 1, behind = 0;
  for (int i = range.first; i < end; i += 3) {
    Float4 normal = face_normal(mesh, i);
    if (!(length3(normal) > 0)) continue;
    least = min1(least, dot3(normal, axis));
    behind = max1(behind, dot3(box.center - corner(mesh, i), normal) / dot3(normal, axis));
  }
  // The margin covers rounding. A spread over 1 is never culled.
  float spread = least > 0 ? sqrtf(1 - least * least) + 1e-3F : 2;
  behind += 1e-3F * length3(box.extent) + 4 * FLT_EPSILON * length3(box.center);
  return (Cluster){box, box.center - axis * behind, axis, spread, range};
}

// Takes from a third of `size` to all of it, and stops where the keys jump most, which keeps a cluster compact.
static int cluster_end(const Keyed *order, int first, int size, int count) {
  int best = first + size;
  uint32_t largest = 0;
  for (int i = first + 1; i <= first + size; i++) {
    uint32_t jump = i < count ? order[i].key ^ order[i - 1].key : UINT32_MAX;
    if (jump >> 27) return i;
    if (3 * (i - first) < size || jump < largest) continue;
    largest = jump;
    best = i;
  }
  return best;
}

static bool make_clusters(Geometry *geometry, Pool *pool) {
  Mesh *mesh = &geometry->mesh;
  int count = mesh->index_count / 3;
  uint32_t *indices = POOL_NEW(pool, uint32_t, mesh->index_count);
  geometry->clusters = POOL_NEW(pool, Cluster, 3 * FULL_CLUSTERS + DIRECTIONS);
  Keyed *order = indices && geometry->clusters ? NEW(Keyed, 2 * (size_t)count) : NULL;
  if (!order) return false;
  for (int i = 0; i < count; i++) order[i] = (Keyed){triangle_key(geometry, 3 * i), 3 * i};
  sort_by_key(order, count, 4);
  for (ptrdiff_t i = 0; i < count; i++) {
    memcpy(indices + 3 * i, mesh->indices + order[i].value, 3 * sizeof *indices);
  }
  mesh->indices = indices;

  int size = count / FULL_CLUSTERS + 1;
  if (size < CLUSTER_TRIANGLES) size = CLUSTER_TRIANGLES;
  for (int first = 0, end; first < count; first = end) {
    end = cluster_end(order, first, size, count);
    geometry->clusters[geometry->cluster_count++] = measure_cluster(mesh, (Range){3 * first, 3 * (end - first)});
  }
  mem_free(order);
  return true;
}

static bool make_spans(Geometry *geometry, Pool *pool) {
  const Mesh *mesh = &geometry->mesh;
  const int length = 3 * SPAN_TRIANGLES;
  geometry->spans = POOL_NEW(pool, Box, (mesh->index_count + length - 1) / length);
  for (int first = 0; geometry->spans && first < mesh->index_count; first += length) {
    Bounds bounds = no_bounds();
    for (int i = first; i < first + length && i < mesh->index_count; i++)
      bounds_add(&bounds, corner(mesh, i), splat(0));
    geometry->spans[first / length] = bounds_box(&bounds);
  }
  return geometry->spans;
}

bool geometry_create(Geometry *geometry, const Mesh *mesh, bool clustered, Pool *pool) {
  Bounds bounds = no_bounds();
  for (ptrdiff_t i = 0; i < mesh->vertex_count; i++) {
    bounds_add(&bounds, load3(mesh->positions + 3 * i), splat(0));
  }
  Geometry made = {.mesh = *mesh, .box = bounds_box(&bounds), .users = geometry->users};
  Double3 center = to_double3(made.box.center);
  if (double3_length(center) > FAR_RADII * double3_length(to_double3(made.box.extent))) made.pivot = made.box.center;
  made.center = double3_add(mesh->origin, center);
  made.offset = any(made.pivot != 0) || !double3_is_zero(mesh->origin);
  bool dense = clustered && mesh->index_count >= 3 * DENSE_TRIANGLES;
  if ((dense && !make_clusters(&made, pool)) || !make_spans(&made, pool)) return false;
  *geometry = made;
  return true;
}

bool cluster_faces_away(const Cluster *cluster, Float4 camera, bool parallel) {
  Float4 sight = parallel ? camera : cluster->apex - camera;
  return dot3(sight, cluster->axis) > cluster->spread * length3(sight);
}
