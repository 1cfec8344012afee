// Comparing names as people write them, and suggesting the one that they meant.
#ifndef CAMTEX_BASE_NAMES_H
#define CAMTEX_BASE_NAMES_H

#include <stdbool.h>

// Equal but for the case of ASCII letters.
bool same_name(const char *a, const char *b);

// A search for the known name with the fewest edits from `wanted`. Set `wanted` and zero the rest.
typedef struct Nearest {
  const char *wanted;
  const char *best; // NULL until a name has been offered
  int distance;
} Nearest;

// Offers one known name (NULL is skipped), and returns the best so far. Ties go to the earlier.
// Letter case is free, and swapping two neighbours is one edit.
const char *nearest_name(Nearest *search, const char *known);

#endif
