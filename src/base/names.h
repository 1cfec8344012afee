// Comparing names as people write them, suggesting the one that they meant, and showing a name in a message.
#ifndef CAMTEX_BASE_NAMES_H
#define CAMTEX_BASE_NAMES_H

#include "base/error.h"
#include "base/text.h"

#include <stdbool.h>

// Whether two names are equal but for the case of ASCII letters.
bool camtex_names_match(const char *a, const char *b);

// A search for the known name with the fewest edits from `wanted`. Set `wanted`, zero the rest, and offer each known
// name to camtex_names_consider.
typedef struct Nearest {
  const char *wanted;
  const char *best; // NULL until a name has been offered
  int distance;     // from `wanted` to `best`, in edits
} Nearest;

// A name that is further from all known ones than this was probably not meant as any of them.
enum { MAX_TYPING_SLIP = 2 };

// Offers one known name (NULL is skipped), and returns the best so far. Ties go to the earlier name. Letter case costs
// nothing, and swapping two neighbouring letters counts as one edit.
const char *camtex_names_consider(Nearest *search, const char *known);

// Sets the error "Unknown `what` NAME. Did you mean NEAREST?", and returns false. `nearest` is NULL if there is nothing
// to choose from.
bool camtex_fail_unknown(CamtexError *error, CamtexCode code, const char *what, const char *name, const char *nearest);

// A user's text for a message. If it is so long that it would crowd out the cause, it is cut and ends with "...".
// Returns either `text` or `buffer`.
enum { BRIEF_SIZE = 72 };
const char *camtex_names_shorten(const char *text, char buffer[BRIEF_SIZE]);
#define BRIEF(text) camtex_names_shorten((text), (char[BRIEF_SIZE]){0})

// As camtex_quote(), of the shortened text.
Quoted camtex_names_quote(const char *text);

#endif
