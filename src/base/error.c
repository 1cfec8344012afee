// Formats an error's message, and sets its place.
#include "base/error.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

bool camtex_fail(CamtexError *error, CamtexCode code, const char *format, ...) {
  assert(code != CAMTEX_OK);
  CamtexError next = {.code = code}; // not written in place, since an argument may be the earlier message
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(next.message, sizeof next.message, format, arguments);
  va_end(arguments);
  *error = next;
  return false;
}

bool camtex_fail_memory(CamtexError *error) {
  return camtex_fail(error, CAMTEX_LIMIT, "Out of memory. Use fewer or smaller meshes, models or images.");
}

bool camtex_fail_at(CamtexError *error, Place place) {
  if (place.pointer) snprintf(error->path, sizeof error->path, "%s", place.pointer);
  error->line = place.line;
  error->column = place.column;
  return false;
}
