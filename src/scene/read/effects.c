// The keys of an effect, where its GLSL comes from, and how a patch addresses one.
#include "scene/read/effects.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "scene/read/glsl_source.h"
#include "scene/read/keys.h"
#include "scene/read/params.h"
#include "scene/read/references.h"
#include "scene/read/values.h"
#include "shader/stock_effects.h"

#include <assert.h>
#include <string.h>

enum { MAX_CAMERA_RENDERS = 64 }; // that rendering one camera sets off through `renderCamera`

static const Key effect_keys[] = {
    {.name = "name", .type = KEY_STRING, KEY_FIELD(Effect, name)},
    {.name = "source"},
    {.name = "src"},
    {.name = "params"},
    {.name = "renderCamera"},
    {.name = "enabled", .type = KEY_BOOL, KEY_FIELD(Effect, enabled)},
};

static const Effect default_effect = {.enabled = true, .stock = true, .render_camera = NONE};

// ---- One effect

// `node` is the place for errors, and `name` may be NULL.
static bool use_stock_effect(Reader *reader, Node *node, const char *name, Effect *effect) {
  if (!name)
    return camtex_reader_fail(reader, node,
                              "An effect needs the \"name\" of a stock effect, a \"source\" or a \"src\".");

  Nearest search = {.wanted = name};
  for (const StockEffect *stock = camtex_stock_effects; stock->name; stock++) {
    if (camtex_names_match(stock->name, name)) {
      effect->name = stock->name;
      return camtex_scene_translate_glsl(reader, node, stock->source, GLSL_EFFECT, &effect->glsl);
    }
    camtex_names_consider(&search, stock->name);
  }
  return camtex_reader_fail_unknown(reader, node, "stock effect", name, search.best);
}

static bool use_glsl_file(Reader *reader, Node *url, Effect *effect) {
  int file = camtex_reference_resolve_file(reader, NAME_GLSL, url);
  if (file == NONE) return false;
  // If the file has yet to arrive, the effect stays without GLSL until the cameras are read for the second time.
  const char *text = reader->scene->lookup->glsl_files[file];
  return !text || camtex_scene_translate_glsl(reader, url, text, GLSL_EFFECT, &effect->glsl);
}

// The GLSL is the `source`, or the file `src`, or failing both the stock effect of that `name`. Beside a `source` or a
// `src` the name is only a label.
static bool read_effect_glsl(Reader *reader, Node *node, Effect *effect) {
  Node *name = json_member(node, "name"), *source = json_member(node, "source"), *src = json_member(node, "src");
  if (source || src) effect->stock = !json_given(source) && !json_given(src);

  bool needs_stock_glsl = effect->stock && (name || !effect->glsl.text);
  if (!source && !src && !needs_stock_glsl) return true;
  reader->new_glsl = true;

  if (effect->stock) return use_stock_effect(reader, name ? name : node, effect->name, effect);
  if (json_given(source) && json_given(src))
    return camtex_reader_fail(reader, src, "Give \"source\" or \"src\", not both.");
  if (json_given(source)) return camtex_scene_read_glsl(reader, source, GLSL_EFFECT, &effect->glsl);
  return use_glsl_file(reader, src, effect);
}

static bool read_render_camera(Reader *reader, Node *node, Effect *effect) {
  if (!node) return true;
  ObjectOrCamera found = {.object = NONE, .camera = NONE};
  if (json_given(node) && !camtex_reference_resolve_target(reader, node, AMONG_CAMERAS, &found)) return false;
  effect->render_camera = found.camera;
  return true;
}

static bool read_effect(Reader *reader, Node *node, Effect *effect) {
  if (!READ_KEYS(reader, node, effect_keys, effect, &default_effect)) return false;
  if (!read_effect_glsl(reader, node, effect) || !camtex_scene_read_effect_params(reader, node, effect)) return false;
  if (!effect->name) effect->name = "effect";
  return read_render_camera(reader, json_member(node, "renderCamera"), effect);
}

// ---- A new list

static bool read_effect_list(Reader *reader, Node *list, Camera *camera) {
  if (!camtex_value_check_list(reader, list)) return false;
  if (!camtex_reader_check_limit(reader, list, json_count(list), MAX_EFFECTS, "effects on a camera")) return false;
  Effect *effects = READER_NEW(reader, Effect, json_count(list));
  if (!effects) return false;
  reader->new_glsl = true;

  int count = 0;
  EACH(item, list) {
    Effect *effect = &effects[count++];
    *effect = default_effect;
    bool ok = cJSON_IsString(item) ? use_stock_effect(reader, item, item->valuestring, effect)
                                   : read_effect(reader, item, effect);
    if (!ok) return false;
  }

  camera->effects = effects;
  camera->effect_count = count;
  return true;
}

