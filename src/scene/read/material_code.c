#include "scene/read/material_code.h"

#include "base/none.h"
#include "scene/read/declarations.h"
#include "scene/read/keywords.h"
#include "scene/read/variants.h"

bool camtex_material_code_compile(Reader *reader, Node *node, Material *material) {
  if (!camtex_keywords_derive(reader, node, material)) return false;
  // A fallback's ShadowCaster pass runs with the material's keywords too.
  for (int i = material->shader; i != NONE; i = reader->scene->shaders[i].fallback) {
    bool is_needed = i == material->shader || reader->scene->shaders[i].caster;
    if (is_needed && !camtex_variants_compile(reader, i, material->keywords)) return false;
  }
  return true;
}

// A param, or else a texture.
typedef struct Input {
  const Param *param;
  const char *sampler;
} Input;

static bool fits_variant(const Shader *shader, const ShaderVariant *variant, Input input, CamtexError *error) {
  return input.param ? camtex_declarations_check_param(variant->declarations, &shader->code, input.param, error)
                     : camtex_declarations_check_sampler(variant->declarations, &shader->code, input.sampler, error);
}

// The error is the one from the material's own shader.
static bool fits_some_shader(Reader *reader, const Material *material, Input input) {
  const Scene *scene = reader->scene;
  const Shader *own = &scene->shaders[material->shader];
  if (fits_variant(own, camtex_shader_variant(own, material->keywords), input, reader->error)) return true;
  for (const Shader *other = scene->shaders; other < scene->shaders + scene->shader_count; other++) {
    CamtexError ignored;
    for (const ShaderVariant *variant = other->variants; variant; variant = variant->next)
      if (fits_variant(other, variant, input, &ignored)) return true;
  }
  return false;
}

static bool check_param(Reader *reader, const Material *material, const Param *param) {
  Input input = {.param = param};
  if (param->source != PARAM_NUMBERS) return fits_some_shader(reader, material, input);
  if (camtex_table_get(&reader->checked_params, material->shader, param->name) == param->count) return true;

  if (!fits_some_shader(reader, material, input)) return false;
  return camtex_table_set(&reader->checked_params, material->shader, param->name, param->count) ||
         camtex_fail_memory(reader->error);
}

static bool check_state(const Shader *shader, Params params, CamtexError *error) {
  for (int i = 0; i < shader->color_pass_count; i++)
    if (!camtex_lab_check_state(shader->code.lab, shader->color_passes[i], params, (Params){0}, error)) return false;
  return !shader->caster || camtex_lab_check_state(shader->code.lab, shader->caster, params, (Params){0}, error);
}

bool camtex_material_code_check(Reader *reader, Node *node, const Material *material) {
  const Shader *shader = &reader->scene->shaders[material->shader];
  if (!shader->variants) return true; // there is no code to compare them with

  Node *params = json_member(node, "params");
  for (int i = 0; i < material->params.count; i++) {
    const Param *param = &material->params.items[i];
    if (!check_param(reader, material, param))
      return camtex_reader_place_error_in_map(reader, params, param->name, node);
  }
  for (int i = 0; i < material->textures.count; i++) {
    const char *name = material->textures.items[i].sampler.text;
    if (!fits_some_shader(reader, material, (Input){.sampler = name}))
      return camtex_reader_place_error_in_map(reader, json_member(node, "textures"), name, node);
  }
  return check_state(shader, material->params, reader->error) ||
         camtex_reader_place_error(reader, json_or(params, node));
}
