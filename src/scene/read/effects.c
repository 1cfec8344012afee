// The keys of an effect, where its code comes from, and how a patch addresses one.
#include "scene/read/effects.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "scene/read/code.h"
#include "scene/read/effect_code.h"
#include "scene/read/keys.h"
#include "scene/read/references.h"
#include "scene/read/steps.h"
#include "scene/read/targets.h"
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
    {.name = "textures"},
    {.name = "keywords"},
    {.name = "targets"},
    {.name = "steps"},
    {.name = "pass"},
    {.name = "beforeTransparent"},
    {.name = "renderCamera"},
    {.name = "enabled", .type = KEY_BOOL, KEY_FIELD(Effect, enabled)},
};

static const Effect default_effect = {.enabled = true, .stock = true, .render_camera = NONE};

// ---- Code

// `node` is the place for errors, and `name` may be NULL.
static bool use_stock_effect(Reader *reader, Node *node, const char *name, Effect *effect) {
  if (!name)
    return camtex_reader_fail(reader, node,
                              "An effect needs the \"name\" of a stock effect, a \"source\" or a \"src\".");

  Nearest search = {.wanted = name};
  for (const StockEffect *stock = camtex_stock_effects; stock->name; stock++) {
    if (camtex_names_match(stock->name, name)) {
      effect->name = stock->name;
      effect->stock_keys = stock->keys;
      return camtex_code_use_stock(reader, node, stock->source, &effect->code);
    }
    camtex_names_consider(&search, stock->name);
  }
  return camtex_reader_fail_unknown(reader, node, "stock effect", name, search.best);
}

// The code is the `source`, or the file `src`, or failing both the stock effect of that `name`. Beside a `source` or a
// `src` the name is only a label. Sets `*is_new` if the effect gets code.
static bool read_effect_code(Reader *reader, Node *node, Effect *effect, bool *is_new) {
  Node *name = json_member(node, "name"), *source = json_member(node, "source"), *src = json_member(node, "src");
  if (source || src) effect->stock = !json_given(source) && !json_given(src);

  *is_new = source || src || (effect->stock && (name || !effect->code.source.text));
  if (!*is_new) return true;
  effect->stock_keys = effect->compiled_with = NULL;
  effect->subshader = NULL;
  bool ok = effect->stock ? use_stock_effect(reader, name ? name : node, effect->name, effect)
                          : camtex_code_read(reader, node, &effect->code);
  // Which branch of an #if is compiled may depend on the device, so any mention counts.
  const char *text = ok ? effect->code.source.text : NULL;
  effect->may_discard = text && (strstr(text, "discard") || strstr(text, "clip") || strstr(text, "##"));
  return ok;
}

// ---- Targets and steps

// The keys that say how an effect is drawn. Any may be NULL.
typedef struct DrawingKeys {
  Node *targets, *steps, *before_transparent;
} DrawingKeys;

static DrawingKeys find_drawing_keys(Node *node) {
  return (DrawingKeys){.targets = json_member(node, "targets"),
                       .steps = json_member(node, "steps"),
                       .before_transparent = json_member(node, "beforeTransparent")};
}

static bool read_before_transparent(Reader *reader, Node *node, Effect *effect) {
  if (!json_given(node) || camtex_value_as_bool(node, &effect->before_transparent)) return true;
  return camtex_reader_fail_expected(reader, node, "true or false");
}

// Reads a stock effect's JSON as the scene's would be read, so the scene's own keys can then change it as a patch does.
static bool read_stock_keys(Reader *reader, Effect *effect) {
  Json scene_json = reader->json;
  reader->json = (Json){0};
  bool ok = camtex_json_parse(&reader->json, effect->stock_keys, strlen(effect->stock_keys), reader->error);
  if (ok) {
    DrawingKeys keys = find_drawing_keys(reader->json.root);
    ok = read_before_transparent(reader, keys.before_transparent, effect) &&
         camtex_scene_read_targets(reader, keys.targets, effect) &&
         camtex_scene_read_steps(reader, keys.steps, NULL, reader->json.root, effect);
  }
  camtex_json_free(&reader->json);
  reader->json = scene_json;
  return ok;
}

