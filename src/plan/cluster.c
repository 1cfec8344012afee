#include "plan/cluster.h"

#include "plan/sort.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <string.h>

// A cluster may cost a draw call, so clusters are large and few. One that is full has 1 / FULL_CLUSTERS of the mesh, or
// MIN_FULL_TRIANGLES if that is more.
enum { MIN_MESH_TRIANGLES = 8192, MIN_FULL_TRIANGLES = 256, FULL_CLUSTERS = 256 };

// Normals are sorted into directions by their largest component and their three signs: the quarters of a cube's faces.
enum { OCTANTS = 8, DIRECTIONS = 3 * OCTANTS };

// A cluster may end early to stay compact, but is at least 1 / MAX_SPLIT full unless it is the last of its direction.
enum { MAX_SPLIT = 3, MAX_CLUSTERS = MAX_SPLIT * FULL_CLUSTERS + DIRECTIONS };

bool camtex_clusters_are_worthwhile(const Mesh *mesh) { return mesh->index_count / 3 >= MIN_MESH_TRIANGLES; }

// The position that an element of the index list refers to.
static vec3s corner_position(const Mesh *mesh, int index) {
  assert(index >= 0 && index < mesh->index_count);
  return vec3s_load(mesh->positions + 3 * (size_t)mesh->indices[index]);
}

// Unlike cglm's, this takes vectors shorter than FLT_EPSILON, such as the cross products of a fine mesh.
static vec3s normalize(vec3s v) {
  float length = glms_vec3_norm(v);
  return length > 0 ? glms_vec3_divs(v, length) : v;
}

// The unit normal of the triangle whose indices start at `first`. It is zero for a degenerate triangle.
static vec3s face_normal(const Mesh *mesh, int first) {
  vec3s a = corner_position(mesh, first);
  vec3s b = corner_position(mesh, first + 1);
  vec3s c = corner_position(mesh, first + 2);
  return normalize(glms_vec3_cross(glms_vec3_sub(b, a), glms_vec3_sub(c, a)));
}

// ---- Sorting the triangles

static uint32_t normal_direction(vec3s normal) {
  vec3s magnitude = glms_vec3_abs(normal);
  uint32_t major_axis = magnitude.y > magnitude.x ? 1 : 0;
  if (magnitude.z > magnitude.raw[major_axis]) major_axis = 2;

  uint32_t octant = (normal.x < 0 ? 4 : 0) | (normal.y < 0 ? 2 : 0) | (normal.z < 0 ? 1 : 0);
  return OCTANTS * major_axis + octant;
}

// Orders triangles by direction, and then by position.
static uint32_t triangle_key(const Mesh *mesh, const Box *box, int first) {
  uint32_t direction = normal_direction(face_normal(mesh, first));
  return (direction << MORTON_KEY_BITS) | camtex_sort_key_from_point(corner_position(mesh, first), box);
}

static uint32_t key_direction(uint32_t key) { return key >> MORTON_KEY_BITS; }

// Where the cluster that starts at triangle `first` should end. It never goes past a change of direction. Short of
// that, it ends where two neighbouring keys differ in the highest bits: there the Z-order curve leaves its largest
// cell, so the cluster stays compact.
static int find_cluster_end(const SortEntry *triangles, int triangle_count, int first, int full_size) {
  int best_end = first + full_size;
  uint32_t largest_jump = 0;
  for (int end = first + 1; end <= first + full_size; end++) {
    if (end == triangle_count) return end;
    uint32_t last_key = triangles[end - 1].key, next_key = triangles[end].key;
    if (key_direction(last_key) != key_direction(next_key)) return end;

    uint32_t jump = last_key ^ next_key;
    bool large_enough = MAX_SPLIT * (end - first) >= full_size;
    if (large_enough && jump >= largest_jump) {
      largest_jump = jump;
      best_end = end;
    }
  }
  return best_end;
}

// ---- Normal cones
//
// Let every normal be within an angle A of the axis, and the apex be behind every triangle. A camera that sees the apex
// in a direction within 90° - A of the axis is then behind every triangle too. The cosine of that angle is sin(A).

