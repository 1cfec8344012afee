// The #pragma lines of a program. They choose its macros, so as in Unity they are read before the preprocessor runs:
// an #if around one has no effect, and one in an included file is not seen.
#ifndef CAMTEX_SHADER_PRAGMAS_H
#define CAMTEX_SHADER_PRAGMAS_H

#include "base/error.h"
#include "base/memory.h"
#include "shader/source.h"

#include <stdbool.h>

// One line, such as `#pragma surface surf Lambert alpha:fade`. An option with a colon is one word, without spaces.
typedef struct Pragma {
  const char *name;   // "surface"
  const Names *words; // "surf", "Lambert", "alpha:fade", in that order
  const char *file;
  int line, column; // of the #
  const struct Pragma *next;
} Pragma;

// Lists the pragmas of all the blocks in order, with memory from `pool`.
bool camtex_pragmas_read(const Source *blocks, int block_count, const Pragma **pragmas, Pool *pool, CamtexError *error);

// The last one with this name, or NULL.
const Pragma *camtex_pragma_find(const Pragma *pragmas, const char *name);

// For `option:value` among its words, the value. For the bare `option`, "". Otherwise NULL.
const char *camtex_pragma_option(const Pragma *pragma, const char *option);

// Whether its words are a set of keywords, as those of multi_compile and shader_feature are.
bool camtex_pragma_lists_keywords(const Pragma *pragma);

// Of such a set, the first that is among `keywords`, or else the one that is on by default. NULL for none.
const char *camtex_pragma_keyword(const Pragma *pragma, const Names *keywords);

#endif
