// Frees a scene, answers questions about its shaders and cameras, and collects notices.
#include "scene/scene.h"

#include "base/text.h"

#include <stdarg.h>
#include <string.h>

enum { MAX_NOTICES = 100 };

void camtex_scene_free(Scene *scene) {
  if (!scene) return;
  camtex_mem_free(scene->objects);
  camtex_mem_free(scene->meshes);
  camtex_mem_free(scene->materials);
  camtex_mem_free(scene->shaders);
  camtex_mem_free(scene->images);
  camtex_mem_free(scene->notices);
  camtex_mem_free(scene->files.items);
  camtex_pool_free(&scene->pool); // which also frees the index, and what patches have allocated
  camtex_mem_free(scene);
}

const ShaderVariant *camtex_shader_variant(const Shader *shader, const Names *keywords) {
  static const ShaderVariant plain = {0}, unknown = {.color = {true, true, true}, .caster = {true, true, true}};
  if (!shader->subshader) return shader->variants ? shader->variants : &plain;
  for (const ShaderVariant *variant = shader->variants; variant; variant = variant->next)
    if (variant->keywords == keywords) return variant;
  return &unknown;
}

// The fallbacks that were set earlier have no loop among them, so any loop must come back to this one.
bool camtex_scene_fallbacks_loop(const Scene *scene, const Shader *shader) {
  for (int next = shader->fallback; next != NONE; next = scene->shaders[next].fallback)
    if (&scene->shaders[next] == shader) return true;
  return false;
}

// RenderType is kept apart from the others.
const char *camtex_shader_tag(const Shader *shader, const char *key) {
  for (int i = 0; i < shader->tag_count; i++) {
    if (strcmp(shader->tags[i].key, key) == 0) return shader->tags[i].value;
  }
  return strcmp(key, "RenderType") == 0 ? shader->render_type : NULL;
}

int camtex_replacement_shader(const Scene *scene, const Replacement *replacement, const Material *material) {
  if (replacement->shader != NONE) return replacement->shader;
  if (!replacement->tag) return material->shader;

  const char *value = camtex_shader_tag(&scene->shaders[material->shader], replacement->tag);
  for (int i = 0; value && i < replacement->rule_count; i++) {
    if (strcmp(replacement->rules[i].value, value) == 0) return replacement->rules[i].shader;
  }
  return NONE;
}

bool camtex_camera_has_halton_jitter(const Camera *camera) {
  if (camera->jitter_mode != JITTER_DEFAULT) return camera->jitter_mode == JITTER_HALTON;
  for (int i = 0; i < camera->effect_count; i++) {
    const Effect *effect = &camera->effects[i];
    if (effect->enabled && effect->stock && strcmp(effect->name, "taa") == 0) return true;
  }
  return false;
}

static bool add_notice_once(Scene *scene, const char *notice, CamtexError *error) {
  for (int i = 0; i < scene->notice_count; i++)
    if (strcmp(scene->notices[i], notice) == 0) return true;

  const char *copy = camtex_pool_string(&scene->pool, notice);
  if (!copy || !RESERVE(scene->notices, scene->notice_count + 1)) return camtex_fail_memory(error);
  scene->notices[scene->notice_count++] = copy;
  return true;
}

bool camtex_scene_notice(Scene *scene, CamtexError *error, const char *format, ...) {
  if (scene->notice_count > MAX_NOTICES) return true;
  if (scene->notice_count == MAX_NOTICES) return add_notice_once(scene, "Further notices are left out.", error);

  char notice[sizeof error->message] = "";
  va_list arguments;
  va_start(arguments, format);
  camtex_text_add_list(&TEXT_IN(notice), format, arguments);
  va_end(arguments);
  return add_notice_once(scene, notice, error);
}
