// Errors, memory and the nesting limit of the GLSL translator.
#include "shader/parser.h"

#include "base/text.h"

#include <assert.h>
#include <stdarg.h>
#include <string.h>

enum { MAX_DEPTH = 200 };

static void stop(Parser *parser) {
  parser->failed = true;
  parser->token_kind = TOKEN_END;
  parser->token.start = parser->token.end;
}

static void locate_error(Parser *parser, const char *where) {
  CamtexError *error = parser->error;
  error->line = error->column = 1;
  if (!glsl_in_user_source(parser)) return;

  for (const char *c = parser->text; c < where; c++) {
    if (*c == '\n') {
      error->line++;
      error->column = 1;
    } else {
      error->column++;
    }
  }
}

void camtex_glsl_fail(Parser *parser, const char *where, const char *format, ...) {
  if (!parser->failed) {
    *parser->error = (CamtexError){.code = CAMTEX_SHADER};
    va_list arguments;
    va_start(arguments, format);
    camtex_text_add_list(&TEXT_IN(parser->error->message), format, arguments);
    va_end(arguments);
    locate_error(parser, where);
  }
  stop(parser);
}

void camtex_glsl_fail_memory(Parser *parser) {
  camtex_fail_memory(parser->error);
  stop(parser);
}

void *camtex_glsl_alloc(Parser *parser, Pool *pool, size_t count, size_t size) {
  void *block = camtex_pool_alloc(pool, count, size);
  if (!block) camtex_glsl_fail_memory(parser);
  return block;
}

const char *camtex_glsl_copy_span(Parser *parser, Span span) {
  char *copy = camtex_glsl_alloc(parser, parser->pool, span_length(span) + 1, 1);
  return copy ? memcpy(copy, span.start, span_length(span)) : NULL;
}

void camtex_glsl_enter_nesting(Parser *parser) {
  parser->depth++;
  if (parser->depth <= MAX_DEPTH) return;
  camtex_glsl_fail(parser, parser->token.start, "The code is nested more than %d deep at %s.", MAX_DEPTH,
                   camtex_quote(camtex_span_text(parser->token).text).text);
}

void camtex_glsl_leave_nesting(Parser *parser) {
  assert(parser->depth > 0);
  parser->depth--;
}
