// Translates the bodies of macros, and the directives that HLSL and GLSL treat differently.
#include "shader/directives.h"

#include "shader/edits.h"
#include "shader/expressions.h"
#include "shader/lexer.h"
#include "shader/span.h"
#include "shader/statements.h"
#include "shader/symbols.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const char *line_end(const char *at) { return at + strcspn(at, "\n"); }

// The parameters hide other names in the macro's body, and nothing is known about their types.
static void declare_macro_parameters(Parser *parser) {
  while (!glsl_at_end(parser) && !camtex_glsl_accept(parser, ")")) {
    if (glsl_at_name(parser)) camtex_glsl_declare(parser, (Symbol){.name = parser->token, .value = {.constant = NAN}});
    camtex_glsl_next_token(parser);
  }
}

// The body is translated where it stands. If it is a single expression, every use of the macro has that type and value.
static void read_define(Parser *parser) {
  Symbol macro = {.name = parser->token, .kind = SYMBOL_MACRO};
  bool has_parameters = *macro.name.end == '(';
  int outer_symbol_count = parser->symbol_count;
  GlslType outer_return_type = parser->return_type;

  camtex_glsl_next_token(parser);
  if (has_parameters) declare_macro_parameters(parser);
  macro.value = camtex_glsl_read_expression(parser);
  if (!glsl_at_end(parser)) macro.value = (Value){.type = TYPE_UNKNOWN, .constant = NAN};
  if (has_parameters) macro.value.signature = (Signature){0};

  parser->return_type = TYPE_UNKNOWN; // the macro may be used in any function
  while (!glsl_at_end(parser)) camtex_glsl_read_statement(parser);
  parser->return_type = outer_return_type;

  camtex_glsl_forget_variables(parser, outer_symbol_count);
  camtex_glsl_declare(parser, macro);
}

// Only Unity's own header may be included. The prelude stands in for it, so the line is removed.
static void read_include(Parser *parser, const char *hash) {
  const char *end = line_end(parser->token.end);
  bool is_unity_header = false;
  for (Span rest = {.start = parser->token.end, .end = end}; rest.start < end; rest.start++)
    if (camtex_span_starts_with(rest, "UnityCG.cginc")) is_unity_header = true;

  if (!is_unity_header) camtex_glsl_fail(parser, hash, "Only UnityCG.cginc can be included. Paste the code in.");
  camtex_glsl_blank(parser, hash, end);
}

// Whether `#if NAME` means the same as `#if defined(NAME)`. That holds for a name that the translator has not seen,
// which can only be a keyword, and for a macro that is 1 wherever it is defined. A name that starts with __ may be the
// driver's own, such as __VERSION__.
static bool is_a_switch(const Parser *parser, Span name) {
  const Symbol *symbol = camtex_glsl_find_symbol(parser, name);
  if (!symbol) return !camtex_span_starts_with(name, "__");
  return symbol->kind == SYMBOL_MACRO && symbol->value.constant == 1 && camtex_glsl_peek(parser) != '(';
}

// In a condition, a macro that is not defined is 0 in HLSL but an error in GLSL ES.
static void read_condition(Parser *parser) {
  bool after_defined = false;
  for (; !glsl_at_end(parser); camtex_glsl_next_token(parser)) {
    if (!glsl_at_name(parser)) continue;
    bool is_defined_operator = camtex_glsl_at(parser, "defined");
    if (!is_defined_operator && !after_defined && is_a_switch(parser, parser->token))
      camtex_glsl_wrap(parser, parser->token, "defined");
    after_defined = is_defined_operator;
  }
}

void camtex_glsl_read_directive(Parser *parser) {
  assert(!parser->in_directive && camtex_glsl_at(parser, "#"));
  const char *hash = parser->token.start;
  parser->in_directive = true;
  camtex_glsl_next_token(parser);

  if (camtex_glsl_at(parser, "version"))
    camtex_glsl_fail(parser, hash, "Remove the #version line: camtex writes it, to suit WebGL2 or WebGL1.");
  else if (camtex_glsl_at(parser, "include")) read_include(parser, hash);
  else if (camtex_glsl_accept(parser, "define")) read_define(parser);
  else if (camtex_glsl_accept(parser, "if elif")) read_condition(parser);

  parser->token.end = line_end(parser->token.end);
  parser->in_directive = false;
}