// ---- Changes to the effects that are there

// The effect whose index, in decimal, is `key`, or NONE.
static int find_effect_by_index(const Camera *camera, const char *key) {
  for (int i = 0; i < camera->effect_count; i++) {
    char digits[12];
    camtex_text_add(&TEXT_IN(digits), "%d", i);
    if (strcmp(digits, key) == 0) return i;
  }
  return NONE;
}

// The effect with this name, NONE or NOT_UNIQUE. Like camtex's other words, a stock name matches in any letter case.
static int find_effect_by_name(const Camera *camera, const char *name) {
  int found = NONE;
  for (int i = 0; i < camera->effect_count; i++) {
    const Effect *effect = &camera->effects[i];
    bool matches = effect->stock ? camtex_names_match(effect->name, name) : strcmp(effect->name, name) == 0;
    if (matches) found = found == NONE ? i : NOT_UNIQUE;
  }
  return found;
}

// The effect that a key of a patch's map stands for, or NONE after an error.
static int resolve_effect(Reader *reader, Node *member, const Camera *camera) {
  const char *key = member->string;
  int index = find_effect_by_index(camera, key);
  if (index == NONE) index = find_effect_by_name(camera, key);
  if (index >= 0) return index;

  if (index == NOT_UNIQUE) {
    camtex_reader_fail(reader, member, "More than one effect is named %s. Use its index.", camtex_quote(key).text);
  } else {
    Nearest search = {.wanted = key};
    for (int i = 0; i < camera->effect_count; i++) camtex_names_consider(&search, camera->effects[i].name);
    camtex_reader_fail_unknown(reader, member, "effect", key, search.best);
  }
  camtex_reader_place_error_at_key(reader, member);
  return NONE;
}

// The changes go to a copy of the list, so that the patch can be undone, and so that its keys mean the old names even
// if it renames an effect.
static bool read_effect_changes(Reader *reader, Node *map, Camera *camera) {
  if (!camtex_value_check_small_map(reader, map, MAX_EFFECTS, "effects on a camera")) return false;
  Effect *effects = READER_NEW(reader, Effect, camera->effect_count);
  if (!effects) return false;
  for (int i = 0; i < camera->effect_count; i++) effects[i] = camera->effects[i];

  EACH(member, map) {
    int index = resolve_effect(reader, member, camera);
    if (index == NONE || !read_effect(reader, member, &effects[index])) return false;
  }
  camera->effects = effects;
  return true;
}

// ---- Chains of cameras

// A depth-first walk along `renderCamera`. Two effects may name the same camera, which is then rendered twice, so even
// without a loop the number of renders can grow exponentially along a chain.
typedef struct RenderWalk {
  Node *place; // for errors
  bool on_path[MAX_CAMERAS];
  int render_count;
} RenderWalk;

static bool walk_renders(Reader *reader, RenderWalk *walk, int index) {
  assert(index >= 0 && index < reader->scene->camera_count);
  const Camera *camera = &reader->scene->cameras[index];
  if (walk->on_path[index])
    return camtex_reader_fail(reader, walk->place, "\"renderCamera\" forms a loop through %s.",
                              camtex_quote(camera->name).text);

  walk->on_path[index] = true;
  for (int i = 0; i < camera->effect_count; i++) {
    int next = camera->effects[i].render_camera;
    if (next == NONE) continue;
    walk->render_count++;
    if (!camtex_reader_check_limit(reader, walk->place, walk->render_count, MAX_CAMERA_RENDERS,
                                   "renderCamera steps for a camera"))
      return false;
    if (!walk_renders(reader, walk, next)) return false;
  }
  walk->on_path[index] = false;
  return true;
}

// One camera's new effects can lengthen the chain of any other, so all are checked.
static bool check_render_chains(Reader *reader, Node *place) {
  for (int i = 0; i < reader->scene->camera_count; i++)
    if (!walk_renders(reader, &(RenderWalk){.place = place}, i)) return false;
  return true;
}

bool camtex_scene_read_effects(Reader *reader, Node *node, Camera *camera) {
  bool is_changes = reader->patching && cJSON_IsObject(node);
  bool ok = is_changes ? read_effect_changes(reader, node, camera) : read_effect_list(reader, node, camera);
  return ok && check_render_chains(reader, node);
}
