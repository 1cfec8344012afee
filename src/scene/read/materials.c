// The keys of a material, and the defaults that depend on its other keys.
#include "scene/read/materials.h"

#include "base/lazy.h"
#include "base/none.h"
#include "scene/read/keys.h"
#include "scene/read/keywords.h"
#include "scene/read/material_code.h"
#include "scene/read/params.h"
#include "scene/read/references.h"
#include "scene/read/shaders.h"
#include "scene/read/tags.h"
#include "scene/read/textures.h"
#include "scene/read/values.h"

#include <assert.h>
#include <string.h>

enum { MAX_MATERIALS = 250000 }; // with names

// Where the tiling and the offset stand in Material.uv_transform, which is a 2 x 3 matrix by rows.
enum { U_TILING = 0, U_OFFSET = 2, V_TILING = 4, V_OFFSET = 5 };

static const Key material_keys[] = {
    {.name = "shader"},
    {.name = "mainTexture"},
    {.name = "renderQueue"},
    {.name = "params"},
    {.name = "textures"},
    {.name = "keywords"},
    {.name = "color", .type = KEY_COLOR, .range = RANGE_FRACTION, KEY_FIELD(Material, given_color)},
    {.name = "tiling"},
    {.name = "offset"},
    {.name = "cutoff", .type = KEY_FLOATS, .range = RANGE_FRACTION, KEY_FIELD(Material, given_cutoff)},
};

static const Material default_material = {
    .shader = SHADER_STANDARD,
    .queue = QUEUE_GEOMETRY,
    .image = NONE,
    .color = {0.8F, 0.8F, 0.8F, 1},
    .uv_transform = {[U_TILING] = 1, [V_TILING] = 1},
    .cutoff = 0.5F,
    .given_color = {0.8F, 0.8F, 0.8F, 1},
    .given_cutoff = 0.5F,
};

// Reads a vector of two numbers into two elements of the UV transform.
static bool read_uv_pair(Reader *reader, Node *node, int u_element, int v_element, Material *material) {
  if (!node) return true;
  // Null restores the default. Otherwise a component that is left out, as in {"x": 2}, keeps its value.
  const float *before = json_given(node) ? material->uv_transform : default_material.uv_transform;
  float pair[2] = {before[u_element], before[v_element]};
  if (json_given(node) && camtex_value_read_floats(reader, node, 2, 2, RANGE_FINITE, pair) == 0) return false;

  material->uv_transform[u_element] = pair[0];
  material->uv_transform[v_element] = pair[1];
  return true;
}

static bool read_shader_name(Reader *reader, Node *node, Material *material) {
  if (!node) return true;
  material->shader = default_material.shader;
  return !json_given(node) || camtex_scene_resolve_shader(reader, node, &material->shader);
}

// As in Unity, a material with this queue takes its shader's.
enum { QUEUE_FROM_SHADER = -1 };

static bool read_render_queue(Reader *reader, Node *node, Material *material) {
  if (!node) return true;
  material->queue = QUEUE_FROM_SHADER;
  if (json_given(node) && !camtex_scene_read_queue(reader, node, RANGE_MATERIAL_QUEUE, &material->queue)) return false;
  material->has_queue = material->queue != QUEUE_FROM_SHADER;
  return true;
}

static bool read_main_texture(Reader *reader, Node *node, Material *material) {
  if (!node) return true;
  material->image = NONE;
  if (!json_given(node)) return true;
  material->image = camtex_reference_resolve_file(reader, NAME_IMAGE, node);
  return material->image != NONE;
}

// camtex's own passes, such as DepthNormals and a fallback's caster, must see the value that the ShaderLab sees.
SHADERLAB_ONLY static void apply_property(const ShaderLab *lab, const Material *material, bool has_key,
                                          const Param *uniform, float *values) {
  const Param *param = camtex_params_find(material->params, uniform->name);
  const Property *property = camtex_lab_find_property(lab, uniform->name);
  if (param && param->source == PARAM_NUMBERS) camtex_param_values(param, uniform, values);
  else if (property && !has_key) memcpy(values, property->value, uniform->count * sizeof *values);
}

