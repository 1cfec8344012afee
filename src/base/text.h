// A string builder with a formatter that writes JSON.
#ifndef CAMTEX_BASE_TEXT_H
#define CAMTEX_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

// A zeroed Text is empty and grows on the heap. `data` is NULL until something is added.
typedef struct Text {
  char *data;
  size_t length;
  size_t fixed_size; // when not 0, `data` is the caller's buffer and longer text is cut
  bool failed;       // memory ran out, and some text is missing
} Text;

#define TEXT_IN(buffer) ((Text){.data = (buffer), .fixed_size = sizeof(buffer)})

void text_append(Text *text, const char *bytes, size_t length);

// %s string        %d int                %c character        %% itself
// %g double, to 6 digits, for people     %f double, to 9 digits: a float survives the trip
// %q string as a JSON string (NULL as null)                  %b int as true or false
// %r double, in the fewest digits from 15 on that survive the trip
// %v int count, then const float *: a JSON array             %V the same of doubles, as by %r
// Numbers that are not finite are written as null.
void text_add(Text *text, const char *format, ...);
void text_add_list(Text *text, const char *format, va_list arguments);

// Starts the next item of a JSON array or object: adds a comma if one is due, then as text_add.
void text_item(Text *text, const char *format, ...);

// Adds a string in double quotes, with JSON's escapes.
void text_add_quoted(Text *text, const char *string);

// A name as a message shows it: in double quotes, with JSON's escapes, and cut with "..." if it is very long. It is
// returned by value, so it lasts to the end of the statement: fail(error, code, "No %s here.", quote(name).text).
typedef struct Quoted {
  char text[256];
} Quoted;

Quoted quote(const char *name);

// Empties it, and keeps its memory.
void text_clear(Text *text);
const char *text_string(const Text *text);

// As strstr, which is ten times the size.
const char *find_text(const char *text, const char *wanted);

void text_free(Text *text);

#endif
