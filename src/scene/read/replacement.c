// A replacement is either one shader for all objects, or a shader for each value of a tag.
#include "scene/read/replacement.h"

#include "base/names.h"
#include "base/none.h"
#include "scene/read/keys.h"
#include "scene/read/shaders.h"
#include "scene/read/values.h"

#include <string.h>

static const Key replacement_keys[] = {
    {.name = "shader"},
    {.name = "shaders"},
    {.name = "tag", .type = KEY_STRING, KEY_FIELD(Replacement, tag)},
};

static const Replacement no_replacement = {.shader = NONE};

// `map` goes from a value of the tag to the name of a shader.
static bool read_rules(Reader *reader, Node *map, Replacement *replacement) {
  bool by_render_type = !replacement->tag || camtex_names_match(replacement->tag, RENDER_TYPE_TAG);
  if (by_render_type) replacement->tag = RENDER_TYPE_TAG;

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

bool camtex_scene_read_replacement(Reader *reader, Node *node, Replacement *replacement) {
  *replacement = no_replacement;
  if (!READ_KEYS(reader, node, replacement_keys, replacement, &no_replacement)) return false;

  Node *shader = json_member(node, "shader"), *shaders = json_member(node, "shaders");
  bool by_tag = json_given(shaders) || replacement->tag;
  if (!by_tag) return !json_given(shader) || camtex_scene_resolve_shader(reader, shader, &replacement->shader);

  if (json_given(shader) || !json_given(shaders)) {
    return camtex_reader_fail(
        reader, node, "A replacement has either one \"shader\" for all, or a \"tag\" and \"shaders\" by its value.");
  }
  return read_rules(reader, shaders, replacement);
}
