// Has the linked cgltf parse a small known document, and looks for each value where our header says that it is.
//
// Every array of structs has two items, with the values in the second, which is found only if the struct's size is
// right. Each enum is given its last value, which changes if any is inserted. A field that the reader starts to use
// needs a value here too.
#include "model/gltf/layout.h"

#include "base/memory.h"
#include "model/gltf/arena.h"
#include "model/gltf/report.h"

#include <stdint.h>
#include <string.h>

// About five times what the probe takes, since the structs of another cgltf may be larger.
enum { PROBE_MEMORY = 64 << 10 };

#define AS_STRING(...) #__VA_ARGS__

// clang-format off
static const char PROBE[] = AS_STRING({
  "asset": {"version": "2.0"},
  "buffers": [{}, {"byteLength": 11}],
  "bufferViews": [{"buffer": 0}, {"buffer": 1, "byteOffset": 12, "byteLength": 13, "byteStride": 14}],
  "accessors": [{}, {
    "bufferView": 1, "byteOffset": 15, "count": 16, "componentType": 5126, "normalized": true, "type": "MAT4",
    "sparse": {"count": 17, "indices": {"bufferView": 0, "byteOffset": 18, "componentType": 5125},
               "values": {"bufferView": 1, "byteOffset": 19}}}],
  "samplers": [{}, {"magFilter": 9728, "wrapS": 33071, "wrapT": 33648}],
  "textures": [{}, {"sampler": 1}],
  "materials": [{}, {
    "alphaMode": "BLEND", "alphaCutoff": 21, "doubleSided": true,
    "pbrMetallicRoughness": {"baseColorFactor": [22, 0, 0, 0], "baseColorTexture": {"index": 1, "texCoord": 23,
      "extensions": {"KHR_texture_transform": {"offset": [24, 0], "rotation": 25, "scale": [26, 0], "texCoord": 27}}}},
    "extensions": {"KHR_materials_pbrSpecularGlossiness": {
      "diffuseFactor": [28, 0, 0, 0], "diffuseTexture": {"index": 0}}}}],
  "meshes": [{}, {"weights": [0, 31], "primitives": [{}, {
    "mode": 6, "indices": 1, "material": 1, "attributes": {"POSITION": 0, "WEIGHTS_3": 1},
    "targets": [{}, {"POSITION": 0, "WEIGHTS_3": 1}]}]}],
  "cameras": [{"perspective": {"yfov": 41, "znear": 42, "zfar": 43}},
              {"orthographic": {"ymag": 44, "znear": 45, "zfar": 46}}],
  "skins": [{}, {"joints": [0, 1], "inverseBindMatrices": 1}],
  "nodes": [{}, {"children": [2, 3], "mesh": 1, "skin": 1, "camera": 1, "weights": [0, 51]}, {}, {}],
  "scenes": [{}, {"nodes": [0, 1]}],
  "scene": 1,
  "animations": [{}, {
    "samplers": [{"input": 0, "output": 0}, {"input": 0, "output": 1, "interpolation": "CUBICSPLINE"}],
    "channels": [{"sampler": 0}, {"sampler": 1, "target": {"node": 1, "path": "weights"}}]}]
});
// clang-format on

// With another layout, a pointer may be anything. So it is followed only if it leads to whole items in the arena.
static bool holds(const GltfArena *arena, const void *items, size_t size) {
  uintptr_t offset = (uintptr_t)items - (uintptr_t)arena->bytes;
  return offset % sizeof(void *) == 0 && offset <= arena->size && size <= arena->size - offset;
}

// Whether one of cgltf's arrays, which has its length in a field named with _count, has `count` items to read.
#define HAS_ITEMS(arena, array, count) (array##_count == (count) && holds(arena, array, (count) * sizeof *(array)))

