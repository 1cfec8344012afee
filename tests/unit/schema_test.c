// The published JSON Schema against the reader: each key's default, named values and bounds.
// schema.test.mjs checks that the two have the same keys.
#include "base/text.h"
#include "support/scenes.h"

#include <cJSON.h>
#include <stdio.h>
#include <string.h>

// Each definition, and a scene with a place for one of its members.
static const char *const sites[][2] = {
    {NULL, "{%s}"},
    {"light", "{'light': {%s}}"},
    {"camera", "{'camera': {%s}}"},
    {"replacement", "{'camera': {'replacement': {%s}}}"},
    {"effect", "{'camera': {'effects': [{'source': 'vec4 effect(vec2 uv) { return vec4(0.0); }', %s}]}}"},
    {"step", "{'camera': {'effects': [{'source': 'vec4 effect(vec2 uv) { return vec4(0.0); }', 'steps': [{%s}]}]}}"},
    {"target", "{'camera': {'effects': [{'name': 'fog', 'targets': {'_T': {%s}}}]}}"},
    {"image", "{'objects': [{'material': {'textures': {'_T': {'src': 'a.png', %s}}}}]}"},
    {"object", "{'objects': [{%s}]}"},
    {"material", "{'objects': [{'material': {%s}}]}"},
    {"shader", "{'shaders': {'s': {%s}}}"},
    {"mesh", "{'meshes': {'m': {%s}}}"},
    {"animation", "{'objects': [{'velocity': [0, 0, 1], 'animation': {%s}}]}"},
    {"cameraAnimation", "{'camera': {'animation': {%s}}}"},
};

static cJSON *schema;

static const cJSON *get(const cJSON *node, const char *key) { return cJSON_GetObjectItemCaseSensitive(node, key); }

static const cJSON *referent(const cJSON *node) {
  const cJSON *ref = get(node, "$ref");
  return ref ? get(get(schema, "$defs"), strrchr(ref->valuestring, '/') + 1) : NULL;
}

// The digest of the site's scene with this member (none for a NULL value), or 0 if it is refused.
static unsigned digest_with(const char *site, const char *key, const char *value) {
  char member[512] = "", json[1024];
  // Interpolation and wrap show only in an animation that has keyframes, or on a model. An image's wrap is another.
  bool timing = !strcmp(key, "interpolation") || (!strcmp(key, "wrap") && !strstr(site, "textures"));
  Text text = TEXT_IN(member);
  if (timing) camtex_text_add(&text, strstr(site, "animation") ? "'position': [{'time': 1}], " : "'model': 'a.gltf', ");
  if (value) camtex_text_add(&text, "'%s': %s", key, value);
  camtex_text_add(&TEXT_IN(json), site, member);
  Scene *scene = load_scene(json);
  unsigned digest = scene ? scene_digest(scene) : 0;
  camtex_scene_free(scene);
  return digest;
}

static void expect(bool held, const char *key, const char *value) {
  if (held) check_pass();
  else check_fail(__FILE__, __LINE__, "the reader differs on \"%s\": %s. %s", key, value, last_error.message);
}

// `wrapper` puts the value where the schema has it: "%s", or "[%s]" for an item.
static void check_value(const char *site, const char *key, const char *wrapper, const char *value, bool valid) {
  char wrapped[256];
  camtex_text_add(&TEXT_IN(wrapped), wrapper, value);
  expect((digest_with(site, key, wrapped) != 0) == valid, key, wrapped);
}

static void check_bound(const char *site, const char *key, const char *wrapper, const cJSON *node, const char *name) {
  if (!get(node, name)) return;
  bool whole = !strcmp(get(node, "type")->valuestring, "integer"), open = strstr(name, "exclusive") != NULL;
  double bound = get(node, name)->valuedouble, outward = (strstr(name, "inimum") ? -1 : 1) * (whole ? 1 : 0.001);
  char number[32];
  snprintf(number, sizeof number, "%.17g", open ? bound : bound + outward);
  check_value(site, key, wrapper, number, false);
  snprintf(number, sizeof number, "%.17g", open ? bound - outward : bound);
  if (strcmp(key, "farClipPlane") != 0) check_value(site, key, wrapper, number, true); // it must also pass the near one
}

