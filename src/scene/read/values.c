// Numbers, vectors, colours and words in every accepted spelling, and objects by a table of keys.
#include "base/decimal.h"
#include "base/names.h"
#include "scene/read/reader.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <string.h>

const char *word_at(const char *words, int index) {
  while (index--) words += strlen(words) + 1;
  return words;
}

int word_index(const char *words, const char *word) {
  for (int index = 0; *words; words = word_at(words, 1), index++)
    if (same_name(words, word)) return index;
  return NONE;
}

bool read_word(Reader *r, Node *node, const char *word, const char *words, int *index) {
  *index = word ? word_index(words, word) : NONE;
  if (*index != NONE) return true;
  char choices[320] = "one of";
  Text text = TEXT_IN(choices);
  text.length = strlen(choices);
  Nearest search = {.wanted = word ? word : ""};
  for (; *words; words = word_at(words, 1)) {
    text_add(&text, search.best ? ", %s" : " %s", words);
    nearest_name(&search, words);
  }
  if (!word) return expected(r, node, choices);
  return wrong(r, node, "Unknown value %q. Did you mean %q? It is %s.", BRIEF(word), search.best, choices);
}

bool is_list(Reader *r, Node *node) {
  return !json_given(node) || node->type == cJSON_Array || expected(r, node, "a list");
}

bool is_object(Reader *r, Node *node) {
  return !json_given(node) || node->type == cJSON_Object || expected(r, node, "an object");
}

bool is_text(Reader *r, Node *node) { return node->type == cJSON_String || expected(r, node, "a string"); }

int as_bool(Node *node) {
  if (node->type == cJSON_String) return word_index("false\0true\0Off\0On\0", node->valuestring) % 2;
  return node->type & (cJSON_True | cJSON_False) ? node->type == cJSON_True : NONE;
}

bool as_number(Node *node, double *value) {
  *value = node->valuedouble;
  if (node->type != cJSON_String) return node->type == cJSON_Number;
  char *start = node->valuestring, *end;
  while (*start == ' ') start++;
  *value = decimal_parse(start, &end);
  if (end == start) return false;
  while (*end == ' ') end++;
  return !*end;
}

static const struct {
  double least, most;
  const char *wanted;
} ranges[] = {
    [ANY] = {-FLT_MAX, FLT_MAX, "a finite number"},
    [NOT_NEGATIVE] = {0, FLT_MAX, "a finite number from 0 up"},
    [POSITIVE] = {FLT_MIN, FLT_MAX, "a finite number above 0"},
    [ANGLE] = {FLT_MIN, 179.99999, "above 0 and below 180"},
    [FACTOR] = {FLT_MIN, 16, "above 0 and at most 16"},
    [FRACTION] = {0, 1, "from 0 to 1"},
    [BRIGHTNESS] = {0, 16, "from 0 to 16"},
    [SIDE] = {1, MAX_IMAGE_SIDE, "a whole number from 1 to 8192"},
    [LAYER] = {0, 31, "a whole number from 0 to 31"},
    [QUEUE] = {0, 5000, "a whole number from 0 to 5000"},
    [MATERIAL_QUEUE] = {-1, 5000, "a whole number from -1 to 5000"},
    [FLAGS] = {0, FLAG_ALL, "a whole number from 0 to 7"},
    [MASK] = {INT32_MIN, UINT32_MAX, "a list of layers or a 32-bit mask"},
    [INDEX] = {0, INT32_MAX, "a whole number from 0 up"},
};

bool read_double(Reader *r, Node *node, Range range, double *value) {
  bool number = as_number(node, value);
  if (number && *value >= ranges[range].least && *value <= ranges[range].most &&
      (range < FIRST_WHOLE_RANGE || *value == floor(*value)))
    return true;
  expected(r, node, number || range >= FIRST_WHOLE_RANGE ? ranges[range].wanted : "a number");
  if (number && range == SIDE && *value > MAX_IMAGE_SIDE) r->error->code = CAMTEX_LIMIT;
  return false;
}

bool read_int(Reader *r, Node *node, Range range, int *value) {
  double number;
  if (!read_double(r, node, range, &number)) return false;
  *value = (int)(number > INT32_MAX ? number - 4294967296.0 : number); // a mask's top bit
  return true;
}

bool read_float(Reader *r, Node *node, Range range, float *value) {
  double number;
  if (!read_double(r, node, range, &number)) return false;
  *value = (float)number;
  return true;
}

static bool is_ignored(const char *key) { return *key == '$' || *key == '_' || ((*key | 32) == 'x' && key[1] == '-'); }

static bool unknown_key(Reader *r, Node *member, const char *nearest) {
  unknown(r, member, "key", member->string, nearest);
  return placed_at_key(r, member);
}

int read_doubles(Reader *r, Node *node, const char *components, int least, int most, Range range, double *values) {
  int count = json_count(node);
  bool keyed = node->type == cJSON_Object;
  if (!keyed && (count < least || count > most)) {
    char wanted[32];
    text_add(&TEXT_IN(wanted), least == most ? "a list of %d numbers" : "a list of %d or %d numbers", least, most);
    return expected(r, node, wanted);
  }
  int index = NONE, seen = 0;
  count = least;
  EACH(item, node) {
    if (keyed && is_ignored(item->string)) continue;
    index = keyed ? word_index(components, item->string) : index + 1;
    if (index == NONE || index >= most) {
      index = 0; // suggest the first that is missing
      while (index + 1 < most && seen >> index & 1) index++;
      return unknown_key(r, item, word_at(components, index));
    }
    if (seen >> index & 1) return duplicate(r, item);
    seen |= 1 << index;
    if (keyed && !json_given(item)) continue;
    if (!read_double(r, item, range, &values[index])) return 0;
    if (index >= count) count = index + 1;
  }
  return count;
}

