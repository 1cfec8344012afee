// Reads transforms. A node's numbers come from the JSON and not from cgltf, which rounds them to floats: a node may
// stand at map coordinates, where a float has steps of half a metre.
#include "model/gltf/node.h"

#include "base/affine.h"
#include "base/lazy.h"
#include "base/none.h"
#include "model/gltf/accessor.h"
#include "model/gltf/convert.h"
#include "model/gltf/report.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <string.h>

// Two unit axes whose dot product is larger than this are sheared, by more than exporters' rounding explains.
static const double SHEAR_TOLERANCE = 1e-3;

// ---- Decomposing a matrix

// Shepperd's method. The sums and differences of a rotation matrix's entries give 4 q[i] q[j] for every pair of the
// quaternion's components, so each row of those products is a multiple of the quaternion. The row with the largest
// diagonal entry loses the least precision. The result is not yet of unit length.
static void quaternion_from_axes(const Double3 axes[3], double quaternion[4]) {
  enum { W = 3 };
  double m[3][3]; // by column, then row
  for (int i = 0; i < 3; i++) double3_store(m[i], axes[i]);
  double trace = m[0][0] + m[1][1] + m[2][2];

  double products[4][4];
  products[W][W] = 1 + trace;
  for (int i = 0; i < 3; i++) {
    int j = (i + 1) % 3, k = (i + 2) % 3;
    products[i][i] = 1 + 2 * m[i][i] - trace;
    products[i][j] = products[j][i] = m[i][j] + m[j][i];
    products[i][W] = products[W][i] = m[j][k] - m[k][j];
  }

  int best = W;
  for (int i = 0; i < 3; i++)
    if (products[i][i] > products[best][best]) best = i;
  memcpy(quaternion, products[best], sizeof products[best]);
}

static bool has_shear(const Double3 axes[3], const double scale[3]) {
  for (int i = 0; i < 3; i++) {
    int j = (i + 1) % 3;
    if (scale[i] != 0 && scale[j] != 0 && fabs(double3_dot(axes[i], axes[j])) > SHEAR_TOLERANCE) return true;
  }
  return false;
}

// Splits a column-major matrix into translation, rotation and scale. Unlike glm_decompose, this keeps double precision
// and copes with a scale of zero.
static bool decompose(Model *model, const double matrix[16], Transform *transform) {
  Affine rotation = camtex_affine_identity;
  Double3 *axes = rotation.axis;
  double *scale = transform->scale;
  for (size_t i = 0; i < 3; i++) {
    Double3 column = double3_from(matrix + 4 * i);
    scale[i] = double3_length(column);
    if (scale[i] > 0) axes[i] = double3_normalize(column);
    transform->position[i] = matrix[12 + i];
  }

  // An axis of no length has no direction, so it is taken from the other two.
  for (int i = 0; i < 3; i++)
    if (scale[i] == 0) axes[i] = double3_cross(axes[(i + 1) % 3], axes[(i + 2) % 3]);

  // A rotation cannot mirror, so a reflection goes into the X scale.
  if (affine_determinant(&rotation) < 0) {
    scale[0] = -scale[0];
    axes[0] = double3_scale(axes[0], -1);
  }
  quaternion_from_axes(axes, transform->rotation);

  if (!has_shear(axes, scale)) return true;
  return camtex_gltf_notice(model, "a node's matrix has shear, which glTF forbids, and it is dropped");
}

// ---- Nodes

// Leaves `values` alone if the node lacks the key. Validation has checked the array's length.
static bool read_numbers(Model *model, int node, const char *key, double *values) {
  const cJSON *array = camtex_gltf_member(camtex_gltf_item(&model->document, GLTF_NODES, node), key);
  const cJSON *item;
  cJSON_ArrayForEach(item, array) {
    // The GPU works in floats, so a number that only a double can hold counts as infinite.
    if (!(fabs(item->valuedouble) <= FLT_MAX))
      return camtex_gltf_fail(model, "/nodes/%d holds a number that is not finite", node);
    *values++ = item->valuedouble;
  }
  return true;
}

static bool read_transform(Model *model, int node, Transform *transform) {
  if (camtex_gltf_member(camtex_gltf_item(&model->document, GLTF_NODES, node), "matrix")) {
    double matrix[16] = {0};
    return read_numbers(model, node, "matrix", matrix) && decompose(model, matrix, transform);
  }
  return read_numbers(model, node, "translation", transform->position) &&
         read_numbers(model, node, "rotation", transform->rotation) &&
         read_numbers(model, node, "scale", transform->scale);
}

bool camtex_gltf_read_node(Model *model, int node, ModelPart *part) {
  if (!read_transform(model, node, &part->transform)) return false;
  camtex_quaternion_normalize(part->transform.rotation);
  camtex_gltf_mirror_transform(&part->transform);

  const cJSON *visibility =
      camtex_gltf_extension(camtex_gltf_item(&model->document, GLTF_NODES, node), "KHR_node_visibility");
  part->hidden = cJSON_IsFalse(camtex_gltf_member(visibility, "visible"));
  return true;
}

size_t camtex_gltf_morph_target_count(const Model *model, int node) {
  assert(node >= 0 && (size_t)node < model->data->nodes_count);
  const cgltf_mesh *mesh = model->data->nodes[node].mesh;
  return mesh && mesh->primitives_count > 0 ? mesh->primitives[0].targets_count : 0;
}

// ---- Instances

// The first attribute that is present sets `*count`, and the others must agree with it.
static bool read_instance_attribute(Model *model, const cJSON *attributes, const char *key, int width, int *count,
                                    const float **values) {
  int index = camtex_gltf_integer(attributes, key, NONE);
  if (index == NONE) return true;

  const cgltf_accessor *accessor = &model->data->accessors[index];
  if (*count == NONE) *count = (int)accessor->count;
  *values = camtex_gltf_read_floats(model, accessor, width, *count);
  return *values != NULL;
}

RARE_FILE_ONLY static bool read_instancing(Model *model, const cJSON *instancing, GltfInstances *instances) {
  const cJSON *attributes = camtex_gltf_member(instancing, "attributes");
  return read_instance_attribute(model, attributes, "TRANSLATION", 3, &instances->count, &instances->translations) &&
         read_instance_attribute(model, attributes, "ROTATION", 4, &instances->count, &instances->rotations) &&
         read_instance_attribute(model, attributes, "SCALE", 3, &instances->count, &instances->scales);
}

bool camtex_gltf_read_instances(Model *model, int node, GltfInstances *instances) {
  const cJSON *instancing =
      camtex_gltf_extension(camtex_gltf_item(&model->document, GLTF_NODES, node), "EXT_mesh_gpu_instancing");
  *instances = (GltfInstances){.count = NONE};
  return !instancing || read_instancing(model, instancing, instances);
}

// Does nothing if `elements` is NULL.
static void copy_element(const float *elements, int width, int index, double *values) {
  if (!elements) return;
  for (int i = 0; i < width; i++) values[i] = elements[index * width + i];
}

void camtex_gltf_instance_transform(const GltfInstances *instances, int index, Transform *transform) {
  assert(index >= 0 && index < instances->count);
  copy_element(instances->translations, 3, index, transform->position);
  copy_element(instances->rotations, 4, index, transform->rotation);
  copy_element(instances->scales, 3, index, transform->scale);
  camtex_quaternion_normalize(transform->rotation);
  camtex_gltf_mirror_transform(transform);
}
