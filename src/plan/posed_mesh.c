#include "plan/posed_mesh.h"

#include <assert.h>

Affine camtex_posed_mesh_to_relative(const PosedMesh *posed, Double3 eye) {
  if (posed->deformed) return camtex_affine_translation(double3_sub(posed->deformed->now.origin, eye));

  Affine to_relative = *posed->pose;
  to_relative.origin = double3_sub(affine_transform_point(posed->pose, posed->mesh->origin), eye);
  return to_relative;
}

vec3s camtex_posed_mesh_position(const PosedMesh *posed, size_t vertex) {
  assert(vertex < (size_t)posed->mesh->vertex_count);
  if (posed->deformed) return vec3s_load(posed->deformed->vertices[vertex].position);
  return vec3s_load(posed->mesh->positions + 3 * vertex);
}

vec3s camtex_posed_mesh_normal(const PosedMesh *posed, size_t vertex) {
  assert(vertex < (size_t)posed->mesh->vertex_count);
  if (posed->deformed) return vec3s_load(posed->deformed->vertices[vertex].normal);
  return vec3s_load(posed->mesh->normals + 3 * vertex);
}

Double3 camtex_posed_mesh_exact_position(const PosedMesh *posed, size_t vertex) {
  const Mesh *mesh = posed->mesh;
  assert(vertex < (size_t)mesh->vertex_count);
  if (posed->deformed) return camtex_deformed_exact_position(posed->deformed, &posed->deformed->now, vertex);
  if (mesh->exact_positions) return double3_from(mesh->exact_positions + 3 * vertex);
  return double3_from_floats(mesh->positions + 3 * vertex);
}

Box camtex_posed_mesh_box(const Geometry *geometry, const Deformed *deformed, const Affine *pose, Double3 eye) {
  if (deformed) return camtex_box_rebase(&deformed->box, deformed->now.origin, eye);
  return (Box){
      .center = vec3s_from_double3(double3_sub(affine_transform_point(pose, geometry->center_in_object), eye)),
      .extent = box_transform_extent(pose, geometry->box.extent),
  };
}