// Puts back the default of each drawing key that is null, or of all three. A stock effect's defaults are its own.
static bool restore_drawing_keys(Reader *reader, DrawingKeys *keys, bool all, Effect *effect) {
  bool targets = all || cJSON_IsNull(keys->targets), steps = all || cJSON_IsNull(keys->steps);
  bool before_transparent = all || cJSON_IsNull(keys->before_transparent);
  if (!targets && !steps && !before_transparent) return true;

  Effect defaults = {.stock_keys = effect->stock_keys};
  if (effect->stock_keys && !read_stock_keys(reader, &defaults)) return false;
  if (targets) {
    effect->targets = defaults.targets;
    effect->target_count = defaults.target_count;
  }
  if (steps && (effect->lists_steps || defaults.lists_steps)) {
    effect->steps = defaults.steps;
    effect->step_count = defaults.step_count;
    effect->lists_steps = defaults.lists_steps;
  }
  if (before_transparent) effect->before_transparent = defaults.before_transparent;

  if (!json_given(keys->targets)) keys->targets = NULL;
  if (!json_given(keys->steps)) keys->steps = NULL;
  return true;
}

// ---- One effect

static bool read_render_camera(Reader *reader, Node *node, Effect *effect) {
  if (!node) return true;
  ObjectOrCamera found = {.object = NONE, .camera = NONE};
  if (json_given(node) && !camtex_reference_resolve_target(reader, node, AMONG_CAMERAS, &found)) return false;
  effect->render_camera = found.camera;
  return true;
}

// Whether the node has a key that may change what the effect's programs declare, run or sample.
static bool affects_programs(Node *node) {
  static const char *const keys[] = {"textures", "keywords", "targets", "steps", "pass"};
  for (int i = 0; i < COUNT_OF(keys); i++)
    if (json_member(node, keys[i])) return true;
  return false;
}

// `node` is an object, or the name of a stock effect.
static bool read_effect(Reader *reader, Node *node, Effect *effect) {
  if (cJSON_IsString(node)) effect->name = node->valuestring; // the stock effect's own spelling replaces it
  else if (!READ_KEYS(reader, node, effect_keys, effect, &default_effect)) return false;

  bool had_stock_keys = effect->stock_keys != NULL, new_code;
  if (!read_effect_code(reader, node, effect, &new_code)) return false;
  if (!effect->name) effect->name = "effect";

  DrawingKeys keys = find_drawing_keys(node);
  if (new_code || keys.targets) effect->serial = ++reader->scene->lookup->last_effect_serial;
  if (new_code || affects_programs(node)) reader->new_programs = true;

  // A stock effect's targets and steps come and go with its code.
  bool restores_all = new_code && (had_stock_keys || effect->stock_keys);
  return restore_drawing_keys(reader, &keys, restores_all, effect) &&
         read_before_transparent(reader, keys.before_transparent, effect) &&
         camtex_scene_read_targets(reader, keys.targets, effect) &&
         camtex_scene_read_steps(reader, keys.steps, json_member(node, "pass"), node, effect) &&
         camtex_scene_read_shader_inputs(reader, node, node, effect, &effect->inputs) &&
         read_render_camera(reader, json_member(node, "renderCamera"), effect) &&
         (!reader->has_files || camtex_effect_code_check(reader, node, effect));
}

// ---- A new list

static bool read_effect_list(Reader *reader, Node *list, Camera *camera) {
  if (!camtex_value_check_list(reader, list)) return false;
  if (!camtex_reader_check_limit(reader, list, json_count(list), MAX_EFFECTS, "effects on a camera")) return false;
  Effect *effects = READER_NEW(reader, Effect, json_count(list));
  if (!effects) return false;
  reader->new_programs = true;

  int count = 0;
  EACH(item, list) {
    Effect *effect = &effects[count++];
    *effect = default_effect;
    if (!read_effect(reader, item, effect)) return false;
  }

  camera->effects = effects;
  camera->effect_count = count;
  return true;
}

// ---- Changes to the effects that are there

// The changes go to a copy of the list, so that the patch can be undone, and so that its keys mean the old names even
// if it renames an effect.
static bool read_effect_changes(Reader *reader, Node *map, Camera *camera) {
  if (!camtex_value_check_small_map(reader, map, MAX_EFFECTS, "effects on a camera")) return false;
  Effect *effects = READER_NEW(reader, Effect, camera->effect_count);
  if (!effects) return false;
  for (int i = 0; i < camera->effect_count; i++) effects[i] = camera->effects[i];

  EACH(member, map) {
    int index = camtex_effects_find(camera->effects, camera->effect_count, member->string, CAMTEX_SCENE, reader->error);
    if (index == NONE) return camtex_reader_place_error_at_key(reader, member);
    if (!camtex_value_check_object(reader, member) || !read_effect(reader, member, &effects[index])) return false;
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