static void check_values(const char *site, const char *key, const char *wrapper, const cJSON *node) {
  if (!node) return;
  const cJSON *item, *named = get(node, get(node, "enum") ? "enum" : "examples");
  cJSON_ArrayForEach(item, named) {
    char *value = cJSON_PrintUnformatted(item);
    if (strcmp(key, "tag") != 0) check_value(site, key, wrapper, value, true); // a tag needs its shaders
    cJSON_free(value);
  }
  if (get(node, "enum")) check_value(site, key, wrapper, "3.5", false);
  static const char *const bounds[] = {"minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"};
  for (int i = 0; i < COUNT_OF(bounds); i++) check_bound(site, key, wrapper, node, bounds[i]);

  check_values(site, key, wrapper, referent(node));
  cJSON_ArrayForEach(item, get(node, "anyOf")) check_values(site, key, wrapper, item);
  const cJSON *least = get(node, "minItems");
  const char *list = !least || least->valueint == 1 ? "[%s]" : least->valueint == 2 ? "[%s, 1]" : "[%s, 1, 1]";
  if (!strcmp(wrapper, "%s")) check_values(site, key, list, get(node, "items"));
}

static void for_each_key(void (*visit)(const char *site, const cJSON *property)) {
  for (int i = 0; i < COUNT_OF(sites); i++) {
    const cJSON *property, *definition = sites[i][0] ? get(get(schema, "$defs"), sites[i][0]) : schema;
    CHECK(get(definition, "properties"));
    cJSON_ArrayForEach(property, get(definition, "properties")) visit(sites[i][1], property);
  }
}

static void check_default(const char *site, const cJSON *property) {
  const char *key = property->string;
  unsigned plain = digest_with(site, key, NULL);
  char quoted[64];
  camtex_text_add(&TEXT_IN(quoted), "'%s'", key);
  bool site_needs_it = strstr(site, quoted) != NULL; // an effect's source, or an image's src
  if (!site_needs_it) expect(plain && digest_with(site, key, "null") == plain, key, "null");
  const cJSON *node = property;
  while (node && !get(node, "default")) node = referent(node);
  if (!node) return;
  char *value = cJSON_PrintUnformatted(get(node, "default"));
  expect(digest_with(site, key, value) == plain, key, value);
  cJSON_free(value);
}

// Giving the size also says that an element is to use it.
static void check_default_but_size(const char *site, const cJSON *property) {
  bool side = !strcmp(property->string, "width") || !strcmp(property->string, "height");
  check_default(!side ? site : !strcmp(property->string, "width") ? "{'height': 1, %s}" : "{'width': 1, %s}", property);
}

static void check_named_values(const char *site, const cJSON *property) {
  const char *key = property->string;
  if (!strcmp(key, "name")) site = "{'camera': {'effects': [{%s}]}}"; // only an effect's has any: the stock ones
  if (!strcmp(key, "clip")) site = "{'objects': [{'model': 'a.gltf', %s}]}";
  if (!strcmp(key, "pass")) // only ShaderLab's have an index
    site = "{'camera': {'effects': [{'source': 'Shader \\'a\\' { SubShader { Pass {} } }', %s}]}}";
  if (!strcmp(key, "indices")) return; // one alone makes no triangle
  check_values(site, key, "%s", property);
}

static void defaults_are_what_null_and_absence_give(void) { for_each_key(check_default_but_size); }
static void named_values_and_bounds_agree(void) { for_each_key(check_named_values); }

int main(void) {
  static char text[1 << 16];
  FILE *file = fopen("web/schema/scene.schema.json", "rb");
  if (!file) {
    puts("Run this from the project's root.");
    return 1;
  }
  schema = cJSON_ParseWithLength(text, fread(text, 1, sizeof text, file));
  fclose(file);
  RUN(defaults_are_what_null_and_absence_give);
  RUN(named_values_and_bounds_agree);
  cJSON_Delete(schema);
  return check_finish();
}
