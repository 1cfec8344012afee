// Checks and converts single values, with a table of the ranges that numbers may have.
#include "scene/read/values.h"

#include "base/none.h"
#include "base/text.h"
#include "base/unicode.h"
#include "scene/read/words.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

// Most numbers end up as floats, so "finite" and "above 0" mean that they still are so as floats.
static const struct RangeRule {
  double min, max; // both are allowed
  bool whole;
  const char *wanted; // completes "KEY must be ..."
} range_rules[RANGE_COUNT] = {
    [RANGE_FINITE] = {.min = -FLT_MAX, .max = FLT_MAX, .wanted = "a finite number"},
    [RANGE_NOT_NEGATIVE] = {.min = 0, .max = FLT_MAX, .wanted = "a finite number from 0 up"},
    [RANGE_POSITIVE] = {.min = FLT_MIN, .max = FLT_MAX, .wanted = "a finite number above 0"},
    // The maximum still rounds to a float below 180.
    [RANGE_FIELD_OF_VIEW] = {.min = FLT_MIN, .max = 179.99999, .wanted = "above 0 and below 180"},
    [RANGE_RESOLUTION_SCALE] = {.min = FLT_MIN, .max = 16, .wanted = "above 0 and at most 16"},
    [RANGE_FRACTION] = {.min = 0, .max = 1, .wanted = "from 0 to 1"},
    [RANGE_BRIGHTNESS] = {.min = 0, .max = 16, .wanted = "from 0 to 16"},

    [RANGE_IMAGE_SIDE] = {.min = 1, .max = MAX_IMAGE_SIDE, .whole = true, .wanted = "a whole number from 1 to 8192"},
    [RANGE_LAYER] = {.min = 0, .max = 31, .whole = true, .wanted = "a whole number from 0 to 31"},
    [RANGE_QUEUE] = {.min = 0, .max = MAX_QUEUE, .whole = true, .wanted = "a whole number from 0 to 5000"},
    // -1 stands for the queue of the material's shader.
    [RANGE_MATERIAL_QUEUE] = {.min = -1, .max = MAX_QUEUE, .whole = true, .wanted = "a whole number from -1 to 5000"},
    [RANGE_TEXTURE_FLAGS] = {.min = 0, .max = FLAG_ALL, .whole = true, .wanted = "a whole number from 0 to 7"},
    // A mask may be written signed or unsigned.
    [RANGE_LAYER_MASK] = {.min = INT32_MIN,
                          .max = UINT32_MAX,
                          .whole = true,
                          .wanted = "a list of layers or a 32-bit mask"},
    [RANGE_INDEX] = {.min = 0, .max = INT32_MAX, .whole = true, .wanted = "a whole number from 0 up"},
};

static const char *const vector_components[] = {"x", "y", "z", "w", NULL};
static const char *const color_components[] = {"r", "g", "b", "a", NULL};

// ---- Types

bool camtex_value_check_list(Reader *reader, Node *node) {
  return !json_given(node) || cJSON_IsArray(node) || camtex_reader_fail_expected(reader, node, "a list");
}

bool camtex_value_check_object(Reader *reader, Node *node) {
  return !json_given(node) || cJSON_IsObject(node) || camtex_reader_fail_expected(reader, node, "an object");
}

bool camtex_value_check_string(Reader *reader, Node *node) {
  return cJSON_IsString(node) || camtex_reader_fail_expected(reader, node, "a string");
}

bool camtex_value_check_small_map(Reader *reader, Node *map, int limit, const char *what) {
  if (!camtex_value_check_object(reader, map) || !camtex_reader_check_limit(reader, map, json_count(map), limit, what))
    return false;
  EACH(member, map) {
    for (Node *earlier = map->child; earlier != member; earlier = earlier->next)
      if (strcmp(earlier->string, member->string) == 0) return camtex_reader_fail_duplicate(reader, member);
  }
  return true;
}

