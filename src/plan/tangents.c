// Each triangle has a direction in which u grows. As in MikkTSpace, a vertex takes the mean of those of its triangles,
// weighted by their angles there, so the result does not depend on how a surface is divided.
#include "plan/tangents.h"

#include <string.h>

// The part of `v` that is perpendicular to a unit normal, at unit length. It is zero if there is none.
static Double3 across(Double3 v, Double3 normal) {
  return double3_normalize(double3_add_scaled(v, normal, -double3_dot(v, normal)));
}

static Double3 unit_normal(const PosedMesh *posed, size_t vertex) {
  return double3_normalize(double3_from_vec3s(camtex_posed_mesh_normal(posed, vertex)));
}

// Adds a triangle's share to its corner `vertex`. The sum's w counts votes for the handedness.
static void add_corner(const PosedMesh *posed, size_t vertex, const size_t others[2], vec4s *sum) {
  const float *uvs = posed->mesh->uvs;
  Double3 position = double3_from_vec3s(camtex_posed_mesh_position(posed, vertex));
  Double3 edges[2];
  double du[2], dv[2];
  for (int i = 0; i < 2; i++) {
    edges[i] = double3_sub(double3_from_vec3s(camtex_posed_mesh_position(posed, others[i])), position);
    du[i] = (double)uvs[2 * others[i]] - uvs[2 * vertex];
    dv[i] = (double)uvs[2 * others[i] + 1] - uvs[2 * vertex + 1];
  }
  double uv_area = du[0] * dv[1] - du[1] * dv[0];
  Double3 face = double3_cross(edges[0], edges[1]);
  if (uv_area == 0 || double3_is_zero(face)) return;

  Double3 normal = unit_normal(posed, vertex);
  Double3 along_u = double3_add_scaled(double3_scale(edges[0], dv[1] / uv_area), edges[1], -dv[0] / uv_area);
  double angle = atan2(double3_length(face), double3_dot(edges[0], edges[1]));
  bool right_handed = (double3_dot(face, normal) > 0) == (uv_area > 0);
  vec3s share = vec3s_from_double3(double3_scale(across(along_u, normal), angle));
  *sum = glms_vec4_add(*sum, glms_vec4(share, (float)(right_handed ? angle : -angle)));
}

void camtex_tangents_find(const PosedMesh *posed, vec4s *tangents) {
  const Mesh *mesh = posed->mesh;
  memset(tangents, 0, mesh->vertex_count * sizeof *tangents);
  for (int i = 0; mesh->uvs && i < mesh->index_count; i++) {
    const uint32_t *triangle = &mesh->indices[i - i % 3];
    const size_t others[2] = {triangle[(i + 1) % 3], triangle[(i + 2) % 3]};
    add_corner(posed, mesh->indices[i], others, &tangents[mesh->indices[i]]);
  }

  for (int i = 0; i < mesh->vertex_count; i++) {
    Double3 normal = unit_normal(posed, i);
    Double3 tangent = across(double3_from_vec3s(glms_vec3(tangents[i])), normal);
    if (double3_is_zero(tangent)) {
      tangent =
          across(fabs(normal.x) < fabs(normal.z) + fabs(normal.y) ? (Double3){.x = 1} : (Double3){.z = 1}, normal);
    }
    tangents[i] = glms_vec4(vec3s_from_double3(tangent), tangents[i].w < 0 ? -1 : 1);
  }
}
