// Compares and copies spans.
#include "shader/span.h"

#include "base/text.h"

#include <string.h>

Span camtex_span_of(const char *text) { return (Span){.start = text, .end = text + strlen(text)}; }

bool camtex_span_equals(Span a, Span b) {
  return span_length(a) == span_length(b) && memcmp(a.start, b.start, span_length(a)) == 0;
}

bool camtex_span_starts_with(Span span, const char *prefix) {
  size_t length = strlen(prefix);
  return (size_t)span_length(span) >= length && memcmp(span.start, prefix, length) == 0;
}

bool camtex_span_is(Span span, const char *words) {
  Span word = {.start = words};
  for (;;) {
    word.end = word.start;
    while (*word.end != ' ' && *word.end != '\0') word.end++;
    if (camtex_span_equals(span, word)) return true;
    if (*word.end == '\0') return false;
    word.start = word.end + 1;
  }
}

SpanText camtex_span_text(Span span) {
  SpanText copy;
  camtex_text_append(&TEXT_IN(copy.text), span.start, span_length(span));
  return copy;
}
