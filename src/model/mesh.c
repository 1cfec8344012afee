// glTF primitives as meshes: lists of clockwise triangles, with only the vertices that they use.
#include "model/images.h"
#include "model/reader.h"

#include "base/text.h"

#include <string.h>

typedef struct Builder {
  Model *model;
  const cgltf_primitive *source;
  char place[48]; // for messages
  Selection vertices;
  Mesh mesh;
} Builder;

static const cgltf_accessor *find(const cgltf_attribute *attributes, size_t count, cgltf_attribute_type type, int set) {
  for (size_t i = 0; i < count; i++)
    if (attributes[i].type == type && attributes[i].index == set) return attributes[i].data;
  return NULL;
}

static const cgltf_accessor *attribute(const Builder *b, cgltf_attribute_type type, int set) {
  return find(b->source->attributes, b->source->attributes_count, type, set);
}

// NULL if there is no such accessor, or on failure.
static float *take(Builder *b, const cgltf_accessor *accessor, int width, int mirror) {
  return accessor && !b->model->failed ? read_floats(b->model, accessor, width, mirror, &b->vertices) : NULL;
}

// The source's vertex for each corner. Mirroring X turns every triangle over, so two corners change places.
static uint32_t *list_corners(Builder *b, int count) {
  const cgltf_primitive *source = b->source;
  const uint32_t *indices = source->indices ? read_indices(b->model, source->indices, b->vertices.total) : NULL;
  uint32_t *corners = b->model->failed ? NULL : SCENE_NEW(b->model, uint32_t, count);
  for (int i = 0; corners && i < count; i++) {
    int triangle = i / 3, corner = (3 - i % 3) % 3, at = triangle + corner;
    if (source->type == cgltf_primitive_type_triangles) at += 2 * triangle;
    else if (source->type == cgltf_primitive_type_triangle_fan) at = corner ? at : 0;
    else if (triangle % 2) at = triangle + i % 3;
    corners[i] = indices ? indices[at] : (uint32_t)at;
  }
  return corners;
}

// Turns corners into indices, and selects the vertices. Primitives often use small parts of the same accessors.
static bool select_vertices(Builder *b, uint32_t *corners) {
  uint32_t low = UINT32_MAX, high = 0, count = b->mesh.index_count;
  for (uint32_t i = 0; i < count; i++) {
    if (corners[i] < low) low = corners[i];
    if (corners[i] > high) high = corners[i];
  }
  uint32_t span = high - low + 1;
  uint32_t *order = MODEL_NEW(b->model, uint32_t, b->mesh.flat || count < span ? count : span);
  uint32_t *seen = MODEL_NEW(b->model, uint32_t, span); // 1 + the new index
  if (b->model->failed) return false;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t *index = &seen[corners[i] - low];
    if (!*index || b->mesh.flat) {
      order[b->vertices.count] = corners[i];
      *index = ++b->vertices.count;
    }
    corners[i] = *index - 1;
  }
  b->vertices.order = order;
  b->mesh.vertex_count = b->vertices.count;
  b->mesh.indices = corners;
  return true;
}

static void add_face_normals(Builder *b) {
  float *normals = SCENE_NEW(b->model, float, 3 * b->vertices.count);
  for (size_t i = 0; normals && i < 3 * b->vertices.count; i += 9) {
    const float *p = b->mesh.positions + i;
    float *normal = normals + i, edges[6];
    for (int k = 0; k < 6; k++) edges[k] = p[3 + k] / 2 - p[k % 3] / 2; // halves and units cannot overflow
    normalize_floats(edges, 3);
    normalize_floats(edges + 3, 3);
    cross_floats(normal, edges, edges + 3);
    normalize_floats(normal, 3);
    for (int k = 3; k < 9; k++) normal[k] = normal[k - 3];
  }
  b->mesh.normals = normals;
}

