#include "scene/read/lab_shaders.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "scene/read/code.h"
#include "scene/read/lab_passes.h"
#include "scene/read/tags.h"

#include <string.h>

// ---- The passes of a subshader

static bool has_light_mode(const SubShader *subshader, LightMode mode) {
  for (int i = 0; i < subshader->pass_count; i++)
    if (subshader->passes[i].light_mode == mode) return true;
  return false;
}

// As on Unity's forward path, a Vertex pass stands in for a ForwardBase pass.
static bool draws_color(const SubShader *subshader, const LabPass *pass) {
  if (pass->light_mode == LIGHT_MODE_VERTEX) return !has_light_mode(subshader, LIGHT_MODE_FORWARD_BASE);
  return pass->light_mode == LIGHT_MODE_ALWAYS || pass->light_mode == LIGHT_MODE_FORWARD_BASE;
}

static const LabPass *find_caster(const SubShader *subshader) {
  for (int i = 0; i < subshader->pass_count; i++)
    if (subshader->passes[i].light_mode == LIGHT_MODE_SHADOW_CASTER) return &subshader->passes[i];
  return NULL;
}

// If camtex cannot run it, the reader's error says why.
static bool check_runs(Reader *reader, const Code *code, const SubShader *subshader) {
  if (camtex_lab_other_pipeline(subshader)) return camtex_lab_fail_other_pipeline(reader, code, subshader);
  const LabPass *caster = find_caster(subshader);
  if (caster && caster->refusal) return camtex_lab_fail_at_pass(reader, code, caster, caster->refusal);
  bool draws = caster != NULL;
  for (const LabPass *pass = subshader->passes; pass < subshader->passes + subshader->pass_count; pass++) {
    if (!draws_color(subshader, pass)) continue;
    if (pass->refusal) return camtex_lab_fail_at_pass(reader, code, pass, pass->refusal);
    draws = true;
  }
  return draws || camtex_code_fail(reader, code, subshader->line, subshader->column,
                                   "This SubShader has no pass that camtex draws: one with no LightMode, or with "
                                   "ForwardBase, Vertex or ShadowCaster. Those of URP and HDRP are not supported.");
}

static bool read_passes(Reader *reader, Shader *shader) {
  const SubShader *subshader = shader->subshader;
  const LabPass **passes = READER_NEW(reader, const LabPass *, subshader->pass_count);
  if (!passes) return false;
  shader->color_passes = passes;

  const LabPass *first_program = NULL;
  for (const LabPass *pass = subshader->passes; pass < subshader->passes + subshader->pass_count; pass++) {
    if (!draws_color(subshader, pass)) continue;
    passes[shader->color_pass_count++] = pass;
    if (pass->has_stencil) reader->scene->uses_stencil = true;
    if (!first_program && pass->kind == LAB_PROGRAM) first_program = pass;
  }
  if (first_program) {
    PassState state = camtex_lab_pass_state(shader->code.lab, first_program, (Params){0}, (Params){0});
    shader->cull = state.cull;
    shader->z_write = state.z_write;
    shader->blend = state.blends ? BLEND_ALPHA : BLEND_OFF;
  }

  const LabPass *caster = find_caster(subshader);
  shader->caster = caster && caster->kind == LAB_PROGRAM ? caster : NULL;
  shader->shadow_caster = shader->caster != NULL;
  shader->lit = subshader->has_deferred_pass;
  return true;
}

// ---- Its tags

// As in Unity, a queue that is not known is Geometry.
static bool read_queue(Reader *reader, const Tag *tag, Shader *shader) {
  if (camtex_scene_parse_queue(tag->value, &shader->queue)) return true;
  return camtex_scene_notice(
      reader->scene, reader->error, "The Queue %s at %s is not one from 0 to 5000, so it is Geometry.",
      camtex_names_quote(tag->value).text, camtex_lab_line_text(shader->code.source.file, tag->line).text);
}

static bool read_tags(Reader *reader, Shader *shader) {
  const SubShader *subshader = shader->subshader;
  Tag *tags = READER_NEW(reader, Tag, subshader->tag_count);
  if (!tags) return false;
  shader->tags = tags;
  for (const Tag *tag = subshader->tags; tag < subshader->tags + subshader->tag_count; tag++) {
    if (camtex_names_match(tag->key, RENDER_TYPE_TAG))
      shader->render_type = camtex_scene_canonical_render_type(tag->value);
    else if (!camtex_names_match(tag->key, "Queue")) tags[shader->tag_count++] = *tag;
    else if (!read_queue(reader, tag, shader)) return false;
  }
  return true;
}

