// Copies the selected vertices out of each accessor, and converts them to camtex's conventions.
#include "model/gltf/attributes.h"

#include "base/affine.h"
#include "model/gltf/accessor.h"
#include "model/gltf/budget.h"
#include "model/gltf/convert.h"
#include "model/gltf/images.h"
#include "model/gltf/report.h"

#include <assert.h>
#include <cglm/vec3.h>
#include <string.h>

static const cgltf_accessor *find_in(const cgltf_attribute *attributes, size_t count, cgltf_attribute_type type,
                                     int set) {
  for (size_t i = 0; i < count; i++)
    if (attributes[i].type == type && attributes[i].index == set) return attributes[i].data;
  return NULL;
}

const cgltf_accessor *camtex_gltf_find_attribute(const cgltf_primitive *primitive, cgltf_attribute_type type, int set) {
  return find_in(primitive->attributes, primitive->attributes_count, type, set);
}

// A copy, in the output pool, of the accessor's elements for the selected vertices. NULL on failure.
static float *gather(const MeshBuilder *builder, const cgltf_accessor *accessor, int width) {
  const VertexSelection *vertices = &builder->vertices;
  const float *all = camtex_gltf_read_floats(builder->model, accessor, width, vertices->source_count);
  if (!all) return NULL;
  size_t float_count = vertices->count * width;
  float *selected = GLTF_NEW_OUTPUT(builder->model, float, float_count);
  if (!selected) return NULL;

  for (size_t i = 0; i < vertices->count; i++)
    memcpy(selected + i * width, all + vertices->sources[i] * width, width * sizeof(float));
  return selected;
}

// For positions, normals and their offsets. Does nothing if `accessor` is NULL.
static bool gather_vectors(const MeshBuilder *builder, const cgltf_accessor *accessor, const float **result) {
  if (!accessor) return true;
  float *vectors = gather(builder, accessor, 3);
  if (!vectors) return false;
  camtex_gltf_mirror_vectors(vectors, builder->vertices.count);
  *result = vectors;
  return true;
}

// ---- Normals

// Unlike glm_vec3_normalize, this works in doubles, so that it copes with tiny and huge vectors. Zero becomes +Z.
static void normalize_any_length(vec3 vector) {
  Double3 precise = double3_from_floats(vector);
  Double3 unit = double3_is_zero(precise) ? (Double3){.z = 1} : double3_normalize(precise);
  vector[0] = (float)unit.x;
  vector[1] = (float)unit.y;
  vector[2] = (float)unit.z;
}

// The points are halved first, because the difference of two large floats can overflow.
static void edge_direction(const float *from, const float *to, vec3 direction) {
  for (int i = 0; i < 3; i++) direction[i] = to[i] / 2 - from[i] / 2;
  normalize_any_length(direction);
}

// glTF asks for flat shading where a primitive has no normals.
static bool build_face_normals(MeshBuilder *builder) {
  assert(builder->mesh.flat && builder->mesh.vertex_count == builder->mesh.index_count);
  float *normals = GLTF_NEW_OUTPUT(builder->model, float, 3 * builder->vertices.count);
  if (!normals) return false;

  for (size_t first = 0; first < builder->vertices.count; first += 3) {
    const float *a = builder->mesh.positions + 3 * first, *b = a + 3, *c = b + 3;
    vec3 ab, ac, normal;
    edge_direction(a, b, ab);
    edge_direction(a, c, ac);
    glm_vec3_cross(ab, ac, normal);
    normalize_any_length(normal);
    for (size_t vertex = first; vertex < first + 3; vertex++) glm_vec3_copy(normal, normals + 3 * vertex);
  }
  builder->mesh.normals = normals;
  return true;
}

static bool build_normals(MeshBuilder *builder) {
  if (builder->mesh.flat) return build_face_normals(builder);
  const cgltf_accessor *accessor = camtex_gltf_find_attribute(builder->source, cgltf_attribute_type_normal, 0);
  return gather_vectors(builder, accessor, &builder->mesh.normals);
}