int read_vector(Reader *r, Node *node, const char *components, int least, int most, Range range, float *values) {
  double wide[4] = {0};
  assert(most <= COUNT_OF(wide));
  for (int i = 0; i < most; i++) wide[i] = values[i];
  int count = read_doubles(r, node, components, least, most, range, wide);
  for (int i = 0; i < count; i++) values[i] = (float)wide[i];
  return count;
}

bool read_scale(Reader *r, Node *node, double values[3]) {
  if (node->type & (cJSON_Array | cJSON_Object)) return read_doubles(r, node, XYZW, 3, 3, ANY, values);
  if (!read_double(r, node, ANY, values)) return false;
  values[1] = values[2] = values[0];
  return true;
}

static bool read_grey(Reader *r, Node *node, Range range, float rgb[3]) {
  if (!read_float(r, node, range, rgb)) return false;
  rgb[1] = rgb[2] = rgb[0];
  return true;
}

int read_color(Reader *r, Node *node, Range range, float rgba[4]) {
  memcpy(rgba, (const float[]){0, 0, 0, 1}, 4 * sizeof(float));
  if (node->type != cJSON_String) return read_vector(r, node, RGBA, 3, 4, range, rgba);
  const char *text = node->valuestring;
  int length = (int)strlen(text) - 1, digits = length > 4 ? 2 : 1, count = length / digits;
  bool ok = *text == '#' && (count == 3 || count == 4) && count * digits == length;
  for (int i = 0; ok && i < count; i++) {
    int high = hex_digit(text[1 + i * digits]), low = hex_digit(text[(i + 1) * digits]);
    ok = high >= 0 && low >= 0;
    rgba[i] = (float)(high * 16 + low) / 255;
  }
  return ok ? count : expected(r, node, "\"#rrggbb\" or a list of 3 or 4 numbers");
}

static bool read_field(Reader *r, Node *node, const Key *key, void *field) {
  int whole = 0, count = key->size / (int)sizeof(float);
  double number;
  float rgba[4];
  switch (key->type) {
  case KEY_BOOL:
    if ((whole = as_bool(node)) == NONE) return expected(r, node, "true or false");
    break;
  case KEY_INT:
    if (!read_int(r, node, key->range, &whole)) return false;
    break;
  case KEY_WORD:
    if (!read_word(r, node, node->valuestring, word_at(key->name, 1), &whole)) return false;
    break;
  case KEY_FLOATS:
    if (count == 1) return read_float(r, node, key->range, field);
    return read_vector(r, node, XYZW, count, count, key->range, field);
  case KEY_DOUBLES:
    count = key->size / (int)sizeof(double);
    if (count == 1) return read_double(r, node, key->range, field);
    return read_doubles(r, node, XYZW, count, count, key->range, field);
  case KEY_COLOR:
    if (count == 3 && as_number(node, &number)) return read_grey(r, node, key->range, field); // of a light
    return read_color(r, node, key->range, rgba) && memcpy(field, rgba, key->size);
  case KEY_SCALE: return read_scale(r, node, field);
  case KEY_TEXT: return is_text(r, node) && (*(const char **)field = reader_copy(r, node->valuestring));
  default: return true;
  }
  if (key->size == 1) *(uint8_t *)field = (uint8_t)whole;
  else memcpy(field, &whole, sizeof whole);
  return true;
}

// What camtex calls a key of three.js or glTF. No spelling distance would find these.
static const char *our_term(const char *key) {
  int index = word_index("fov\0target\0geometry\0map\0texture\0visible\0translation\0quaternion\0", key);
  if (index == NONE) return key;
  return word_at("fieldOfView\0lookAt\0mesh\0mainTexture\0mainTexture\0active\0position\0rotation\0", index);
}

bool read_keys(Reader *r, Node *object, const Key *keys, int key_count, void *target, const void *defaults,
               Node *found[MAX_KEYS]) {
  for (int i = 0; i < key_count; i++) found[i] = NULL;
  if (!is_object(r, object)) return false;
  EACH(member, object) {
    if (is_ignored(member->string)) continue;
    int i = 0;
    while (i < key_count && !same_name(keys[i].name, member->string)) i++;
    if (i == key_count) {
      Nearest search = {.wanted = our_term(member->string)};
      for (i = 0; i < key_count; i++) nearest_name(&search, keys[i].name);
      return unknown_key(r, member, search.best);
    }
    if (found[i]) return duplicate(r, member);
    found[i] = member;
    if (keys[i].type == KEY_NODE) continue;
    char *field = (char *)target + keys[i].offset;
    if (!json_given(member)) memcpy(field, (const char *)defaults + keys[i].offset, keys[i].size);
    else if (!read_field(r, member, &keys[i], field)) return false;
  }
  return true;
}

bool is_small_map(Reader *r, Node *map, int limit, const char *what) {
  if (!is_object(r, map) || !within_limit(r, map, json_count(map), limit, what)) return false;
  EACH(member, map) {
    for (Node *earlier = map->child; earlier != member; earlier = earlier->next)
      if (!strcmp(earlier->string, member->string)) return duplicate(r, member);
  }
  return true;
}
