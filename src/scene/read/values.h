// Reads booleans, numbers, vectors and colours, in every spelling that a scene may use.
#ifndef CAMTEX_SCENE_READ_VALUES_H
#define CAMTEX_SCENE_READ_VALUES_H

#include "scene/json/json.h"
#include "scene/read/reader.h"

#include <stdbool.h>

enum { MAX_QUEUE = 5000 };

// What a number may be. Its bounds, and the words for its error, are a row of the table in values.c.
typedef enum Range {
  RANGE_FINITE,
  RANGE_NOT_NEGATIVE,
  RANGE_POSITIVE,
  RANGE_FIELD_OF_VIEW,
  RANGE_RESOLUTION_SCALE,
  RANGE_FRACTION,
  RANGE_BRIGHTNESS,
  // Whole numbers.
  RANGE_IMAGE_SIDE,
  RANGE_LAYER,
  RANGE_QUEUE,
  RANGE_MATERIAL_QUEUE,
  RANGE_TEXTURE_FLAGS,
  RANGE_LAYER_MASK,
  RANGE_INDEX,
  RANGE_COUNT
} Range;

// ---- Types

// These two also pass a node that is absent or null, which counts as an empty list or object.
bool camtex_value_check_list(Reader *reader, Node *node);
bool camtex_value_check_object(Reader *reader, Node *node);

bool camtex_value_check_string(Reader *reader, Node *node);

// Checks that a node is absent, null, or an object with at most `limit` members, no two of which have the same key. It
// compares every pair of keys, so the limit must be small.
bool camtex_value_check_small_map(Reader *reader, Node *map, int limit, const char *what);

// Whether a key is one that the format leaves to comments and other tools: it starts with $, _ or x-.
bool camtex_value_is_ignored_key(const char *key);

// ---- Scalars

// Whether the node is a boolean, also in quotes or as ShaderLab's "Off" or "On". It sets no error.
bool camtex_value_as_bool(Node *node, bool *value);

// A copy of a string in the reader's pool.
bool camtex_value_read_string(Reader *reader, Node *node, const char **value);

bool camtex_value_read_double(Reader *reader, Node *node, Range range, double *value);
bool camtex_value_read_float(Reader *reader, Node *node, Range range, float *value);
// The range must be one of whole numbers that fit an int.
bool camtex_value_read_int(Reader *reader, Node *node, Range range, int *value);

// ---- Vectors and colours

enum { MAX_COMPONENTS = 4 };

// Reads a list of `min_count` to `max_count` numbers, or an object with keys from x, y, z and w. Components that an
// object leaves out keep their values. Returns the number of components, or 0 after an error.
int camtex_value_read_doubles(Reader *reader, Node *node, int min_count, int max_count, Range range, double *values);
int camtex_value_read_floats(Reader *reader, Node *node, int min_count, int max_count, Range range, float *values);

// Three numbers, or one number for all three axes.
bool camtex_value_read_scale(Reader *reader, Node *node, double scale[3]);

// Reads "#rgb", "#rgba", "#rrggbb" or "#rrggbbaa", a list, or an object with keys from r, g, b and a. What is left out
// is that of opaque black. Returns 4 if alpha was given and 3 if not, or 0 after an error.
int camtex_value_read_color(Reader *reader, Node *node, Range range, float rgba[4]);

// Whether the node is spelt as only a colour can be: with a #, or with one of the keys r, g, b and a.
bool camtex_value_looks_like_color(Node *node);

#endif
