// JSON text to a cJSON tree, within limits, and with the reason for a failure.
#ifndef CAMTEX_BASE_JSON_TREE_H
#define CAMTEX_BASE_JSON_TREE_H

#include "base/memory.h"

#include <cJSON.h>
#include <stdbool.h>
#include <stddef.h>

// Arrays and objects that nest more deeply than this count as a syntax error.
enum { JSON_TREE_MAX_DEPTH = 130 };

typedef struct JsonTree {
  cJSON *root; // NULL after a failure. The pool deletes it; an item that you detach is yours to delete
  size_t stop; // the offset at which parsing stopped, which is near the fault after a syntax error
  bool too_large, out_of_memory; // a failure that is neither of these is a syntax error
} JsonTree;

// Parses the first value of the text, and ignores what follows it. The tree lives until `pool` is freed. It is refused,
// before any of it is allocated, if its nodes and strings would take more than `max_bytes`.
//
// `text[length]` must be a zero byte, since some versions of cJSON read one byte past a text that is cut short.
JsonTree camtex_json_tree_parse(Pool *pool, const char *text, size_t length, size_t max_bytes);

#endif
