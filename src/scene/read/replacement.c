// A replacement is one shader for all objects, or a shader or a subshader for each value of a tag.
#include "scene/read/replacement.h"

#include "base/names.h"
#include "base/none.h"
#include "scene/read/keys.h"
#include "scene/read/shaders.h"
#include "scene/read/tags.h"
#include "scene/read/values.h"
#include "scene/read/variants.h"

#include <string.h>

static const Key replacement_keys[] = {
    {.name = "shader"},
    {.name = "shaders"},
    {.name = "tag", .type = KEY_STRING, KEY_FIELD(Replacement, tag)},
};

static const Replacement no_replacement = {.shader = NONE};

// `map` goes from a value of the tag to the name of a shader.
static bool read_rules(Reader *reader, Node *map, Replacement *replacement) {
  bool by_render_type = strcmp(replacement->tag, RENDER_TYPE_TAG) == 0;
  if (!camtex_value_check_small_map(reader, map, MAX_TAGS, "shaders in a replacement")) return false;
  ReplacementRule *rules = READER_NEW(reader, ReplacementRule, json_count(map));
  if (!rules) return false;
  replacement->rules = rules;

  EACH(member, map) {
    if (!json_given(member)) continue;
    const char *value = by_render_type ? camtex_scene_canonical_render_type(member->string) : member->string;
    ReplacementRule rule = {.value = camtex_reader_copy(reader, value)};
    if (!rule.value || !camtex_scene_resolve_shader(reader, member, &rule.shader)) return false;

    // Two keys that differ only in letter case may be the same render type.
    for (int i = 0; i < replacement->rule_count; i++)
      if (strcmp(rules[i].value, rule.value) == 0) return camtex_reader_fail_duplicate(reader, member);
    rules[replacement->rule_count++] = rule;
  }
  return true;
}

// As in Unity, the first subshader with an object's value for the tag draws it.
static bool read_subshader_rules(Reader *reader, Node *name, Replacement *replacement) {
  const Shader *shaders = reader->scene->shaders;
  int first, count = 0;
  if (!camtex_scene_resolve_shader(reader, name, &first)) return false;
  for (int i = first; i != NONE; i = shaders[i].next_subshader) count++;
  ReplacementRule *rules = READER_NEW(reader, ReplacementRule, count);
  if (!rules) return false;
  replacement->rules = rules;

  for (int i = first; i != NONE; i = shaders[i].next_subshader) {
    const char *value = camtex_shader_tag(&shaders[i], replacement->tag);
    if (value) rules[replacement->rule_count++] = (ReplacementRule){.value = value, .shader = i};
  }
  if (replacement->rule_count > 0 || !reader->has_files) return true;
  return camtex_reader_fail(reader, name, "The shader %s has no subshader with the tag %s, so it would draw nothing.",
                            camtex_names_quote(name->valuestring).text, camtex_names_quote(replacement->tag).text);
}

static bool read_shaders(Reader *reader, Node *node, Replacement *replacement) {
  Node *shader = json_member(node, "shader"), *shaders = json_member(node, "shaders");
  if (json_given(shader) && replacement->tag && !*replacement->tag)
    replacement->tag = NULL; // as Unity's scripts say it
  if (!json_given(shaders) && !replacement->tag)
    return !json_given(shader) || camtex_scene_resolve_shader(reader, shader, &replacement->shader);

  if (json_given(shader) == json_given(shaders))
    return camtex_reader_fail(reader, node,
                              "A replacement has either one \"shader\", or \"shaders\" by the value of a \"tag\".");
  if (!replacement->tag || camtex_names_match(replacement->tag, RENDER_TYPE_TAG)) replacement->tag = RENDER_TYPE_TAG;
  return json_given(shader) ? read_subshader_rules(reader, shader, replacement)
                            : read_rules(reader, shaders, replacement);
}

// A subshader that no material calls for may need what camtex lacks, as those for Unity's terrain do.
static bool compile_for_materials(Reader *reader, const Replacement *replacement) {
  const Scene *scene = reader->scene;
  for (const Material *material = scene->materials; material < scene->materials + scene->material_count; material++) {
    int shader = camtex_replacement_shader(scene, replacement, material);
    if (shader != NONE && !camtex_variants_compile(reader, shader, material->keywords)) return false;
  }
  return true;
}

bool camtex_scene_read_replacement(Reader *reader, Node *node, Replacement *replacement) {
  *replacement = no_replacement;
  return READ_KEYS(reader, node, replacement_keys, replacement, &no_replacement) &&
         read_shaders(reader, node, replacement) && (!reader->has_files || compile_for_materials(reader, replacement));
}
