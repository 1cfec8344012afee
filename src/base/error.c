#include "base/error.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

bool fail(CamtexError *error, CamtexCode code, const char *format, ...) {
  assert(code != CAMTEX_OK);
  CamtexError next = {.code = code}; // not written in place, since an argument may be the earlier message
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(next.message, sizeof next.message, format, arguments);
  va_end(arguments);
  *error = next;
  return false;
}

bool fail_memory(CamtexError *error) {
  return fail(error, CAMTEX_LIMIT, "Out of memory. Use fewer or smaller meshes, models or images.");
}

bool fail_at(CamtexError *error, Place place) {
  if (place.pointer) snprintf(error->path, sizeof error->path, "%s", place.pointer);
  error->line = place.line;
  error->column = place.column;
  return false;
}