static void add_uvs(Builder *b) {
  const cgltf_texture_view *view = base_texture(b->source->material);
  int set = view->has_transform && view->transform.has_texcoord ? view->transform.texcoord : view->texcoord;
  float *uvs = take(b, attribute(b, cgltf_attribute_type_texcoord, set), 2, MIRROR_NONE);
  for (size_t i = 0; uvs && i < b->vertices.count; i++) uvs[2 * i + 1] = 1 - uvs[2 * i + 1];
  b->mesh.uvs = uvs;
  if (!uvs && view->texture && !b->model->failed)
    model_notice(b->model, "a textured primitive lacks its texture coordinates");
}

static void add_colors(Builder *b) {
  const cgltf_accessor *accessor = attribute(b, cgltf_attribute_type_color, 0);
  if (!accessor || b->model->failed) return;
  int width = accessor->type == cgltf_type_vec3 ? 3 : 4;
  const float *linear = view_floats(b->model, accessor, width, b->vertices.total);
  float *colors = linear ? SCENE_NEW(b->model, float, 4 * b->vertices.count) : NULL;
  for (size_t i = 0; colors && i < b->vertices.count; i++)
    convert_color(colors + 4 * i, linear + width * b->vertices.order[i], width);
  b->mesh.colors = colors;
}

// Texture coordinates and colours decide a cut-out's holes. For any other material they change only appearance.
static void add_looks(Builder *b) {
  Model *model = b->model;
  bool optional = !is_cutout(b->source->material);
  if (model->failed) return;
  add_uvs(b);
  if (model->failed && !(optional && model_forgive(model, "those texture coordinates are ignored"))) return;
  add_colors(b);
  if (model->failed && optional) model_forgive(model, "those vertex colours are ignored");
}

static bool add_influences(Builder *b, Primitive *primitive) {
  int width = 0;
  while (attribute(b, cgltf_attribute_type_joints, width / 4)) {
    width += 4;
    if (width > MAX_INFLUENCES) return model_limit(b->model, "joints for a vertex", MAX_INFLUENCES);
  }
  if (!width) return true;
  uint16_t *joints = model_alloc(b->model, &b->model->scene->pool, b->vertices.count, width * sizeof *joints);
  float *weights = model_alloc(b->model, &b->model->scene->pool, b->vertices.count, width * sizeof *weights);
  if (b->model->failed) return false;
  primitive->joints_used = 1;
  for (int set = 0; set < width / 4; set++) {
    const cgltf_accessor *accessor = attribute(b, cgltf_attribute_type_weights, set);
    if (!accessor) return model_fail(b->model, "%s lacks WEIGHTS_%d", b->place, set);
    const float *set_weights = view_floats(b->model, accessor, 4, b->vertices.total);
    const float *set_joints =
        view_floats(b->model, attribute(b, cgltf_attribute_type_joints, set), 4, b->vertices.total);
    if (b->model->failed) return false;
    for (size_t i = 0; i < 4 * b->vertices.count; i++) {
      size_t from = 4 * b->vertices.order[i / 4] + i % 4, to = i / 4 * width + 4 * set + i % 4;
      float joint = set_joints[from], weight = set_weights[from];
      if (weight == 0) continue; // exporters leave any joint in a slot that is not used
      if (weight < 0 || joint < 0 || joint >= MAX_JOINTS)
        return model_fail(b->model, "%s has a joint or weight out of range", b->place);
      joints[to] = joint, weights[to] = weight;
      if (joints[to] >= primitive->joints_used) primitive->joints_used = joints[to] + 1;
    }
  }
  for (float *vertex = weights; vertex < weights + b->vertices.count * width; vertex += width) {
    double sum = 0;
    for (int k = 0; k < width; k++) sum += vertex[k];
    if (sum == 0) sum = vertex[0] = 1;
    for (int k = 0; k < width; k++) vertex[k] /= sum;
  }
  b->mesh.influence_count = width;
  b->mesh.joints = joints;
  b->mesh.weights = weights;
  return true;
}