static bool top_level_matches(const GltfArena *arena, const cgltf_data *data) {
  return holds(arena, data, sizeof *data) && HAS_ITEMS(arena, data->buffers, 2) &&
         HAS_ITEMS(arena, data->buffer_views, 2) && HAS_ITEMS(arena, data->accessors, 2) &&
         HAS_ITEMS(arena, data->samplers, 2) && HAS_ITEMS(arena, data->textures, 2) &&
         HAS_ITEMS(arena, data->materials, 2) && HAS_ITEMS(arena, data->meshes, 2) &&
         HAS_ITEMS(arena, data->cameras, 2) && HAS_ITEMS(arena, data->skins, 2) && HAS_ITEMS(arena, data->nodes, 4) &&
         HAS_ITEMS(arena, data->scenes, 2) && HAS_ITEMS(arena, data->animations, 2);
}

static bool buffers_match(const cgltf_data *data) {
  const cgltf_buffer *buffer = &data->buffers[1];
  const cgltf_buffer_view *view = &data->buffer_views[1];
  return buffer->size == 11 && !buffer->data && view->buffer == buffer && view->offset == 12 && view->size == 13 &&
         !view->data;
}

static bool accessor_matches(const cgltf_data *data) {
  const cgltf_accessor *accessor = &data->accessors[1];
  const cgltf_accessor_sparse *sparse = &accessor->sparse;
  return accessor->buffer_view == &data->buffer_views[1] && accessor->stride == 14 && accessor->offset == 15 &&
         accessor->count == 16 && accessor->component_type == cgltf_component_type_r_32f && accessor->normalized &&
         accessor->type == cgltf_type_mat4 && accessor->is_sparse && sparse->count == 17 &&
         sparse->indices_buffer_view == &data->buffer_views[0] && sparse->indices_byte_offset == 18 &&
         sparse->indices_component_type == cgltf_component_type_r_32u &&
         sparse->values_buffer_view == &data->buffer_views[1] && sparse->values_byte_offset == 19;
}

static bool texture_matches(const cgltf_data *data) {
  const cgltf_sampler *sampler = &data->samplers[1];
  const cgltf_texture_view *view = &data->materials[1].pbr_metallic_roughness.base_color_texture;
  const cgltf_texture_transform *transform = &view->transform;
  return sampler->mag_filter == 9728 && sampler->wrap_s == 33071 && sampler->wrap_t == 33648 &&
         data->textures[1].sampler == sampler && view->texture == &data->textures[1] && view->texcoord == 23 &&
         view->has_transform && transform->offset[0] == 24 && transform->rotation == 25 && transform->scale[0] == 26 &&
         transform->has_texcoord && transform->texcoord == 27;
}

static bool material_matches(const cgltf_data *data) {
  const cgltf_material *material = &data->materials[1];
  return material->alpha_mode == cgltf_alpha_mode_blend && material->alpha_cutoff == 21 && material->double_sided &&
         material->pbr_metallic_roughness.base_color_factor[0] == 22 && material->has_pbr_specular_glossiness &&
         material->pbr_specular_glossiness.diffuse_factor[0] == 28 &&
         material->pbr_specular_glossiness.diffuse_texture.texture == &data->textures[0];
}

static bool attribute_matches(const GltfArena *arena, const cgltf_data *data, const cgltf_attribute *attribute) {
  static const char NAME[] = "WEIGHTS_3";
  return attribute->type == cgltf_attribute_type_weights && attribute->index == 3 &&
         attribute->data == &data->accessors[1] && holds(arena, attribute->name, sizeof NAME) &&
         memcmp(attribute->name, NAME, sizeof NAME) == 0;
}

