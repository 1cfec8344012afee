// What exporters write in place of JSON, and cJSON refuses.
#ifndef CAMTEX_MODEL_LOOSE_JSON_H
#define CAMTEX_MODEL_LOOSE_JSON_H

#include "base/text.h"

// Appends the text to `strict`, with these mended: a comma too many or too few; `nan` or `-inf`, which become 1e999;
// half a surrogate pair; a number that is too long; and nesting that is too deep, whose inner values become null. Any
// other fault is left for the parser to find.
void loose_json_rewrite(const char *text, size_t size, Text *strict);

#endif