// ---- UVs and colours

// A mesh has one set of UVs: the one that its base colour texture uses.
static bool build_uvs(MeshBuilder *builder) {
  const cgltf_texture_view *view = camtex_gltf_base_texture(builder->source->material);
  int set = view->has_transform && view->transform.has_texcoord ? view->transform.texcoord : view->texcoord;
  const cgltf_accessor *accessor = camtex_gltf_find_attribute(builder->source, cgltf_attribute_type_texcoord, set);
  if (!accessor)
    return !view->texture || camtex_gltf_notice(builder->model, "a textured primitive lacks its texture coordinates");

  float *uvs = gather(builder, accessor, 2);
  if (!uvs) return false;
  for (size_t i = 0; i < builder->vertices.count; i++) uvs[2 * i + 1] = 1 - uvs[2 * i + 1]; // glTF's V runs downward
  builder->mesh.uvs = uvs;
  return true;
}

static bool build_colors(MeshBuilder *builder) {
  const cgltf_accessor *accessor = camtex_gltf_find_attribute(builder->source, cgltf_attribute_type_color, 0);
  if (!accessor) return true;

  const VertexSelection *vertices = &builder->vertices;
  int channel_count = accessor->type == cgltf_type_vec3 ? 3 : 4;
  const float *linear = camtex_gltf_read_floats(builder->model, accessor, channel_count, vertices->source_count);
  if (!linear) return false;
  float *colors = GLTF_NEW_OUTPUT(builder->model, float, 4 * vertices->count);
  if (!colors) return false;

  for (size_t i = 0; i < vertices->count; i++)
    camtex_gltf_convert_color(linear + channel_count * vertices->sources[i], channel_count, colors + 4 * i);
  builder->mesh.colors = colors;
  return true;
}

// UVs and colours decide a cut-out's holes. With any other material a fault in them is cosmetic.
static bool tolerate_fault(const MeshBuilder *builder, const char *outcome) {
  return !camtex_gltf_is_cutout(builder->source->material) && camtex_gltf_downgrade_to_notice(builder->model, outcome);
}

// ---- Morph targets

static const cgltf_accessor *find_in_target(const cgltf_morph_target *target, cgltf_attribute_type type) {
  return find_in(target->attributes, target->attributes_count, type, 0);
}

static bool build_morph_targets(MeshBuilder *builder) {
  int count = (int)builder->source->targets_count;
  if (count == 0) return true;
  MorphTarget *targets = GLTF_NEW_OUTPUT(builder->model, MorphTarget, count);
  if (!targets) return false;

  for (int i = 0; i < count; i++) {
    const cgltf_morph_target *source = &builder->source->targets[i];
    const cgltf_accessor *positions = find_in_target(source, cgltf_attribute_type_position);
    // A flat mesh's normals are worked out from its deformed faces.
    const cgltf_accessor *normals = builder->mesh.flat ? NULL : find_in_target(source, cgltf_attribute_type_normal);
    if (!gather_vectors(builder, positions, &targets[i].positions)) return false;
    if (!gather_vectors(builder, normals, &targets[i].normals)) return false;
  }
  builder->mesh.target_count = count;
  builder->mesh.targets = targets;
  return true;
}

bool camtex_gltf_build_attributes(MeshBuilder *builder) {
  const cgltf_accessor *positions = camtex_gltf_find_attribute(builder->source, cgltf_attribute_type_position, 0);
  assert(positions);
  if (!gather_vectors(builder, positions, &builder->mesh.positions) || !build_normals(builder)) return false;

  if (!build_uvs(builder) && !tolerate_fault(builder, "those texture coordinates are ignored")) return false;
  if (!build_colors(builder) && !tolerate_fault(builder, "those vertex colours are ignored")) return false;
  return build_morph_targets(builder);
}
