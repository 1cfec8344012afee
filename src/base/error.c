#include "base/error.h"

#include "base/text.h"

bool fail(CamtexError *error, CamtexCode code, const char *format, ...) {
  CamtexError next = {.code = code}; // apart, so that an argument may be the earlier message
  Text message = TEXT_IN(next.message);
  va_list arguments;
  va_start(arguments, format);
  text_add_list(&message, format, arguments);
  va_end(arguments);
  *error = next;
  return false;
}

bool fail_memory(CamtexError *error) {
  return fail(error, CAMTEX_LIMIT, "Out of memory. Use fewer or smaller meshes, models or images.");
}

bool fail_at(CamtexError *error, Place place) {
  Text path = TEXT_IN(error->path);
  if (place.pointer) text_add(&path, "%s", place.pointer);
  error->line = place.line;
  error->column = place.column;
  return false;
}
