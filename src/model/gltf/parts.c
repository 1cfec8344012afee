// Makes a part for every node, and then gives those in the default scene their meshes.
#include "model/gltf/parts.h"

#include "base/none.h"
#include "model/gltf/accessor.h"
#include "model/gltf/budget.h"
#include "model/gltf/node.h"
#include "model/gltf/primitive.h"
#include "model/gltf/report.h"
#include "model/gltf/skin.h"

#include <assert.h>
#include <string.h>

static const Transform IDENTITY = {.rotation = {0, 0, 0, 1}, .scale = {1, 1, 1}, .quaternion = true};

// The new part, which is valid until the next is added, or NULL on failure.
static ModelPart *add_part(Model *model, int node, int parent) {
  ModelContent *content = &model->content;
  assert(parent < content->part_count);
  if (content->part_count == model->max_parts) {
    camtex_gltf_fail_limit(model, model->max_parts, "objects, with the parts of models");
    return NULL;
  }
  if (!RESERVE(content->parts, content->part_count + 1)) {
    camtex_gltf_fail_memory(model);
    return NULL;
  }

  ModelPart *part = &content->parts[content->part_count++];
  *part = (ModelPart){.transform = IDENTITY, .node = node, .parent = parent, .mesh = NONE, .material = NONE};
  return part;
}

// ---- Nodes

static int node_index(const Model *model, const cgltf_node *node) { return (int)(node - model->data->nodes); }

static bool add_node(Model *model, int node, int parent_part) {
  model->nodes[node].part = model->content.part_count;
  ModelPart *part = add_part(model, node, parent_part);
  return part && camtex_gltf_read_node(model, node, part);
}

// Every node gets a part, since a joint may lie outside the default scene. The order is breadth first, with the parts
// as the queue, so that a deep tree needs no deep stack.
static bool add_nodes(Model *model) {
  const cgltf_data *data = model->data;
  for (int node = 0; node < (int)data->nodes_count; node++)
    if (!data->nodes[node].parent && !add_node(model, node, NONE)) return false;

  for (int part = 0; part < model->content.part_count; part++) {
    const cgltf_node *node = &data->nodes[model->content.parts[part].node];
    for (size_t i = 0; i < node->children_count; i++)
      if (!add_node(model, node_index(model, node->children[i]), part)) return false;
  }

  // No node has two parents, so one that no root leads to is in a loop, or below one.
  return model->content.part_count == (int)data->nodes_count || camtex_gltf_fail(model, "its nodes form a loop");
}

// A file that names no default scene shows its first, and one that has no scene shows every node.
static void mark_nodes_in_scene(Model *model) {
  const cgltf_data *data = model->data;
  if (data->scenes_count == 0) {
    for (size_t i = 0; i < data->nodes_count; i++) model->nodes[i].in_scene = true;
    return;
  }

  const cgltf_scene *scene = data->scene ? data->scene : &data->scenes[0];
  for (size_t i = 0; i < scene->nodes_count; i++) model->nodes[node_index(model, scene->nodes[i])].in_scene = true;

  const ModelPart *parts = model->content.parts;
  for (int i = 0; i < model->content.part_count; i++) {
    int parent = parts[i].parent;
    if (parent != NONE && model->nodes[parts[parent].node].in_scene) model->nodes[parts[i].node].in_scene = true;
  }
}

// ---- Meshes

// The morph weights at rest: the node's own, or else its mesh's. `*weights` is NULL if there are none.
static bool build_rest_weights(Model *model, int index, const float **weights) {
  const cgltf_node *node = &model->data->nodes[index];
  bool has_own = node->weights_count > 0;
  const float *stated = has_own ? node->weights : node->mesh->weights;
  size_t count = has_own ? node->weights_count : node->mesh->weights_count;
  size_t target_count = camtex_gltf_morph_target_count(model, index);

  *weights = NULL;
  if (count == 0 || target_count == 0) return true;
  if (count != target_count || !camtex_gltf_all_finite(stated, count))
    return camtex_gltf_fail(model, "/nodes/%d needs one finite weight for each morph target", index);

  float *copy = GLTF_NEW_OUTPUT(model, float, count);
  if (!copy) return false;
  *weights = memcpy(copy, stated, count * sizeof *copy);
  return true;
}

static bool attach_skin(Model *model, ModelPart *part, const cgltf_skin *source, int joints_needed) {
  part->skin = camtex_gltf_build_skin(model, source);
  if (!part->skin) return false;
  if (joints_needed <= part->skin->joint_count) return true;
  return camtex_gltf_fail(model, "/nodes/%d uses joint %d, but its skin has %d", part->node, joints_needed - 1,
                          part->skin->joint_count);
}