// ---- Subshaders

// Returns its index, or NONE.
static int add_hidden_shader(Reader *reader, Shader shader) {
  Scene *scene = reader->scene;
  if (!READER_RESERVE(reader, scene->shaders, scene->shader_count + 1)) return NONE;
  scene->shaders[scene->shader_count] = shader;
  return scene->shader_count++;
}

// The shader at `index` becomes the first subshader that camtex can run, and the others follow it in a chain.
static bool add_subshaders(Reader *reader, int index) {
  Scene *scene = reader->scene;
  const Shader blank = scene->shaders[index];
  const ShaderLab *lab = blank.code.lab;
  int last = NONE;
  for (const SubShader *subshader = lab->subshaders; subshader < lab->subshaders + lab->subshader_count; subshader++) {
    if (!check_runs(reader, &blank.code, subshader)) continue;
    int added = last == NONE ? index : add_hidden_shader(reader, blank);
    if (added == NONE) return false;
    if (last != NONE) scene->shaders[last].next_subshader = added;
    last = added;

    Shader *shader = &scene->shaders[added];
    shader->subshader = subshader;
    if (!read_tags(reader, shader) || !read_passes(reader, shader)) return false;
  }

  if (check_runs(reader, &blank.code, &lab->subshaders[0])) return true;
  if (last == NONE) return false;
  return camtex_scene_notice(
      scene, reader->error, "The shader %s is drawn with its SubShader at %s, and not its first. %s",
      camtex_names_quote(blank.name).text, camtex_lab_line_text(lab->file, scene->shaders[index].subshader->line).text,
      reader->error->message);
}

// ---- Fallbacks

// A stock shader has the same caster. The copy of it has Unity's name, for explanations.
static bool use_built_in_caster(Reader *reader, int index, const char *name) {
  Scene *scene = reader->scene;
  BuiltInCaster caster = camtex_lab_built_in_caster(name);
  if (caster == CASTER_NONE) return true;
  if (caster == CASTER_UNKNOWN) {
    const ShaderLab *lab = scene->shaders[index].code.lab;
    return camtex_scene_notice(scene, reader->error,
                               "The Fallback %s at %s gives no ShadowCaster pass: camtex does not know it, and it is "
                               "not among the scene's \"shaders\".",
                               camtex_names_quote(name).text, camtex_lab_line_text(lab->file, lab->fallback_line).text);
  }

  Shader copy = scene->shaders[caster == CASTER_CUTOUT ? SHADER_STANDARD_CUTOUT : SHADER_STANDARD];
  copy.name = name;
  copy.cuts_by_keyword = caster == CASTER_STANDARD;
  int added = add_hidden_shader(reader, copy);
  scene->shaders[index].fallback = added;
  return added != NONE;
}

// Only the ShadowCaster pass is taken from a fallback.
static bool link_fallback(Reader *reader, int index) {
  Scene *scene = reader->scene;
  Shader *shader = &scene->shaders[index];
  const ShaderLab *lab = shader->code.lab;
  const LabPass *caster = find_caster(shader->subshader);
  if (caster) return caster->kind != LAB_USE || use_built_in_caster(reader, index, caster->used);
  if (!lab->fallback || !*lab->fallback) return true;

  shader->fallback = camtex_lab_find_shader(scene, lab->fallback, lab);
  if (shader->fallback == NONE) return use_built_in_caster(reader, index, lab->fallback);
  if (!camtex_scene_fallbacks_loop(scene, shader)) return true;
  return camtex_code_fail(reader, &shader->code, lab->fallback_line, 1,
                          "The fallbacks of %s form a loop, which leads back to it.", camtex_quote(shader->name).text);
}

bool camtex_lab_shaders_link(Reader *reader) {
  Scene *scene = reader->scene;
  int count = scene->shader_count;
  for (int i = 0; i < count; i++) {
    if (!scene->shaders[i].code.lab) continue;
    if (!camtex_lab_resolve_used_passes(reader, &scene->shaders[i].code)) return false;
    if (!add_subshaders(reader, i) || !link_fallback(reader, i)) return false;
  }
  return true;
}
