// cJSON's parser, with its memory taken from a pool.
#ifndef CAMTEX_SCENE_JSON_TREE_H
#define CAMTEX_SCENE_JSON_TREE_H

#include "base/memory.h"

#include <cJSON.h>

typedef struct Tree {
  cJSON *root;                   // NULL after a failure. It is freed with the pool, and never by cJSON
  size_t stop;                   // how far into the text the parser came
  bool too_large, out_of_memory; // a failure that is neither is one of syntax
} Tree;

// A zero byte must follow the text, since some versions of cJSON look one byte past a text that is cut short. The tree
// may take `most_bytes`.
Tree tree_parse(Pool *pool, const char *text, size_t length, size_t most_bytes);

#endif