static void fit_cone(Cluster *cluster, const Mesh *mesh) {
  const float NEVER_CULLED = 2;
  const float MARGIN = 1e-3F; // for the rounding of the normals, which is large for small triangles
  Range range = cluster->range;
  const Box *box = &cluster->box;

  vec3s sum = glms_vec3_zero();
  for (int i = range.first; i < range_end(range); i += 3) sum = glms_vec3_add(sum, face_normal(mesh, i));
  vec3s axis = normalize(sum);

  // The apex is found by backing away from the box's centre, along the axis, until it has passed every plane.
  float min_cosine = 1;
  float apex_distance = 0;
  for (int i = range.first; i < range_end(range); i += 3) {
    vec3s normal = face_normal(mesh, i);
    if (!(glms_vec3_norm(normal) > 0)) continue;
    float cosine = glms_vec3_dot(normal, axis);
    float center_height = glms_vec3_dot(glms_vec3_sub(box->center, corner_position(mesh, i)), normal);
    min_cosine = glm_min(cosine, min_cosine);
    apex_distance = glm_max(center_height / cosine, apex_distance);
  }
  // The second term is for the rounding of the apex itself, where the mesh is far from its origin.
  apex_distance += MARGIN * glms_vec3_norm(box->extent) + 4 * FLT_EPSILON * glms_vec3_norm(box->center);

  cluster->cone_axis = axis;
  cluster->cone_apex = glms_vec3_sub(box->center, glms_vec3_scale(axis, apex_distance));
  cluster->cone_sine = min_cosine > 0 ? sqrtf(1 - min_cosine * min_cosine) + MARGIN : NEVER_CULLED;
}

bool camtex_cluster_faces_away(const Cluster *cluster, vec3s sight) {
  return glms_vec3_dot(sight, cluster->cone_axis) > cluster->cone_sine * glms_vec3_norm(sight);
}

// ---- Building

Box camtex_cluster_range_box(const Mesh *mesh, Range range) {
  Bounds bounds = bounds_empty();
  for (int i = range.first; i < range_end(range); i++) bounds_add_point(&bounds, corner_position(mesh, i));
  return camtex_box_from_bounds(&bounds);
}

// Cuts the sorted triangles into clusters, and returns how many there are.
static int split_into_clusters(Cluster *clusters, const Mesh *mesh, const SortEntry *triangles, int triangle_count) {
  int full_size = triangle_count / FULL_CLUSTERS + 1;
  if (full_size < MIN_FULL_TRIANGLES) full_size = MIN_FULL_TRIANGLES;

  int count = 0;
  int first = 0;
  while (first < triangle_count) {
    int end = find_cluster_end(triangles, triangle_count, first, full_size);
    assert(end > first && end <= triangle_count && count < MAX_CLUSTERS);

    Cluster *cluster = &clusters[count++];
    cluster->range = (Range){.first = 3 * first, .count = 3 * (end - first)};
    cluster->box = camtex_cluster_range_box(mesh, cluster->range);
    fit_cone(cluster, mesh);
    first = end;
  }
  return count;
}

Cluster *camtex_clusters_build(Mesh *mesh, const Box *box, Pool *pool, int *cluster_count) {
  int triangle_count = mesh->index_count / 3;
  uint32_t *indices = POOL_NEW(pool, uint32_t, mesh->index_count);
  Cluster *clusters = POOL_NEW(pool, Cluster, MAX_CLUSTERS);
  if (!indices || !clusters) return NULL;
  SortEntry *triangles = NEW(SortEntry, 2 * (size_t)triangle_count);
  if (!triangles) return NULL;

  for (int i = 0; i < triangle_count; i++) {
    triangles[i] = (SortEntry){.key = triangle_key(mesh, box, 3 * i), .value = 3 * i};
  }
  camtex_sort_by_key(triangles, triangle_count, sizeof(uint32_t));
  for (ptrdiff_t i = 0; i < triangle_count; i++) {
    memcpy(indices + 3 * i, mesh->indices + triangles[i].value, 3 * sizeof *indices);
  }
  mesh->indices = indices;

  *cluster_count = split_into_clusters(clusters, mesh, triangles, triangle_count);
  camtex_mem_free(triangles);
  return clusters;
}
