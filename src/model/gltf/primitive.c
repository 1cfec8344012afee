// Takes each primitive through its steps: triangles, attributes, skinning and material.
#include "model/gltf/primitive.h"

#include "base/none.h"
#include "model/gltf/accessor.h"
#include "model/gltf/attributes.h"
#include "model/gltf/budget.h"
#include "model/gltf/material.h"
#include "model/gltf/report.h"
#include "model/gltf/skin.h"
#include "model/gltf/triangles.h"

#include <stdio.h>

enum { MAX_MORPH_TARGETS = 4096 };

// One list of weights drives all of a mesh's primitives, so they must agree on the number of targets.
static bool check_morph_targets(const MeshBuilder *builder, const cgltf_mesh *mesh) {
  size_t count = builder->source->targets_count;
  if (count > MAX_MORPH_TARGETS) return camtex_gltf_fail_limit(builder->model, MAX_MORPH_TARGETS, "morph targets");
  if (count == mesh->primitives[0].targets_count) return true;
  return camtex_gltf_fail(builder->model, "%s has not as many morph targets as the mesh's others", builder->path);
}

// Sets `*triangle_count`, which is 0 for a primitive that is skipped, and the builder's number of source vertices.
static bool count_triangles(MeshBuilder *builder, size_t *triangle_count) {
  Model *model = builder->model;
  const cgltf_primitive *source = builder->source;
  *triangle_count = 0;

  Topology topology = camtex_gltf_topology(source);
  if (topology == TOPOLOGY_UNKNOWN) return camtex_gltf_fail(model, "%s has an unknown mode", builder->path);
  if (topology == TOPOLOGY_POINTS_OR_LINES) return camtex_gltf_notice(model, "points and lines are skipped");

  // Later allocations are sized by the count of positions. Reading them first proves that the file has that many.
  const cgltf_accessor *positions = camtex_gltf_find_attribute(source, cgltf_attribute_type_position, 0);
  if (!positions) return camtex_gltf_notice(model, "a primitive without positions is skipped");
  if (!camtex_gltf_read_floats(model, positions, 3, positions->count)) return false;
  builder->vertices.source_count = positions->count;

  size_t corner_count = source->indices ? source->indices->count : positions->count;
  size_t count = camtex_gltf_triangle_count(source, corner_count);
  if (count > (size_t)(GLTF_MAX_TRIANGLES - model->triangle_count))
    return camtex_gltf_fail_limit(model, GLTF_MAX_TRIANGLES, "triangles");
  if (source->type == cgltf_primitive_type_triangles && corner_count % 3 != 0)
    return camtex_gltf_fail(model, "%s has %zu corners, which is not whole triangles", builder->path, corner_count);

  model->triangle_count += (int)count;
  *triangle_count = count;
  return true;
}

static bool build_indices(MeshBuilder *builder, size_t triangle_count) {
  Mesh *mesh = &builder->mesh;
  mesh->flat = !camtex_gltf_find_attribute(builder->source, cgltf_attribute_type_normal, 0);
  mesh->indices =
      camtex_gltf_build_triangles(builder->model, builder->source, triangle_count, mesh->flat, &builder->vertices);
  mesh->index_count = 3 * (int)triangle_count;
  mesh->vertex_count = (int)builder->vertices.count;
  return mesh->indices != NULL;
}

// Adds the primitive to the content and to `primitives`, unless it has no triangles.
static bool build_primitive(MeshBuilder *builder, GltfPrimitives *primitives) {
  Model *model = builder->model;
  size_t triangle_count;
  if (!count_triangles(builder, &triangle_count)) return false;
  if (triangle_count == 0) return true;

  GltfPrimitive primitive;
  if (!build_indices(builder, triangle_count) || !camtex_gltf_build_attributes(builder) ||
      !camtex_gltf_build_influences(builder, &primitive.joints_needed))
    return false;
  primitive.material = camtex_gltf_build_material(model, builder->source->material);
  if (primitive.material == NONE) return false;

  ModelContent *content = &model->content;
  if (!RESERVE(content->meshes, content->mesh_count + 1)) return camtex_gltf_fail_memory(model);
  primitive.mesh = content->mesh_count++;
  content->meshes[primitive.mesh] = builder->mesh;
  primitives->items[primitives->count++] = primitive;
  return true;
}

const GltfPrimitives *camtex_gltf_build_primitives(Model *model, const cgltf_mesh *mesh) {
  int mesh_index = (int)(mesh - model->data->meshes);
  GltfPrimitives *primitives = &model->mesh_primitives[mesh_index];
  if (primitives->items) return primitives;

  primitives->items = GLTF_NEW(model, GltfPrimitive, mesh->primitives_count);
  if (!primitives->items) return NULL;
  for (int i = 0; i < (int)mesh->primitives_count; i++) {
    MeshBuilder builder = {.model = model, .source = &mesh->primitives[i]};
    snprintf(builder.path, sizeof builder.path, "/meshes/%d/primitives/%d", mesh_index, i);
    if (!check_morph_targets(&builder, mesh) || !build_primitive(&builder, primitives)) return NULL;
  }
  return primitives;
}
