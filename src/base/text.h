// A string builder.
#ifndef CAMTEX_BASE_TEXT_H
#define CAMTEX_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

// A zeroed Text is empty, and grows on the heap. `data` is NULL until something is added, and ends with a NUL after
// that. Adding never fails on the spot, so a writer can add many pieces and check `failed` once at the end.
typedef struct Text {
  char *data;
  size_t length;
  size_t fixed_size; // if not 0, `data` is the caller's buffer of this size, and text that does not fit is cut
  bool failed;       // memory ran out, and some text is missing
} Text;

// An empty Text that writes into a char array.
#define TEXT_IN(buffer) ((Text){.data = (buffer), .fixed_size = sizeof(buffer)})

void camtex_text_append(Text *text, const char *bytes, size_t length);
void camtex_text_add_string(Text *text, const char *string);

// As printf and vprintf. No argument may point into the text itself.
__attribute__((format(printf, 2, 3))) void camtex_text_add(Text *text, const char *format, ...);
__attribute__((format(printf, 2, 0))) void camtex_text_add_list(Text *text, const char *format, va_list arguments);

// Adds a string in double quotes, with JSON's escapes.
void camtex_text_add_quoted(Text *text, const char *string);

// A name as a message shows it: in double quotes, with JSON's escapes, and cut with "..." if it is very long. NULL
// gives null. It is returned by value, so it lasts to the end of the statement:
//
//   return camtex_fail(error, CAMTEX_SCENE, "There is no %s here.", camtex_quote(name).text);
typedef struct Quoted {
  char text[256];
} Quoted;

Quoted camtex_quote(const char *name);

// Empties it, and keeps its memory.
void camtex_text_clear(Text *text);

// Its text; "" if it is empty.
const char *camtex_text_string(const Text *text);

void camtex_text_free(Text *text);

#endif