static void add_targets(Builder *b) {
  b->mesh.target_count = b->source->targets_count;
  MorphTarget *targets = b->mesh.target_count ? SCENE_NEW(b->model, MorphTarget, b->mesh.target_count) : NULL;
  for (int i = 0; targets && i < b->mesh.target_count; i++) {
    const cgltf_attribute *attributes = b->source->targets[i].attributes;
    size_t count = b->source->targets[i].attributes_count;
    targets[i].positions = take(b, find(attributes, count, cgltf_attribute_type_position, 0), 3, MIRROR_VECTOR);
    if (!b->mesh.flat)
      targets[i].normals = take(b, find(attributes, count, cgltf_attribute_type_normal, 0), 3, MIRROR_VECTOR);
  }
  b->mesh.targets = targets;
}

static bool build_primitive(Builder *b, Primitive *primitive) {
  Model *model = b->model;
  const cgltf_primitive *source = b->source;
  const cgltf_accessor *positions = attribute(b, cgltf_attribute_type_position, 0);
  const cgltf_accessor *normals = attribute(b, cgltf_attribute_type_normal, 0);
  if ((unsigned)(source->type - cgltf_primitive_type_points) > 6)
    return model_fail(model, "%s has an unknown mode", b->place);
  if (source->type < cgltf_primitive_type_triangles) return model_notice(model, "points and lines are skipped");
  if (!positions) return model_notice(model, "a primitive without positions is skipped");

  size_t listed = (source->indices ? source->indices : positions)->count;
  bool list = source->type == cgltf_primitive_type_triangles;
  size_t triangles = list ? listed / 3 : listed < 2 ? 0 : listed - 2;
  b->vertices.total = positions->count;
  if (!view_floats(model, positions, 3, positions->count)) return false;
  if (triangles > (size_t)(MAX_TRIANGLES - model->triangles)) return model_limit(model, "triangles", MAX_TRIANGLES);
  if (list && listed % 3)
    return model_fail(model, "%s has %d corners, which is not whole triangles", b->place, (int)listed);
  if (!triangles) return true;
  model->triangles += triangles;

  b->mesh.index_count = 3 * triangles;
  b->mesh.flat = !normals;
  uint32_t *corners = list_corners(b, b->mesh.index_count);
  if (!corners || !select_vertices(b, corners)) return false;
  b->mesh.positions = take(b, positions, 3, MIRROR_VECTOR);
  b->mesh.normals = take(b, normals, 3, MIRROR_VECTOR);
  if (b->mesh.flat && b->mesh.positions) add_face_normals(b);
  add_looks(b);
  add_targets(b);
  if (model->failed || !add_influences(b, primitive)) return false;
  primitive->material = build_material(model, source->material);
  if (model->failed) return false;

  Scene *scene = model->scene;
  if (!RESERVE(scene->meshes, scene->mesh_count + 1)) return model_out_of_memory(model);
  scene->meshes[scene->mesh_count] = b->mesh;
  primitive->mesh = ++scene->mesh_count;
  return true;
}

const Primitive *build_mesh(Model *model, const cgltf_mesh *mesh) {
  int index = mesh - model->data->meshes;
  if (model->meshes[index]) return model->meshes[index];
  Primitive *primitives = MODEL_NEW(model, Primitive, mesh->primitives_count + 1), *next = primitives;
  for (int i = 0; !model->failed && i < (int)mesh->primitives_count; i++) {
    Builder builder = {.model = model, .source = &mesh->primitives[i]};
    text_add(&TEXT_IN(builder.place), "/meshes/%d/primitives/%d", index, i);
    if (builder.source->targets_count > MAX_TARGETS) model_limit(model, "morph targets", MAX_TARGETS);
    else if (builder.source->targets_count != mesh->primitives->targets_count)
      model_fail(model, "%s has not as many morph targets as the mesh's others", builder.place);
    else build_primitive(&builder, next);
    if (next->mesh) next++;
  }
  return model->meshes[index] = model->failed ? NULL : primitives;
}