bool camtex_value_is_ignored_key(const char *key) {
  return key[0] == '$' || key[0] == '_' || strncasecmp(key, "x-", 2) == 0;
}

// ---- Scalars

bool camtex_value_as_bool(Node *node, bool *value) {
  static const char *const true_words[] = {"true", "On", NULL};
  static const char *const false_words[] = {"false", "Off", NULL};
  if (!cJSON_IsString(node)) {
    *value = cJSON_IsTrue(node);
    return cJSON_IsBool(node);
  }
  *value = camtex_words_find(true_words, node->valuestring) != NONE;
  return *value || camtex_words_find(false_words, node->valuestring) != NONE;
}

bool camtex_value_read_string(Reader *reader, Node *node, const char **value) {
  if (!camtex_value_check_string(reader, node)) return false;
  *value = camtex_reader_copy(reader, node->valuestring);
  return *value != NULL;
}

bool camtex_value_read_double(Reader *reader, Node *node, Range range, double *value) {
  assert(range < RANGE_COUNT);
  const struct RangeRule *rule = &range_rules[range];
  double number;
  if (!camtex_json_as_number(node, &number)) {
    camtex_reader_fail_expected(reader, node, rule->whole ? rule->wanted : "a number");
    return false;
  }

  if (number < rule->min || number > rule->max || (rule->whole && number != floor(number))) {
    camtex_reader_fail_expected(reader, node, rule->wanted);
    // A very large image is not a mistake in the scene. It is more than camtex supports.
    if (range == RANGE_IMAGE_SIDE && number > rule->max) reader->error->code = CAMTEX_LIMIT;
    return false;
  }
  *value = number;
  return true;
}

bool camtex_value_read_float(Reader *reader, Node *node, Range range, float *value) {
  double number;
  if (!camtex_value_read_double(reader, node, range, &number)) return false;
  *value = (float)number;
  return true;
}

bool camtex_value_read_int(Reader *reader, Node *node, Range range, int *value) {
  assert(range_rules[range].whole && range_rules[range].max <= INT32_MAX);
  double number;
  if (!camtex_value_read_double(reader, node, range, &number)) return false;
  *value = (int)number;
  return true;
}

// ---- Vectors

// What a vector or a colour may look like.
typedef struct VectorForm {
  Words components; // the keys of its spelling as an object
  int min_count, max_count;
  Range range;
} VectorForm;

static int read_vector_list(Reader *reader, Node *node, VectorForm form, double *values) {
  int count = json_count(node); // 0 for what is not a list
  if (count < form.min_count || count > form.max_count) {
    char wanted[32];
    if (form.min_count == form.max_count) camtex_text_add(&TEXT_IN(wanted), "a list of %d numbers", form.min_count);
    else camtex_text_add(&TEXT_IN(wanted), "a list of %d or %d numbers", form.min_count, form.max_count);
    camtex_reader_fail_expected(reader, node, wanted);
    return 0;
  }

  int component = 0;
  EACH(item, node) {
    if (!camtex_value_read_double(reader, item, form.range, &values[component++])) return 0;
  }
  return count;
}

// Names of one letter are all equally near, so the suggestion is the first component that is still missing.
static void fail_unknown_component(Reader *reader, Node *member, VectorForm form, const bool seen[MAX_COMPONENTS]) {
  int missing = 0;
  while (missing + 1 < form.max_count && seen[missing]) missing++;
  camtex_reader_fail_unknown(reader, member, "key", member->string, form.components[missing]);
  camtex_reader_place_error_at_key(reader, member);
}

