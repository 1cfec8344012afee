// Repairs what exporters write in place of JSON, and cJSON refuses.
#ifndef CAMTEX_MODEL_GLTF_LOOSE_JSON_H
#define CAMTEX_MODEL_GLTF_LOOSE_JSON_H

#include "base/text.h"

#include <stddef.h>

// Appends the text to `repaired`, with these faults put right:
//   - a comma too many or too few;
//   - `nan`, `-inf` and the like, which become 1e999;
//   - half of a surrogate pair, which becomes U+FFFD;
//   - a number with too many digits;
//   - nesting that is too deep, whose inner values become null.
// Any other fault is left for the parser to find.
void camtex_gltf_repair_json(const char *text, size_t size, Text *repaired);

#endif