// Unless they are given, the queue follows the shader, and the colour follows the texture: it is white with one, so
// that the texture shows as it is, and grey without.
static void apply_dependent_defaults(const Scene *scene, Material *material) {
  assert(material->shader >= 0 && material->shader < scene->shader_count);
  const Shader *shader = &scene->shaders[material->shader];
  if (!material->has_queue) material->queue = shader->queue;
  if (!material->has_color) {
    for (int i = 0; i < 3; i++) material->given_color[i] = material->image == NONE ? default_material.color[i] : 1;
  }
  memcpy(material->color, material->given_color, sizeof material->color);
  material->cutoff = material->given_cutoff;

  const ShaderLab *lab = shader->code.lab;
  if (!lab) return;
  apply_property(lab, material, material->has_color, &(Param){.name = "_Color", .count = 4, .width = 4},
                 material->color);
  apply_property(lab, material, material->has_cutoff, &(Param){.name = "_Cutoff", .count = 1, .width = 1},
                 &material->cutoff);
}

// A new shader may not have the uniforms that the old params and textures set, so they are checked again.
static bool check_against_code(Reader *reader, Node *node, Material *material) {
  if (reader->has_files) {
    bool is_affected = json_member(node, "shader") || json_member(node, "params") || json_member(node, "textures") ||
                       json_member(node, "keywords");
    return !is_affected ||
           (camtex_material_code_compile(reader, node, material) && camtex_material_code_check(reader, node, material));
  }
  if (material->shader < STOCK_SHADER_COUNT) return true;
  if (!READER_RESERVE(reader, reader->waiting_materials, reader->waiting_material_count + 1)) return false;
  reader->waiting_materials[reader->waiting_material_count++] =
      (WaitingMaterial){.node = node, .index = (int)(material - reader->scene->materials)};
  return true;
}

bool camtex_scene_read_material(Reader *reader, Node *node, Material *material) {
  if (!READ_KEYS(reader, node, material_keys, material, &default_material)) return false;

  Node *color = json_member(node, "color"), *cutoff = json_member(node, "cutoff");
  Node *params = json_member(node, "params"), *textures = json_member(node, "textures");
  if (!read_uv_pair(reader, json_member(node, "tiling"), U_TILING, V_TILING, material)) return false;
  if (!read_uv_pair(reader, json_member(node, "offset"), U_OFFSET, V_OFFSET, material)) return false;
  if (!read_shader_name(reader, json_member(node, "shader"), material)) return false;
  if (!read_render_queue(reader, json_member(node, "renderQueue"), material)) return false;
  if (!read_main_texture(reader, json_member(node, "mainTexture"), material)) return false;
  if (params && !camtex_scene_read_params(reader, params, node, &material->params)) return false;
  if (textures && !camtex_scene_read_textures(reader, textures, node, NULL, &material->textures)) return false;
  if (!camtex_keywords_read_listed(reader, json_member(node, "keywords"), material)) return false;

  if (color) material->has_color = json_given(color);
  if (cutoff) material->has_cutoff = json_given(cutoff);
  apply_dependent_defaults(reader->scene, material);
  return check_against_code(reader, node, material);
}

bool camtex_scene_compile_materials(Reader *reader) {
  for (int i = 0; i < reader->waiting_material_count; i++) {
    Material *material = &reader->scene->materials[reader->waiting_materials[i].index];
    apply_dependent_defaults(reader->scene, material);
    if (!camtex_material_code_compile(reader, reader->waiting_materials[i].node, material)) return false;
  }
  return true;
}

bool camtex_scene_check_materials(Reader *reader) {
  for (int i = 0; i < reader->waiting_material_count; i++) {
    WaitingMaterial waiting = reader->waiting_materials[i];
    if (!camtex_material_code_check(reader, waiting.node, &reader->scene->materials[waiting.index])) return false;
  }
  return true;
}

bool camtex_scene_add_material(Reader *reader, int *index) {
  Scene *scene = reader->scene;
  if (!READER_RESERVE(reader, scene->materials, scene->material_count + 1)) return false;
  *index = scene->material_count++;
  scene->materials[*index] = default_material;
  return true;
}

bool camtex_scene_read_materials(Reader *reader, Node *map) {
  if (!camtex_value_check_object(reader, map)) return false;
  if (!camtex_reader_check_limit(reader, map, json_count(map), MAX_MATERIALS, "materials")) return false;

  int index;
  if (!camtex_scene_add_material(reader, &index)) return false;
  assert(index == DEFAULT_MATERIAL);

  EACH(member, map) {
    if (!camtex_scene_add_material(reader, &index)) return false;
    Material *material = &reader->scene->materials[index];
    material->name = camtex_reference_declare(reader, NAME_MATERIAL, member, index);
    if (!material->name || !camtex_scene_read_material(reader, member, material)) return false;
  }
  return true;
}
