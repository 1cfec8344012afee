// Appends to a Text, and formats names and numbers for messages.
#include "base/text.h"

#include "base/memory.h"
#include "base/unicode.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

bool camtex_text_is_among(const char *word, const char *words) {
  for (const char *next = words; *next; next++) {
    const char *letter = word;
    for (; *letter && *letter == *next; letter++) next++;
    if (!*letter && letter != word && (*next == ' ' || !*next)) return true;
    while (*next && *next != ' ') next++;
    if (!*next) break;
  }
  return false;
}

// Makes room for `*length` more bytes and a NUL. In a fixed buffer, it lowers `*length` to what fits. Returns where the
// bytes go, or NULL if memory has run out.
static char *make_room(Text *text, size_t *length) {
  if (text->fixed_size) {
    assert(text->length < text->fixed_size);
    size_t room = text->fixed_size - 1 - text->length;
    if (*length > room) *length = room;
  } else if (text->failed || !RESERVE(text->data, text->length + *length + 1)) {
    text->failed = true;
    return NULL;
  }
  return text->data + text->length;
}

void camtex_text_append(Text *text, const char *bytes, size_t length) {
  char *end = make_room(text, &length);
  if (!end) return;
  memcpy(end, bytes, length);
  end[length] = '\0';
  text->length += length;
}

void camtex_text_add_string(Text *text, const char *string) { camtex_text_append(text, string, strlen(string)); }

void camtex_text_add_list(Text *text, const char *format, va_list arguments) {
  va_list for_measuring;
  va_copy(for_measuring, arguments);
  int measured = vsnprintf(NULL, 0, format, for_measuring);
  va_end(for_measuring);
  assert(measured >= 0);

  size_t length = measured;
  char *end = make_room(text, &length);
  if (!end) return;
  vsnprintf(end, length + 1, format, arguments);
  text->length += length;
}

void camtex_text_add(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  camtex_text_add_list(text, format, arguments);
  va_end(arguments);
}

void camtex_text_add_quoted(Text *text, const char *string) {
  camtex_text_add_string(text, "\"");
  for (const char *next = string; *next; next++) {
    unsigned char byte = *next;
    if (byte < ' ') camtex_text_add(text, "\\u%04x", byte);
    else if (byte == '"' || byte == '\\') camtex_text_add(text, "\\%c", byte);
    else camtex_text_append(text, next, 1);
  }
  camtex_text_add_string(text, "\"");
}

Quoted camtex_quote(const char *name) {
  static const char cut_ending[] = "...\"";
  Quoted quoted;
  Text text = TEXT_IN(quoted.text);
  if (name) camtex_text_add_quoted(&text, name);
  else camtex_text_add_string(&text, "null");

  bool filled_up = text.length == sizeof quoted.text - 1;
  if (filled_up) {
    size_t end = sizeof quoted.text - sizeof cut_ending;
    while (utf8_is_continuation(quoted.text[end])) end--;
    memcpy(quoted.text + end, cut_ending, sizeof cut_ending);
  }
  return quoted;
}

NumberText camtex_number_text(double value) {
  // From this lower bound up, %g rounds to seven digits or more before the point, and so would write an exponent.
  bool is_millions = fabs(value) >= 999999.5 && fabs(value) < 1e9;
  NumberText number;
  if (is_millions) snprintf(number.text, sizeof number.text, "%.0f", value);
  else snprintf(number.text, sizeof number.text, "%g", value == 0 ? 0 : value);
  return number;
}

void camtex_text_clear(Text *text) {
  text->length = 0;
  text->failed = false;
}

const char *camtex_text_string(const Text *text) { return text->length ? text->data : ""; }

void camtex_text_free(Text *text) {
  if (!text->fixed_size) camtex_mem_free(text->data);
  *text = (Text){0};
}
