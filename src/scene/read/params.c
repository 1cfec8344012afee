// The scene's GLSL, and the values of its uniforms.
#include "scene/read/parts.h"

#include <string.h>

bool translate_glsl(Reader *r, Node *place, const char *source, GlslKind kind, Glsl *glsl) {
  Pointer pointer;
  *glsl = (Glsl){.place = json_place(&r->json, place, false, pointer)};
  return within_limit(r, place, (int)strlen(source), MAX_GLSL_BYTES, "bytes of GLSL") &&
         (glsl->place.pointer = reader_copy(r, pointer)) && glsl_translate(glsl, kind, source, r->pool, r->error);
}

bool read_glsl(Reader *r, Node *source, GlslKind kind, Glsl *glsl) {
  if (source->type == cJSON_String) return translate_glsl(r, source, source->valuestring, kind, glsl);
  bool ok = source->type == cJSON_Array || expected(r, source, "a string or a list of lines");
  Text text = {0};
  text_append(&text, "", 0);
  EACH(line, source) {
    ok = ok && is_text(r, line);
    if (ok) text_add(&text, line->next ? "%s\n" : "%s", line->valuestring);
  }
  ok = ok && (!text.failed || fail_memory(r->error)) && translate_glsl(r, source, text.data, kind, glsl);
  text_free(&text);
  return ok;
}

typedef struct Numbers {
  float values[MAX_PARAM_NUMBERS + 4];
  int count;
} Numbers;

static bool is_color(Node *node) {
  if (node->type == cJSON_String) return *node->valuestring == '#';
  EACH(member, node) {
    if (member->string && word_index(RGBA, member->string) != NONE) return true;
  }
  return false;
}

static bool flatten(Reader *r, Node *node, Numbers *numbers) {
  if (node->type == cJSON_Array) {
    EACH(item, node) {
      if (!flatten(r, item, numbers)) return false;
    }
    return true;
  }
  float *next = memset(numbers->values + numbers->count, 0, 4 * sizeof(float));
  int count = 1, truth = as_bool(node);
  if (is_color(node)) count = read_color(r, node, ANY, next);
  else if (node->type == cJSON_Object) count = read_vector(r, node, XYZW, 2, 4, ANY, next);
  else if (truth != NONE) *next = (float)truth;
  else count = read_float(r, node, ANY, next);
  numbers->count += count;
  return count && within_limit(r, node, numbers->count, MAX_PARAM_NUMBERS, "numbers in a param");
}

// A material's param may be meant for a replacement shader, so any shader of the scene will do.
static bool check_for_material(Reader *r, int index, const Param *param) {
  const Shader *shaders = r->scene->shaders, *own = &shaders[index];
  if ((!own->vertex.text && !own->fragment.text) || table_get(&r->checked_params, index, param->name) == param->count)
    return true;
  bool known = glsl_check_param(&own->fragment, &own->vertex, param, r->error);
  CamtexError ignored;
  for (int i = 0; !known && i < r->scene->shader_count; i++)
    known = glsl_check_param(&shaders[i].fragment, &shaders[i].vertex, param, &ignored);
  return known && (table_set(&r->checked_params, index, param->name, param->count) || fail_memory(r->error));
}

// Copies a param to the pool and checks it. `member` is NULL for one that was there before a patch.
static bool store_param(Reader *r, Node *owner, Node *member, const Glsl *effect, int shader, Param *param) {
  float *values = READER_NEW(r, float, param->count);
  if (!values || !(param->name = reader_copy(r, param->name))) return false;
  param->values = memcpy(values, param->values, param->count * sizeof(float));
  if (effect ? !effect->text || glsl_check_param(effect, NULL, param, r->error) : check_for_material(r, shader, param))
    return true;
  return member ? placed_at_key(r, member) : placed(r, owner);
}

bool read_params(Reader *r, Node *owner, Node *map, const Glsl *effect, int shader, Params *params) {
  Params old = map && !json_given(map) ? (Params){0} : *params;
  *params = (Params){0};
  if (!is_small_map(r, map, MAX_PARAMS, "params")) return false;
  if (!old.count && !json_first(map)) return true;
  Param *next = READER_NEW(r, Param, old.count + json_count(map));
  if (!(params->items = next)) return false;
  for (int i = 0; i < old.count; i++) {
    Node *member = json_first(map);
    while (member && strcmp(member->string, old.items[i].name) != 0) member = member->next;
    if (member) continue;
    *next = old.items[i];
    if (!store_param(r, owner, NULL, effect, shader, next++)) return false;
  }
  EACH(member, map) {
    if (!json_given(member)) continue;
    Numbers numbers;
    numbers.count = 0;
    if (!flatten(r, member, &numbers)) return false;
    *next = (Param){.name = member->string, .values = numbers.values, .count = numbers.count};
    if (!store_param(r, owner, member, effect, shader, next++)) return false;
  }
  params->count = (int)(next - params->items);
  return within_limit(r, owner, params->count, MAX_PARAMS, "params");
}