static void count_frame_work(ModelContent *content, const ModelPart *part) {
  const Mesh *mesh = &content->meshes[part->mesh];
  content->drawn_triangles += mesh->index_count / 3.0;
  if (part->skin) content->deformed_vertices += part->skin->joint_count;
  if (part->skin || mesh->target_count > 0) content->deformed_vertices += mesh->vertex_count + mesh->target_count;
}

static bool attach_primitive(Model *model, ModelPart *part, const GltfPrimitive *primitive, const float *weights) {
  part->mesh = primitive->mesh;
  part->material = primitive->material;
  part->weights = weights;

  const cgltf_skin *skin = model->data->nodes[part->node].skin;
  bool is_skinned = skin && model->content.meshes[part->mesh].influence_count > 0;
  if (is_skinned && !attach_skin(model, part, skin, primitive->joints_needed)) return false;

  count_frame_work(&model->content, part);
  return true;
}

// Adds a child of the node for each instance of the primitive, or a single child if the node is not instanced.
static bool add_primitive_parts(Model *model, int node, const GltfPrimitive *primitive, const float *weights,
                                const GltfInstances *instances) {
  bool is_instanced = instances->count != NONE;
  int count = is_instanced ? instances->count : 1;
  for (int i = 0; i < count; i++) {
    ModelPart *part = add_part(model, node, model->nodes[node].part);
    if (!part || !attach_primitive(model, part, primitive, weights)) return false;
    part->is_piece = true;
    if (is_instanced) camtex_gltf_instance_transform(instances, i, &part->transform);
  }
  return true;
}

// Every copy of the model lists the name in `describe`, so a long one is cut, between two characters of UTF-8.
static bool keep_node_name(Model *model, int node) {
  enum { MAX_NAME_BYTES = 255 };
  const char *name = camtex_gltf_string(camtex_gltf_item(&model->document, GLTF_NODES, node), "name");
  if (!name) return true;
  size_t length = strlen(name);
  while (length > MAX_NAME_BYTES || (length > 0 && (name[length] & 0xC0) == 0x80)) length--;

  char *copy = GLTF_NEW_OUTPUT(model, char, length + 1);
  if (!copy) return false;
  memcpy(copy, name, length);
  copy[length] = '\0';
  model->content.parts[model->nodes[node].part].name = copy;
  return true;
}

// A part draws one mesh. So a node holds a single primitive itself, and any more are its children.
static bool add_node_mesh(Model *model, int node) {
  const GltfPrimitives *primitives = camtex_gltf_build_primitives(model, model->data->nodes[node].mesh);
  if (!primitives) return false;
  if (primitives->count == 0) return true;

  const float *weights;
  GltfInstances instances;
  if (!build_rest_weights(model, node, &weights) || !camtex_gltf_read_instances(model, node, &instances)) return false;
  if (instances.count == 0) return true;

  if (primitives->count == 1 && instances.count == NONE)
    return attach_primitive(model, &model->content.parts[model->nodes[node].part], &primitives->items[0], weights);
  for (int i = 0; i < primitives->count; i++)
    if (!add_primitive_parts(model, node, &primitives->items[i], weights, &instances)) return false;
  return true;
}

// ---- The whole model

static bool allocate_item_tables(Model *model) {
  const cgltf_data *data = model->data;
  size_t material_count = data->materials_count + 1; // with the default material
  model->accessor_floats = GLTF_NEW(model, const float *, data->accessors_count);
  model->mesh_primitives = GLTF_NEW(model, GltfPrimitives, data->meshes_count);
  model->material_indices = GLTF_NEW(model, int, material_count);
  model->nodes = GLTF_NEW(model, GltfNodeState, data->nodes_count);
  model->skins = GLTF_NEW_OUTPUT(model, Skin, data->skins_count);
  if (model->failed) return false;

  for (size_t i = 0; i < material_count; i++) model->material_indices[i] = NONE;
  return true;
}

bool camtex_gltf_build_parts(Model *model) {
  if (model->buffers_missing > 0) return camtex_gltf_fail(model, "a buffer is missing");
  if (!allocate_item_tables(model) || !add_nodes(model)) return false;
  mark_nodes_in_scene(model);

  for (int node = 0; node < (int)model->data->nodes_count; node++) {
    bool shows_mesh = model->data->nodes[node].mesh && model->nodes[node].in_scene;
    if (shows_mesh && !(keep_node_name(model, node) && add_node_mesh(model, node))) return false;
  }
  return true;
}