static bool mesh_matches(const GltfArena *arena, const cgltf_data *data) {
  const cgltf_mesh *mesh = &data->meshes[1];
  if (!HAS_ITEMS(arena, mesh->weights, 2) || mesh->weights[1] != 31) return false;
  if (!HAS_ITEMS(arena, mesh->primitives, 2)) return false;

  const cgltf_primitive *primitive = &mesh->primitives[1];
  return primitive->type == cgltf_primitive_type_triangle_fan && primitive->indices == &data->accessors[1] &&
         primitive->material == &data->materials[1] && HAS_ITEMS(arena, primitive->attributes, 2) &&
         attribute_matches(arena, data, &primitive->attributes[1]) && HAS_ITEMS(arena, primitive->targets, 2) &&
         HAS_ITEMS(arena, primitive->targets[1].attributes, 2) &&
         attribute_matches(arena, data, &primitive->targets[1].attributes[1]);
}

static bool cameras_match(const cgltf_data *data) {
  const cgltf_camera_perspective *perspective = &data->cameras[0].data.perspective;
  const cgltf_camera_orthographic *orthographic = &data->cameras[1].data.orthographic;
  return perspective->yfov == 41 && perspective->znear == 42 && perspective->has_zfar && perspective->zfar == 43 &&
         data->cameras[1].type == cgltf_camera_type_orthographic && orthographic->ymag == 44 &&
         orthographic->znear == 45 && orthographic->zfar == 46;
}

static bool is_second_of_two(const GltfArena *arena, cgltf_node *const *nodes, size_t count, const cgltf_node *node) {
  return count == 2 && holds(arena, nodes, 2 * sizeof(void *)) && nodes[1] == node;
}

static bool nodes_match(const GltfArena *arena, const cgltf_data *data) {
  const cgltf_node *node = &data->nodes[1];
  const cgltf_skin *skin = &data->skins[1];
  const cgltf_scene *scene = &data->scenes[1];
  return is_second_of_two(arena, node->children, node->children_count, &data->nodes[3]) &&
         data->nodes[3].parent == node && node->mesh == &data->meshes[1] && node->skin == skin &&
         node->camera == &data->cameras[1] && HAS_ITEMS(arena, node->weights, 2) && node->weights[1] == 51 &&
         is_second_of_two(arena, skin->joints, skin->joints_count, node) &&
         skin->inverse_bind_matrices == &data->accessors[1] && data->scene == scene &&
         is_second_of_two(arena, scene->nodes, scene->nodes_count, node);
}

static bool animation_matches(const GltfArena *arena, const cgltf_data *data) {
  const cgltf_animation *animation = &data->animations[1];
  if (!HAS_ITEMS(arena, animation->samplers, 2) || !HAS_ITEMS(arena, animation->channels, 2)) return false;

  const cgltf_animation_sampler *sampler = &animation->samplers[1];
  const cgltf_animation_channel *channel = &animation->channels[1];
  return sampler->input == &data->accessors[0] && sampler->output == &data->accessors[1] &&
         sampler->interpolation == cgltf_interpolation_type_cubic_spline && channel->sampler == sampler &&
         channel->target_node == &data->nodes[1] && channel->target_path == cgltf_animation_path_type_weights;
}

static bool probe_matches(GltfArena *arena) {
  cgltf_options options = camtex_gltf_arena_options(arena);
  cgltf_data *data = NULL;
  if (cgltf_parse(&options, PROBE, strlen(PROBE), &data) != cgltf_result_success) return false;

  return top_level_matches(arena, data) && buffers_match(data) && accessor_matches(data) && texture_matches(data) &&
         material_matches(data) && mesh_matches(arena, data) && cameras_match(data) && nodes_match(arena, data) &&
         animation_matches(arena, data);
}

bool camtex_gltf_check_struct_layout(Model *model) {
  GltfArena arena = {.bytes = NEW(char, PROBE_MEMORY), .size = PROBE_MEMORY};
  if (!arena.bytes) return camtex_gltf_fail_memory(model);
  bool matches = probe_matches(&arena);
  camtex_mem_free(arena.bytes);
  if (matches) return true;

  camtex_gltf_fail(model,
                   "it cannot be read, because this program links another version of cgltf than camtex was compiled "
                   "with. Build camtex against the program's cgltf.h");
  model->error->code = CAMTEX_UNSUPPORTED;
  return false;
}
