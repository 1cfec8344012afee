// Records edits for each character of the source, and writes out the result.
#include "shader/edits.h"

#include <assert.h>
#include <string.h>

typedef struct InsertedText {
  const char *text;
  const struct InsertedText *next;
} InsertedText;

static int offset_of(const Parser *parser, const char *at) {
  assert(at >= parser->text);
  return (int)(at - parser->text);
}

void camtex_glsl_overwrite(Parser *parser, const char *at, char replacement) {
  if (glsl_in_user_source(parser)) parser->text[offset_of(parser, at)] = replacement;
}

void camtex_glsl_blank(Parser *parser, const char *start, const char *end) {
  if (!glsl_in_user_source(parser)) return;
  for (int i = offset_of(parser, start); i < offset_of(parser, end); i++) {
    if (parser->text[i] != '\n') parser->text[i] = ' ';
    // Text that is inserted before this character belongs to it, and so does a parenthesis that closes after it.
    parser->insertions[i].first = NULL;
    parser->insertions[i + 1].closing_parentheses = 0;
  }
}

void camtex_glsl_insert(Parser *parser, const char *at, const char *text) {
  if (!glsl_in_user_source(parser)) return;
  InsertedText *inserted = camtex_glsl_alloc(parser, &parser->scratch, 1, sizeof *inserted);
  if (!inserted) return;

  Insertion *insertion = &parser->insertions[offset_of(parser, at)];
  *inserted = (InsertedText){.text = text, .next = insertion->first};
  insertion->first = inserted;
}

void camtex_glsl_wrap(Parser *parser, Span expression, const char *function) {
  if (!glsl_in_user_source(parser) || span_length(expression) <= 0) return;
  camtex_glsl_insert(parser, expression.start, "(");
  camtex_glsl_insert(parser, expression.start, function);
  parser->insertions[offset_of(parser, expression.end)].closing_parentheses++;
}

void camtex_glsl_write_edited_text(const Parser *parser, Text *output) {
  size_t length = strlen(parser->text);
  for (size_t i = 0; i <= length; i++) {
    const Insertion *insertion = &parser->insertions[i];
    for (int k = 0; k < insertion->closing_parentheses; k++) camtex_text_append(output, ")", 1);
    for (const InsertedText *inserted = insertion->first; inserted; inserted = inserted->next)
      camtex_text_append(output, inserted->text, strlen(inserted->text));
    if (i < length) camtex_text_append(output, &parser->text[i], 1);
  }
}
