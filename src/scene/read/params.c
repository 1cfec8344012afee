// Flattens the values of params to floats, merges them with earlier ones, and checks them against uniforms.
#include "scene/read/params.h"

#include "scene/read/values.h"
#include "scene/table.h"
#include "shader/glsl.h"

#include <assert.h>
#include <string.h>

enum { MAX_PARAMS = 64 };          // of one material or effect
enum { MAX_PARAM_NUMBERS = 4096 }; // in one param

// ---- Values

typedef struct Numbers {
  float values[MAX_PARAM_NUMBERS];
  int count;
} Numbers;

// Reads anything but a list: a colour, a vector by keys, a boolean or a number. Returns how many numbers it has, or 0.
static int read_leaf(Reader *reader, Node *node, float values[MAX_COMPONENTS]) {
  if (camtex_value_looks_like_color(node)) return camtex_value_read_color(reader, node, RANGE_FINITE, values);
  if (cJSON_IsObject(node)) return camtex_value_read_floats(reader, node, 2, 4, RANGE_FINITE, values);

  bool truth;
  if (camtex_value_as_bool(node, &truth)) values[0] = truth ? 1 : 0;
  else if (!camtex_value_read_float(reader, node, RANGE_FINITE, &values[0])) return 0;
  return 1;
}

// Appends the numbers of a value, in which lists may nest to any depth.
static bool flatten(Reader *reader, Node *node, Numbers *numbers) {
  if (cJSON_IsArray(node)) {
    EACH(item, node) {
      if (!flatten(reader, item, numbers)) return false;
    }
    return true;
  }

  float leaf[MAX_COMPONENTS] = {0};
  int count = read_leaf(reader, node, leaf);
  if (count == 0) return false;
  if (!camtex_reader_check_limit(reader, node, numbers->count + count, MAX_PARAM_NUMBERS, "numbers in a param"))
    return false;
  memcpy(numbers->values + numbers->count, leaf, count * sizeof *leaf);
  numbers->count += count;
  return true;
}

// Copies a param, with its name and values, into the reader's pool.
static bool copy_param(Reader *reader, Param param, Param *copy) {
  float *values = READER_NEW(reader, float, param.count);
  const char *name = camtex_reader_copy(reader, param.name);
  if (!values || !name) return false;
  memcpy(values, param.values, param.count * sizeof *values);
  *copy = (Param){.name = name, .values = values, .count = param.count};
  return true;
}

static bool read_param(Reader *reader, Node *member, Param *param) {
  Numbers numbers;
  numbers.count = 0; // the 16 kB of values need no clearing
  if (!flatten(reader, member, &numbers)) return false;
  return copy_param(reader, (Param){.name = member->string, .values = numbers.values, .count = numbers.count}, param);
}

// ---- Checks

// The material or effect whose params are being read.
typedef struct ParamOwner {
  Node *node;
  const Effect *effect; // NULL for a material
  int shader;           // of a material
} ParamOwner;

// A material's param may be meant for a replacement shader, so a uniform of any shader in the scene will do. The error
// is the one from the material's own shader.
static bool fits_some_shader(Reader *reader, const Shader *own, const Param *param) {
  if (camtex_glsl_check_param(&own->fragment, &own->vertex, param, reader->error)) return true;
  for (int i = 0; i < reader->scene->shader_count; i++) {
    const Shader *other = &reader->scene->shaders[i];
    CamtexError ignored;
    if (camtex_glsl_check_param(&other->fragment, &other->vertex, param, &ignored)) return true;
  }
  return false;
}

static bool check_material_param(Reader *reader, int shader, const Param *param) {
  assert(shader >= 0 && shader < reader->scene->shader_count);
  const Shader *own = &reader->scene->shaders[shader];
  if (!own->vertex.text && !own->fragment.text) return true; // there are no uniforms to compare it with
  if (camtex_table_get(&reader->checked_params, shader, param->name) == param->count) return true;

  if (!fits_some_shader(reader, own, param)) return false;
  return camtex_table_set(&reader->checked_params, shader, param->name, param->count) ||
         camtex_fail_memory(reader->error);
}

// The caller places the error.
static bool check_param(Reader *reader, const ParamOwner *owner, const Param *param) {
  if (!owner->effect) return check_material_param(reader, owner->shader, param);
  // An effect whose GLSL is in a file is read again once the file has arrived, and its params are checked then.
  const Glsl *glsl = &owner->effect->glsl;
  return !glsl->text || camtex_glsl_check_param(glsl, NULL, param, reader->error);
}

// ---- Merging

// The result lies wholly in the reader's pool. Old params are copied too, so that their patch's pool can be freed.
static bool merge_params(Reader *reader, const ParamOwner *owner, Params *params) {
  Node *map = json_member(owner->node, "params");
  Params old = cJSON_IsNull(map) ? (Params){0} : *params;
  *params = (Params){0};
  if (!camtex_value_check_small_map(reader, map, MAX_PARAMS, "params")) return false;

  int max_count = old.count + json_count(map);
  if (max_count == 0) return true;
  Param *merged = READER_NEW(reader, Param, max_count);
  if (!merged) return false;
  int count = 0;

  for (int i = 0; i < old.count; i++) {
    if (cJSON_GetObjectItemCaseSensitive(map, old.items[i].name)) continue; // it is replaced or removed
    Param *param = &merged[count++];
    if (!copy_param(reader, old.items[i], param)) return false;
    if (!check_param(reader, owner, param)) return camtex_reader_place_error(reader, owner->node);
  }

  EACH(member, map) {
    if (!json_given(member)) continue;
    Param *param = &merged[count++];
    if (!read_param(reader, member, param)) return false;
    if (!check_param(reader, owner, param)) return camtex_reader_place_error_at_key(reader, member);
  }

  *params = (Params){.items = merged, .count = count};
  return camtex_reader_check_limit(reader, owner->node, count, MAX_PARAMS, "params");
}

bool camtex_scene_read_material_params(Reader *reader, Node *node, Material *material) {
  return merge_params(reader, &(ParamOwner){.node = node, .shader = material->shader}, &material->params);
}

bool camtex_scene_read_effect_params(Reader *reader, Node *node, Effect *effect) {
  return merge_params(reader, &(ParamOwner){.node = node, .effect = effect}, &effect->params);
}
