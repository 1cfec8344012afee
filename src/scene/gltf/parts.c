// The node tree as parts: the objects that make up one copy of the model.
#include "scene/gltf/reader.h"

#include <math.h>
#include <string.h>

static const Transform UNMOVED = {.rotation = {0, 0, 0, 1}, .scale = {1, 1, 1}, .quaternion = true};

static float dot(const float *a, const float *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

// `axes` are the columns of a rotation. Each row of `products` is the quaternion times one of its own components, and
// the row with the largest is the most exact.
static void quaternion_from_axes(float *quaternion, float axes[3][3]) {
  float products[4][4];
  float trace = axes[0][0] + axes[1][1] + axes[2][2];
  int best = 3;
  products[3][3] = 1 + trace;
  for (int i = 0; i < 3; i++) {
    int j = (i + 1) % 3, k = (i + 2) % 3;
    products[i][i] = 1 + 2 * axes[i][i] - trace;
    products[i][j] = products[j][i] = axes[i][j] + axes[j][i];
    products[i][3] = products[3][i] = axes[j][k] - axes[k][j];
    if (products[i][i] > products[best][best]) best = i;
  }
  memcpy(quaternion, products[best], sizeof products[best]);
}

// Into the node's own translation, rotation and scale. Unlike glm_decompose, this copes with a scale of zero.
static bool decompose(Model *model, cgltf_node *node) {
  float axes[3][3], third[3];
  for (int i = 0; i < 3; i++) {
    memcpy(axes[i], node->matrix + 4 * i, sizeof axes[i]);
    normalize_floats(axes[i], 3);
    node->scale[i] = dot(axes[i], node->matrix + 4 * i);
    node->translation[i] = node->matrix[12 + i];
  }
  for (int i = 0; i < 3; i++) {
    int j = (i + 1) % 3, k = (i + 2) % 3;
    if (node->scale[i] == 0) cross_floats(axes[i], axes[j], axes[k]);
    else if (node->scale[j] != 0 && fabsf(dot(axes[i], axes[j])) > 1e-3F)
      model_notice(model, "a node's matrix has shear, which glTF forbids, and it is dropped");
  }
  cross_floats(third, axes[1], axes[2]);
  if (dot(axes[0], third) < 0) {
    node->scale[0] = -node->scale[0];
    copy_floats(axes[0], axes[0], 3, 7);
  }
  quaternion_from_axes(node->rotation, axes);
  return !model->failed;
}

// A NULL leaves that part of the transform as it is. Returns whether all is finite.
static bool set_transform(Transform *transform, const float *const values[3], size_t index) {
  bool finite = (!values[0] || copy_floats(transform->position, values[0] + 3 * index, 3, MIRROR_VECTOR)) &&
                (!values[1] || copy_floats(transform->rotation, values[1] + 4 * index, 4, MIRROR_QUATERNION)) &&
                (!values[2] || copy_floats(transform->scale, values[2] + 3 * index, 3, MIRROR_NONE));
  normalize_floats(transform->rotation, 4);
  return finite;
}

static Object *add_part(Model *model, const cgltf_node *node, int parent) {
  int index = model->part_count;
  if (index == MAX_OBJECTS) {
    model_limit(model, "objects, with the parts of models", MAX_OBJECTS);
    return NULL;
  }
  if (!RESERVE(model->parts, index + 1)) {
    model_out_of_memory(model);
    return NULL;
  }
  model->parts[model->part_count++] =
      (Part){.node = node, .object = {.transform = UNMOVED, .parent = parent, .mesh = NONE, .active = true}};
  return &model->parts[index].object;
}

static int node_index(const Model *model, const cgltf_node *node) { return node - model->data->nodes; }

static bool add_node(Model *model, cgltf_node *node, int parent) {
  model->node_parts[node_index(model, node)] = model->part_count;
  Object *part = add_part(model, node, parent);
  if (!part || (node->has_matrix && !decompose(model, node))) return false;
  return set_transform(&part->transform, (const float *[]){node->translation, node->rotation, node->scale}, 0) ||
         model_fail(model, "/nodes/%d holds a number that is not finite", node_index(model, node));
}

// Every node gets a part, since a joint or a camera may lie outside the scene that is shown. Breadth first, so that a
// deep tree needs no deep stack.
static bool add_nodes(Model *model) {
  const cgltf_data *data = model->data;
  for (size_t i = 0; i < data->nodes_count; i++)
    if (!data->nodes[i].parent && !add_node(model, &data->nodes[i], NONE)) return false;
  const cgltf_scene *shown = data->scene ? data->scene : data->scenes_count ? data->scenes : NULL;
  for (size_t i = 0; shown && i < shown->nodes_count; i++)
    model->parts[model->node_parts[node_index(model, shown->nodes[i])]].shown = true;
  for (int i = 0; i < model->part_count; i++) {
    Part *part = &model->parts[i];
    if (!shown || (part->object.parent != NONE && model->parts[part->object.parent].shown)) part->shown = true;
    const cgltf_node *node = part->node;
    for (size_t k = 0; k < node->children_count; k++)
      if (!add_node(model, node->children[k], i)) return false;
  }
  return model->part_count == (int)data->nodes_count || model_fail(model, "its nodes form a loop");
}

static const Skin *build_skin(Model *model, const cgltf_skin *source) {
  Skin *skin = &model->skins[source - model->data->skins];
  if (skin->joints) return skin;
  size_t count = source->joints_count;
  const cgltf_accessor *accessor = source->inverse_bind_matrices;
  if (count > MAX_JOINTS) model_limit(model, "joints", MAX_JOINTS);
  int *joints = model->failed ? NULL : SCENE_NEW(model, int, count);
  if (!joints) return NULL;
  Selection first = {.total = accessor && accessor->count > count ? accessor->count : count, .count = count};
  float *binds =
      accessor ? read_floats(model, accessor, 16, MIRROR_MATRIX, &first) : SCENE_NEW(model, float, 16 * count);
  if (!binds) return NULL;
  for (size_t i = 0; i < count; i++) {
    joints[i] = model->node_parts[node_index(model, source->joints[i])];
    for (int k = 0; !accessor && k < 16; k += 5) binds[16 * i + k] = 1;
  }
  *skin = (Skin){.joint_count = count, .joints = joints, .inverse_binds = binds};
  return skin;
}

// The morph weights at rest, or NULL.
static const float *build_weights(Model *model, const cgltf_node *node) {
  const cgltf_mesh *mesh = node->mesh;
  size_t count = node->weights_count ? node->weights_count : mesh->weights_count;
  if (!count || !mesh->primitives->targets_count) return NULL;
  float *weights = SCENE_NEW(model, float, count);
  if (weights && (count != mesh->primitives->targets_count ||
                  !copy_floats(weights, node->weights_count ? node->weights : mesh->weights, count, MIRROR_NONE)))
    model_fail(model, "/nodes/%d needs one finite weight for each morph target", node_index(model, node));
  return weights;
}

// The number of EXT_mesh_gpu_instancing's instances, or NONE, and their translations, rotations and scales.
static int read_instances(Model *model, const cgltf_node *node, const float *values[3]) {
  static const char *const KEYS[] = {"TRANSLATION", "ROTATION", "SCALE"};
  const cJSON *instancing = gltf_extension(model_node_json(model, node), "EXT_mesh_gpu_instancing");
  int count = NONE;
  for (int i = 0; i < 3 && !model->failed; i++) {
    int index = gltf_integer(gltf_member(instancing, "attributes"), KEYS[i], NONE);
    if (index == NONE) continue;
    const cgltf_accessor *accessor = &model->data->accessors[index];
    if (count == NONE) count = accessor->count;
    values[i] = view_floats(model, accessor, i == 1 ? 4 : 3, count);
  }
  return count;
}

static bool dress(Model *model, Object *part, const cgltf_node *node, const Primitive *primitive) {
  const Mesh *mesh = &model->scene->meshes[primitive->mesh - 1];
  part->mesh = primitive->mesh - 1;
  part->material = primitive->material;
  if (node->skin && mesh->influence_count) {
    part->skin = build_skin(model, node->skin);
    if (!part->skin) return false;
    if (primitive->joints_used > part->skin->joint_count)
      return model_fail(model, "/nodes/%d uses joint %d, but its skin has %d", node_index(model, node),
                        primitive->joints_used - 1, part->skin->joint_count);
    model->copy_deformed += part->skin->joint_count;
  }
  if (part->skin || mesh->target_count) model->copy_deformed += mesh->vertex_count + mesh->target_count;
  model->copy_triangles += mesh->index_count / 3.0;
  return true;
}

// A node holds a single primitive itself. Otherwise each primitive of each instance is a child.
static bool add_mesh(Model *model, int index) {
  const cgltf_node *node = model->parts[index].node;
  const float *values[3] = {0};
  const Primitive *primitives = build_mesh(model, node->mesh);
  if (!primitives || !primitives->mesh) return !model->failed;
  const float *weights = build_weights(model, node);
  int instances = read_instances(model, node, values);
  for (size_t k = 0; instances && primitives[k].mesh && !model->failed; k++) {
    for (int i = 0; i < (instances == NONE ? 1 : instances); i++) {
      Object *part =
          instances == NONE && !primitives[1].mesh ? &model->parts[index].object : add_part(model, node, index);
      if (!part || !dress(model, part, node, &primitives[k])) return false;
      if (instances != NONE) set_transform(&part->transform, values, i);
      part->weights = weights;
    }
  }
  return !model->failed;
}

bool build_parts(Model *model) {
  const cgltf_data *data = model->data;
  if (model->buffers_missing) return model_fail(model, "a buffer is missing");
  model->accessors = MODEL_NEW(model, const float *, data->accessors_count);
  model->meshes = MODEL_NEW(model, Primitive *, data->meshes_count);
  model->materials = MODEL_NEW(model, int, data->materials_count + 1);
  model->node_parts = MODEL_NEW(model, int, data->nodes_count);
  model->clips = MODEL_NEW(model, Animation *, data->animations_count);
  model->skins = SCENE_NEW(model, Skin, data->skins_count);
  if (model->failed || !add_nodes(model)) return false;
  for (size_t i = 0; i < data->nodes_count; i++) {
    int part = model->node_parts[i];
    if (data->nodes[i].mesh && model->parts[part].shown && !add_mesh(model, part)) return false;
  }
  return true;
}
