// Filling in a CamtexError. Each function returns false, so that `return camtex_fail(...)` reads well.
#ifndef CAMTEX_BASE_ERROR_H
#define CAMTEX_BASE_ERROR_H

#include "camtex.h"

#include <stdbool.h>

// Sets the code and the message, and clears the place. The format is printf's, and a message that is too long is cut.
__attribute__((format(printf, 3, 4))) bool camtex_fail(CamtexError *error, CamtexCode code, const char *format, ...);
bool camtex_fail_memory(CamtexError *error);

// Where something stands in the scene's text.
typedef struct Place {
  const char *pointer; // JSON pointer, or NULL
  int line, column;    // from 1; 0 when unknown
} Place;

// Gives an error that is already set its place.
bool camtex_fail_at(CamtexError *error, Place place);

#endif
