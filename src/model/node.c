#include "model/node.h"

#include <float.h>
#include <string.h>

// Leaves `values` alone if the node lacks the key. The schema has checked the list's length. Returns whether all are
// within a float's range.
static bool read_numbers(const cJSON *node, const char *key, double *values) {
  bool finite = true;
  const cJSON *list = gltf_member(node, key);
  for (const cJSON *item = list ? list->child : NULL; item; item = item->next) {
    finite &= fabs(item->valuedouble) <= FLT_MAX;
    *values++ = item->valuedouble;
  }
  return finite;
}

void mirror_transform(Transform *transform) {
  transform->position[0] = -transform->position[0];
  transform->rotation[1] = -transform->rotation[1];
  transform->rotation[2] = -transform->rotation[2];
}

// `axis` holds the columns of a rotation. Each row of `products` is the quaternion times one of its own components, and
// the row with the largest is the most exact.
static void quaternion_from_axes(double quaternion[4], const Double3 axis[3]) {
  double m[3][3], products[4][4];
  for (int i = 0; i < 3; i++) double3_store(m[i], axis[i]);
  double trace = m[0][0] + m[1][1] + m[2][2];
  int best = 3;
  products[3][3] = 1 + trace;
  for (int i = 0; i < 3; i++) {
    int j = (i + 1) % 3, k = (i + 2) % 3;
    products[i][i] = 1 + 2 * m[i][i] - trace;
    products[i][j] = products[j][i] = m[i][j] + m[j][i];
    products[i][3] = products[3][i] = m[j][k] - m[k][j];
    if (products[i][i] > products[best][best]) best = i;
  }
  memcpy(quaternion, products[best], sizeof products[best]);
}

// Unlike glm_decompose, this keeps double precision, and copes with a scale of zero.
static bool decompose(Model *model, const double matrix[16], Transform *transform) {
  Affine turn = {0};
  Double3 *axis = turn.axis;
  double *scale = transform->scale;
  for (ptrdiff_t i = 0; i < 3; i++) {
    scale[i] = double3_length(double3_from(matrix + 4 * i));
    axis[i] = scale[i] > 0 ? double3_unit(double3_from(matrix + 4 * i)) : affine_identity.axis[i];
    transform->position[i] = matrix[12 + i];
  }
  for (int i = 0; i < 3; i++) {
    int j = (i + 1) % 3, k = (i + 2) % 3;
    if (scale[i] == 0) axis[i] = double3_cross(axis[j], axis[k]);
    else if (scale[j] != 0 && fabs(double3_dot(axis[i], axis[j])) > 1e-3)
      model_notice(model, "a node's matrix has shear, which glTF forbids, and it is dropped");
  }
  if (affine_determinant(&turn) < 0) {
    scale[0] = -scale[0];
    axis[0] = double3_scale(axis[0], -1);
  }
  quaternion_from_axes(transform->rotation, axis);
  return !model->failed;
}

bool read_node(Model *model, const cgltf_node *node, Object *object) {
  const cJSON *json = model_node_json(model, node);
  Transform *transform = &object->transform;
  double matrix[16] = {0};
  bool has_matrix = gltf_member(json, "matrix");
  bool finite = has_matrix ? read_numbers(json, "matrix", matrix)
                           : read_numbers(json, "translation", transform->position) &&
                                 read_numbers(json, "rotation", transform->rotation) &&
                                 read_numbers(json, "scale", transform->scale);
  if (!finite)
    return model_fail(model, "/nodes/%d holds a number that is not finite", (int)(node - model->data->nodes));
  if (has_matrix && !decompose(model, matrix, transform)) return false;
  normalize_quaternion(transform->rotation);
  mirror_transform(transform);
  object->hidden = cJSON_IsFalse(gltf_member(gltf_extension(json, "KHR_node_visibility"), "visible"));
  return true;
}
