// The node tree as parts: the objects that make up one copy of the model.
#include "model/node.h"

static const Transform UNMOVED = {.rotation = {0, 0, 0, 1}, .scale = {1, 1, 1}, .quaternion = true};

// One of EXT_mesh_gpu_instancing's. A NULL leaves that part of the transform as it is.
static void set_instance(Transform *transform, const float *const values[3], size_t index) {
  for (int i = 0; values[0] && i < 3; i++) transform->position[i] = values[0][3 * index + i];
  for (int i = 0; values[1] && i < 4; i++) transform->rotation[i] = values[1][4 * index + i];
  for (int i = 0; values[2] && i < 3; i++) transform->scale[i] = values[2][3 * index + i];
  normalize_quaternion(transform->rotation);
  mirror_transform(transform);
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

static bool add_node(Model *model, const cgltf_node *node, int parent) {
  model->node_parts[node_index(model, node)] = model->part_count;
  Object *part = add_part(model, node, parent);
  return part && read_node(model, node, part);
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
      if (instances != NONE) set_instance(&part->transform, values, i);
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
  model->skins = SCENE_NEW(model, Skin, data->skins_count);
  if (model->failed || !add_nodes(model)) return false;
  for (size_t i = 0; i < data->nodes_count; i++) {
    int part = model->node_parts[i];
    if (data->nodes[i].mesh && model->parts[part].shown && !add_mesh(model, part)) return false;
  }
  return true;
}
