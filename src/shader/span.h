// A stretch of source text, such as a token or an expression. It points into the text, and owns nothing.
#ifndef CAMTEX_SHADER_SPAN_H
#define CAMTEX_SHADER_SPAN_H

#include <stdbool.h>

typedef struct Span {
  const char *start, *end; // `end` is just past the last character
} Span;

static inline int span_length(Span span) { return (int)(span.end - span.start); }

// All of a zero-terminated string.
Span camtex_span_of(const char *text);

bool camtex_span_equals(Span a, Span b);
bool camtex_span_starts_with(Span span, const char *prefix);

// Whether the span is one of `words`, which are separated by single spaces: camtex_span_is(token, "for if while").
bool camtex_span_is(Span span, const char *words);

// A span's text for a message, cut if it is long. It lasts to the end of the statement.
typedef struct SpanText {
  char text[64];
} SpanText;

SpanText camtex_span_text(Span span);

#endif
