// Flattens the values of params to floats, and merges them with earlier ones.
#include "scene/read/params.h"

#include "scene/read/values.h"
#include "scene/read/words.h"
#include "shader/params.h"

#include <string.h>

enum { MAX_PARAMS = 64 };          // of one material, effect or step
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
  for (int i = 0; i < param.count; i++) values[i] = param.values[i];
  *copy = (Param){.name = name, .source = param.source, .values = values, .count = param.count};
  return true;
}

static bool read_camera_param(Reader *reader, Node *member, Param *param) {
  enum { FIRST = PARAM_NUMBERS + 1 };
  int index;
  if (!camtex_words_read(reader, member, camtex_param_source_names + FIRST, &index)) return false;
  return copy_param(reader, (Param){.name = member->string, .source = FIRST + index}, param);
}

static bool read_param(Reader *reader, Node *member, Param *param) {
  if (cJSON_IsString(member) && member->valuestring[0] == '$') return read_camera_param(reader, member, param);

  Numbers numbers;
  numbers.count = 0; // the 16 kB of values need no clearing
  if (!flatten(reader, member, &numbers)) return false;
  return copy_param(reader, (Param){.name = member->string, .values = numbers.values, .count = numbers.count}, param);
}

// ---- Merging

// Old params are copied too, so that their patch's pool can be freed.
bool camtex_scene_read_params(Reader *reader, Node *map, Node *place, Params *params) {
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
    if (!copy_param(reader, old.items[i], &merged[count++])) return false;
  }
  EACH(member, map) {
    if (json_given(member) && !read_param(reader, member, &merged[count++])) return false;
  }

  *params = (Params){.items = merged, .count = count};
  return camtex_reader_check_limit(reader, place, count, MAX_PARAMS, "params");
}
