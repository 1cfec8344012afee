// A string builder, the forms that names and numbers take in messages, and two tests on plain strings.
#ifndef CAMTEX_BASE_TEXT_H
#define CAMTEX_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

static inline bool text_starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

// Unlike strchr, this does not count the NUL that ends `set`.
static inline bool char_is_among(char c, const char *set) { return c != '\0' && strchr(set, c); }

// Whether `word` is one of `words`, which are separated by single spaces.
bool camtex_text_is_among(const char *word, const char *words);

// A zeroed Text is empty, and grows on the heap. `data` ends with a NUL only once something has been added, so read
// it through camtex_text_string. Adding never fails on the spot: a writer adds many pieces, and checks `failed` once.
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

// A number as a message shows it: as by %g, except that zero has no sign, and that millions are written out in full so
// that a count such as 1234567 is not rounded. Like a Quoted, it lasts to the end of the statement.
typedef struct NumberText {
  char text[32];
} NumberText;

NumberText camtex_number_text(double value);

// Empties it, and keeps its memory.
void camtex_text_clear(Text *text);

// Its text; "" if it is empty.
const char *camtex_text_string(const Text *text);

void camtex_text_free(Text *text);

#endif
