#include "base/names.h"
#include "scene/read/parts.h"

#include <string.h>

enum { AT_NAME, AT_SOURCE, AT_SRC, AT_PARAMS, AT_CAMERA };

static const Key effect_keys[] = {
    [AT_NAME] = FIELD_KEY("name", KEY_TEXT, 0, Effect, name),
    [AT_SOURCE] = NODE_KEY("source"),
    [AT_SRC] = NODE_KEY("src"),
    [AT_PARAMS] = NODE_KEY("params"),
    [AT_CAMERA] = NODE_KEY("renderCamera"),
    FIELD_KEY("enabled", KEY_BOOL, 0, Effect, enabled),
};

static const Effect default_effect = {.enabled = true, .stock = true, .render_camera = NONE};

static bool use_stock_effect(Reader *r, Node *node, const char *name, Effect *effect) {
  if (!name) return wrong(r, node, "An effect needs the \"name\" of a stock effect, a \"source\" or a \"src\".");
  Nearest search = {.wanted = name};
  for (const StockEffect *stock = stock_effects; stock->name; stock++) {
    nearest_name(&search, stock->name);
    if (!same_name(stock->name, name)) continue;
    effect->name = stock->name;
    return translate_glsl(r, node, stock->source, GLSL_EFFECT, &effect->glsl);
  }
  return unknown(r, node, "stock effect", name, search.best);
}

static bool read_effect_glsl(Reader *r, Node *node, Node *const *found, Effect *effect) {
  Node *source = found[AT_SOURCE], *src = found[AT_SRC];
  if (source || src) effect->stock = !json_given(source) && !json_given(src);
  else if (!effect->stock || (effect->glsl.text && !found[AT_NAME])) return true;
  r->new_glsl = true;
  if (effect->stock) return use_stock_effect(r, found[AT_NAME] ? found[AT_NAME] : node, effect->name, effect);
  if (!json_given(src)) return read_glsl(r, source, GLSL_EFFECT, &effect->glsl);
  if (json_given(source)) return wrong(r, src, "Give \"source\" or \"src\", not both.");
  int file = resolve_file(r, NAME_GLSL, src);
  if (file == NONE) return false;
  const char *text = r->scene->lookup->glsl_files[file];
  return !text || translate_glsl(r, src, text, GLSL_EFFECT, &effect->glsl); // else read again once it is provided
}

static bool read_effect(Reader *r, Node *node, Effect *effect) {
  Node *found[MAX_KEYS];
  if (!READ_KEYS(r, node, effect_keys, effect, &default_effect, found) || !read_effect_glsl(r, node, found, effect) ||
      !read_params(r, node, found[AT_PARAMS], &effect->glsl, NONE, &effect->params))
    return false;
  if (!effect->name) effect->name = "effect";
  Node *camera = found[AT_CAMERA];
  if (camera) effect->render_camera = NONE;
  return !json_given(camera) || resolve_target(r, camera, OF_CAMERAS, &(int){0}, &effect->render_camera);
}

// The effect that a key of a patch's map names, or NONE.
static int find_effect(Reader *r, Node *member, const Camera *camera) {
  Nearest search = {.wanted = member->string};
  int named = NONE, numbered = NONE;
  for (int i = 0; i < camera->effect_count; i++) {
    const Effect *effect = &camera->effects[i];
    char number[4];
    text_add(&TEXT_IN(number), "%d", i);
    nearest_name(&search, effect->name);
    if (!strcmp(number, member->string)) numbered = i;
    if (effect->stock ? same_name(effect->name, member->string) : !strcmp(effect->name, member->string))
      named = named == NONE ? i : NOT_UNIQUE;
  }
  if (numbered != NONE) return numbered;
  if (named >= 0) return named;
  if (named == NONE) unknown(r, member, "effect", member->string, search.best);
  else wrong(r, member, "More than one effect is named %q. Use its index.", member->string);
  placed_at_key(r, member);
  return NONE;
}

bool read_effects(Reader *r, Node *node, Camera *camera) {
  bool changes = r->patching && node->type == cJSON_Object;
  int count = changes ? camera->effect_count : json_count(node);
  if (changes ? !is_small_map(r, node, MAX_EFFECTS, "effects on a camera")
              : !is_list(r, node) || !within_limit(r, node, count, MAX_EFFECTS, "effects on a camera"))
    return false;
  Effect *effects = READER_NEW(r, Effect, count), *next = effects;
  if (!effects) return false;
  for (int i = 0; i < count; i++) effects[i] = changes ? camera->effects[i] : default_effect;
  r->new_glsl = !changes;
  EACH(item, node) {
    bool ok;
    if (changes) {
      int index = find_effect(r, item, camera);
      ok = index != NONE && read_effect(r, item, &effects[index]);
    } else {
      ok = item->type == cJSON_String ? use_stock_effect(r, item, item->valuestring, next) : read_effect(r, item, next);
      next++;
    }
    if (!ok) return false;
  }
  camera->effects = effects;
  camera->effect_count = count;
  return true;
}
