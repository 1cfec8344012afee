// Reads vertex influences, joints and inverse bind matrices.
#include "model/gltf/skin.h"

#include "model/gltf/accessor.h"
#include "model/gltf/budget.h"
#include "model/gltf/convert.h"
#include "model/gltf/report.h"

#include <cglm/mat4.h>
#include <stdint.h>
#include <string.h>

enum { MAX_JOINTS = UINT16_MAX + 1, MAX_INFLUENCES = 32 };

// JOINTS_0 and WEIGHTS_0 hold a vertex's first four influences, JOINTS_1 and WEIGHTS_1 the next four, and so on.
enum { INFLUENCES_PER_SET = 4 };

// ---- Influences

typedef struct Influences {
  int per_vertex;
  uint16_t *joints;
  float *weights;
  int highest_joint;
} Influences;

static bool read_influence_set(const MeshBuilder *builder, int set, Influences *influences) {
  Model *model = builder->model;
  const VertexSelection *vertices = &builder->vertices;
  const cgltf_accessor *joint_accessor = camtex_gltf_find_attribute(builder->source, cgltf_attribute_type_joints, set);
  const cgltf_accessor *weight_accessor =
      camtex_gltf_find_attribute(builder->source, cgltf_attribute_type_weights, set);
  if (!weight_accessor) return camtex_gltf_fail(model, "%s lacks WEIGHTS_%d", builder->path, set);

  const float *weights = camtex_gltf_read_floats(model, weight_accessor, INFLUENCES_PER_SET, vertices->source_count);
  const float *joints = camtex_gltf_read_floats(model, joint_accessor, INFLUENCES_PER_SET, vertices->source_count);
  if (!weights || !joints) return false;

  for (size_t vertex = 0; vertex < vertices->count; vertex++) {
    for (int slot = 0; slot < INFLUENCES_PER_SET; slot++) {
      size_t from = vertices->sources[vertex] * INFLUENCES_PER_SET + slot;
      if (weights[from] == 0) continue; // exporters leave any joint in a slot that is not used
      if (weights[from] < 0 || joints[from] < 0 || joints[from] >= MAX_JOINTS)
        return camtex_gltf_fail(model, "%s has a joint or weight out of range", builder->path);

      size_t to = vertex * influences->per_vertex + set * INFLUENCES_PER_SET + slot;
      uint16_t joint = (uint16_t)joints[from];
      influences->joints[to] = joint;
      influences->weights[to] = weights[from];
      if (joint > influences->highest_joint) influences->highest_joint = joint;
    }
  }
  return true;
}

// Makes one vertex's weights sum to 1. A vertex with no weight at all follows the skin's first joint.
static void normalize_weights(float *weights, int count) {
  double sum = 0;
  for (int i = 0; i < count; i++) sum += weights[i];
  if (sum == 0) {
    weights[0] = 1;
    return;
  }
  for (int i = 0; i < count; i++) weights[i] = (float)(weights[i] / sum);
}

bool camtex_gltf_build_influences(MeshBuilder *builder, int *joints_needed) {
  Model *model = builder->model;
  *joints_needed = 0;
  int set_count = 0;
  while (camtex_gltf_find_attribute(builder->source, cgltf_attribute_type_joints, set_count)) {
    set_count++;
    if (set_count * INFLUENCES_PER_SET > MAX_INFLUENCES)
      return camtex_gltf_fail_limit(model, MAX_INFLUENCES, "joints for a vertex");
  }
  if (set_count == 0) return true;

  Influences influences = {.per_vertex = set_count * INFLUENCES_PER_SET};
  uint64_t total = (uint64_t)builder->vertices.count * influences.per_vertex;
  influences.joints = GLTF_NEW_OUTPUT(model, uint16_t, total);
  influences.weights = GLTF_NEW_OUTPUT(model, float, total);
  if (!influences.joints || !influences.weights) return false;

  for (int set = 0; set < set_count; set++)
    if (!read_influence_set(builder, set, &influences)) return false;
  for (size_t vertex = 0; vertex < builder->vertices.count; vertex++)
    normalize_weights(influences.weights + vertex * influences.per_vertex, influences.per_vertex);

  builder->mesh.influence_count = influences.per_vertex;
  builder->mesh.joints = influences.joints;
  builder->mesh.weights = influences.weights;
  *joints_needed = influences.highest_joint + 1;
  return true;
}

// ---- Skins

// The accessor may have more matrices than the skin has joints. With no accessor, they are all the identity.
static const float *build_inverse_binds(Model *model, const cgltf_skin *source) {
  size_t count = source->joints_count;
  const cgltf_accessor *accessor = source->inverse_bind_matrices;
  const float *stated = NULL;
  if (accessor) {
    // Asking for at least `count` matrices makes too few an error.
    size_t matrix_count = accessor->count > count ? accessor->count : count;
    stated = camtex_gltf_read_floats(model, accessor, 16, matrix_count);
    if (!stated) return NULL;
  }

  mat4 *matrices = GLTF_NEW_OUTPUT(model, mat4, count);
  if (!matrices) return NULL;
  if (stated) {
    memcpy(matrices, stated, count * sizeof(mat4));
    for (size_t i = 0; i < count; i++) camtex_gltf_mirror_matrix((float *)matrices[i]);
  } else {
    glm_mat4_identity_array(matrices, count);
  }
  return (const float *)matrices;
}

const Skin *camtex_gltf_build_skin(Model *model, const cgltf_skin *source) {
  Skin *skin = &model->skins[source - model->data->skins];
  if (skin->joints) return skin;

  if (source->joints_count > MAX_JOINTS) {
    camtex_gltf_fail_limit(model, MAX_JOINTS, "joints");
    return NULL;
  }
  int *joints = GLTF_NEW_OUTPUT(model, int, source->joints_count);
  if (!joints) return NULL;
  for (size_t i = 0; i < source->joints_count; i++)
    joints[i] = model->nodes[source->joints[i] - model->data->nodes].part;

  const float *inverse_binds = build_inverse_binds(model, source);
  if (!inverse_binds) return NULL;
  *skin = (Skin){.joint_count = (int)source->joints_count, .joints = joints, .inverse_binds = inverse_binds};
  return skin;
}