static int read_vector_object(Reader *reader, Node *node, VectorForm form, double *values) {
  bool seen[MAX_COMPONENTS] = {false};
  int count = form.min_count;
  EACH(member, node) {
    if (camtex_value_is_ignored_key(member->string)) continue;
    int component = camtex_words_find(form.components, member->string);
    if (component == NONE || component >= form.max_count) {
      fail_unknown_component(reader, member, form, seen);
      return 0;
    }
    if (seen[component]) {
      camtex_reader_fail_duplicate(reader, member);
      return 0;
    }
    seen[component] = true;

    if (!json_given(member)) continue;
    if (!camtex_value_read_double(reader, member, form.range, &values[component])) return 0;
    if (component >= count) count = component + 1;
  }
  return count;
}

static int read_vector(Reader *reader, Node *node, VectorForm form, double *values) {
  assert(form.min_count >= 1 && form.min_count <= form.max_count && form.max_count <= MAX_COMPONENTS);
  if (cJSON_IsObject(node)) return read_vector_object(reader, node, form, values);
  return read_vector_list(reader, node, form, values);
}

static int read_float_vector(Reader *reader, Node *node, VectorForm form, float *values) {
  double doubles[MAX_COMPONENTS] = {0};
  for (int i = 0; i < form.max_count; i++) doubles[i] = values[i];
  int count = read_vector(reader, node, form, doubles);
  for (int i = 0; i < count; i++) values[i] = (float)doubles[i];
  return count;
}

int camtex_value_read_doubles(Reader *reader, Node *node, int min_count, int max_count, Range range, double *values) {
  VectorForm form = {.components = vector_components, .min_count = min_count, .max_count = max_count, .range = range};
  return read_vector(reader, node, form, values);
}

int camtex_value_read_floats(Reader *reader, Node *node, int min_count, int max_count, Range range, float *values) {
  VectorForm form = {.components = vector_components, .min_count = min_count, .max_count = max_count, .range = range};
  return read_float_vector(reader, node, form, values);
}

bool camtex_value_read_scale(Reader *reader, Node *node, double scale[3]) {
  if (cJSON_IsArray(node) || cJSON_IsObject(node))
    return camtex_value_read_doubles(reader, node, 3, 3, RANGE_FINITE, scale) > 0;
  if (!camtex_value_read_double(reader, node, RANGE_FINITE, &scale[0])) return false;
  scale[1] = scale[2] = scale[0];
  return true;
}

// ---- Colours

// Reads a colour as CSS writes it in hexadecimal. Returns the number of channels, or 0 if it is not one.
static int parse_hex_color(const char *text, float rgba[4]) {
  if (text[0] != '#') return 0;
  const char *digits = text + 1;
  size_t length = strlen(digits);
  if (length != 3 && length != 4 && length != 6 && length != 8) return 0;

  int digits_per_channel = length <= 4 ? 1 : 2;
  int channel_count = (int)length / digits_per_channel;
  for (int i = 0; i < channel_count; i++) {
    int level = camtex_unicode_read_hex(digits + i * digits_per_channel, digits_per_channel);
    if (level < 0) return 0;
    if (digits_per_channel == 1) level *= 0x11; // the digit is doubled, so that #f80 is #ff8800
    rgba[i] = (float)level / 255;
  }
  return channel_count;
}

int camtex_value_read_color(Reader *reader, Node *node, Range range, float rgba[4]) {
  static const float opaque_black[4] = {0, 0, 0, 1};
  memcpy(rgba, opaque_black, sizeof opaque_black);
  if (!cJSON_IsString(node)) {
    VectorForm form = {.components = color_components, .min_count = 3, .max_count = 4, .range = range};
    return read_float_vector(reader, node, form, rgba);
  }

  int channel_count = parse_hex_color(node->valuestring, rgba);
  if (channel_count == 0) camtex_reader_fail_expected(reader, node, "\"#rrggbb\" or a list of 3 or 4 numbers");
  return channel_count;
}

bool camtex_value_looks_like_color(Node *node) {
  if (cJSON_IsString(node)) return node->valuestring[0] == '#';
  EACH(member, node) {
    if (member->string && camtex_words_find(color_components, member->string) != NONE) return true;
  }
  return false;
}
