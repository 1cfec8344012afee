// Reads a JSON object into a struct, by a table of its keys.
//
// A table lists every key that the object may have, so it also yields the errors for unknown and repeated keys. Most
// keys go straight to a field, and need nothing but their row:
//
//   {.name = "cutoff", .type = KEY_FLOATS, .range = RANGE_FRACTION, KEY_FIELD(Material, cutoff)},
//
// A row with only a name is a custom key, which the caller reads afterwards from json_member(object, name).
//
// If reading a key of an object, material, camera or effect allocates, as KEY_STRING does, scene/patch.c must know of
// it: see object_points_into and camera_points_into.
#ifndef CAMTEX_SCENE_READ_KEYS_H
#define CAMTEX_SCENE_READ_KEYS_H

#include "base/memory.h"
#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/read/values.h"
#include "scene/read/words.h"

#include <stdbool.h>
#include <stddef.h>

// How a key's value is spelt, and the C type of its field.
typedef enum KeyType {
  KEY_CUSTOM,  // no field
  KEY_BOOL,    // bool
  KEY_INT,     // int or uint8_t
  KEY_FLOATS,  // float, or an array of them for a vector
  KEY_DOUBLES, // double, or an array of them for a vector
  KEY_SCALE,   // double[3], from a vector or one number
  KEY_COLOR,   // float[4]
  KEY_LIGHT,   // float[3], from a colour or one number for grey
  KEY_STRING,  // const char *
  KEY_WORD,    // an enum, uint8_t or bool, which gets the index of the word
} KeyType;

typedef struct Key {
  const char *name; // matches in any letter case
  KeyType type;
  Range range;         // of each number; any finite one if it is left out
  Words words;         // for KEY_WORD
  size_t offset, size; // of the field, as KEY_FIELD sets them
} Key;

#define KEY_FIELD(owner, field) .offset = offsetof(owner, field), .size = sizeof((owner){0}.field)

// Reads each member of `object` into its field of `target`. A member that is null takes the field from `defaults`,
// which is of the same type as `target`. Both may be NULL if all keys are custom. An `object` that is absent or null
// counts as an empty one.
bool camtex_keys_read(Reader *reader, Node *object, const Key *keys, int key_count, void *target, const void *defaults);

#define READ_KEYS(reader, object, keys, target, defaults)                                                              \
  camtex_keys_read((reader), (object), (keys), COUNT_OF(keys), (target), (defaults))

#endif
