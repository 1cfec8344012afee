// Matches the members of an object with the rows of a table of keys, and stores their values.
#include "scene/read/keys.h"

#include "base/names.h"
#include "base/none.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

enum { MAX_KEYS = 64 }; // in one table

// ---- Fields

static void store_integer(const Key *key, void *field, int value) {
  if (key->size == sizeof(uint8_t)) {
    assert(value >= 0 && value <= UINT8_MAX);
    *(uint8_t *)field = (uint8_t)value;
  } else {
    assert(key->size == sizeof value);
    memcpy(field, &value, sizeof value);
  }
}

static bool read_integer_field(Reader *reader, Node *node, const Key *key, void *field) {
  int value;
  bool ok = key->type == KEY_WORD ? camtex_words_read(reader, node, key->words, &value)
                                  : camtex_value_read_int(reader, node, key->range, &value);
  if (ok) store_integer(key, field, value);
  return ok;
}

static bool read_floats_field(Reader *reader, Node *node, const Key *key, float *field) {
  int count = (int)(key->size / sizeof *field);
  if (count == 1) return camtex_value_read_float(reader, node, key->range, field);
  return camtex_value_read_floats(reader, node, count, count, key->range, field) > 0;
}

static bool read_doubles_field(Reader *reader, Node *node, const Key *key, double *field) {
  int count = (int)(key->size / sizeof *field);
  if (count == 1) return camtex_value_read_double(reader, node, key->range, field);
  return camtex_value_read_doubles(reader, node, count, count, key->range, field) > 0;
}

static bool read_light_field(Reader *reader, Node *node, const Key *key, float rgb[3]) {
  assert(key->size == 3 * sizeof *rgb);
  float rgba[4];
  double grey;
  if (camtex_json_as_number(node, &grey)) {
    if (!camtex_value_read_float(reader, node, key->range, &rgba[0])) return false;
    rgba[1] = rgba[2] = rgba[0];
  } else if (camtex_value_read_color(reader, node, key->range, rgba) == 0) {
    return false;
  }
  memcpy(rgb, rgba, 3 * sizeof *rgb);
  return true;
}

static bool read_field(Reader *reader, Node *node, const Key *key, void *field) {
  switch (key->type) {
  case KEY_CUSTOM: break;
  case KEY_BOOL:
    assert(key->size == sizeof(bool));
    return camtex_value_as_bool(node, field) || camtex_reader_fail_expected(reader, node, "true or false");
  case KEY_INT:
  case KEY_WORD: return read_integer_field(reader, node, key, field);
  case KEY_FLOATS: return read_floats_field(reader, node, key, field);
  case KEY_DOUBLES: return read_doubles_field(reader, node, key, field);
  case KEY_SCALE: assert(key->size == sizeof(double[3])); return camtex_value_read_scale(reader, node, field);
  case KEY_COLOR:
    assert(key->size == sizeof(float[4]));
    return camtex_value_read_color(reader, node, key->range, field) > 0;
  case KEY_LIGHT: return read_light_field(reader, node, key, field);
  case KEY_STRING: assert(key->size == sizeof(char *)); return camtex_value_read_string(reader, node, field);
  }
  return true;
}

// ---- Keys

// What camtex calls a key of three.js or glTF, or else the key itself. No edit distance would find these.
static const char *translate_foreign_key(const char *key) {
  static const struct {
    const char *theirs, *ours;
  } synonyms[] = {
      {.theirs = "fov", .ours = "fieldOfView"},      {.theirs = "target", .ours = "lookAt"},
      {.theirs = "geometry", .ours = "mesh"},        {.theirs = "map", .ours = "mainTexture"},
      {.theirs = "texture", .ours = "mainTexture"},  {.theirs = "visible", .ours = "active"},
      {.theirs = "translation", .ours = "position"}, {.theirs = "quaternion", .ours = "rotation"},
  };
  for (int i = 0; i < COUNT_OF(synonyms); i++)
    if (camtex_names_match(synonyms[i].theirs, key)) return synonyms[i].ours;
  return key;
}

static bool fail_unknown_key(Reader *reader, Node *member, const Key *keys, int key_count) {
  Nearest search = {.wanted = translate_foreign_key(member->string)};
  for (int i = 0; i < key_count; i++) camtex_names_consider(&search, keys[i].name);
  camtex_reader_fail_unknown(reader, member, "key", member->string, search.best);
  return camtex_reader_place_error_at_key(reader, member);
}

static int find_key(const Key *keys, int key_count, const char *name) {
  for (int i = 0; i < key_count; i++)
    if (camtex_names_match(keys[i].name, name)) return i;
  return NONE;
}

bool camtex_keys_read(Reader *reader, Node *object, const Key *keys, int key_count, void *target,
                      const void *defaults) {
  assert(key_count <= MAX_KEYS);
  if (!camtex_value_check_object(reader, object)) return false;

  bool seen[MAX_KEYS] = {false};
  EACH(member, object) {
    if (camtex_value_is_ignored_key(member->string)) continue;
    int row = find_key(keys, key_count, member->string);
    if (row == NONE) return fail_unknown_key(reader, member, keys, key_count);
    if (seen[row]) return camtex_reader_fail_duplicate(reader, member);
    seen[row] = true;

    const Key *key = &keys[row];
    if (key->type == KEY_CUSTOM) continue;
    assert(target && defaults && key->size > 0);
    char *field = (char *)target + key->offset;
    if (!json_given(member)) memcpy(field, (const char *)defaults + key->offset, key->size);
    else if (!read_field(reader, member, key, field)) return false;
  }
  return true;
}
