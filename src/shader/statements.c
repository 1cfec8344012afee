// Follows blocks, control flow and function bodies, so that each name is looked up in the right scope.
#include "shader/statements.h"

#include "shader/declarations.h"
#include "shader/edits.h"
#include "shader/expressions.h"
#include "shader/lexer.h"
#include "shader/symbols.h"

#include <math.h>

static void read_statements_until(Parser *parser, const char *closer) {
  while (!glsl_at_end(parser) && !camtex_glsl_accept(parser, closer)) camtex_glsl_read_statement(parser);
}

// Reads a declaration or an expression statement, and the body if it declares a function. For a prototype, the body is
// just the semicolon.
static void read_declaration_and_body(Parser *parser, SymbolKind kind) {
  Symbol function;
  if (!camtex_glsl_read_declaration(parser, kind, &function)) return;

  int outer_symbol_count = parser->symbol_count;
  camtex_glsl_read_parameters(parser, function);
  parser->return_type = function.value.type;
  camtex_glsl_read_statement(parser);
  camtex_glsl_forget_variables(parser, outer_symbol_count);
}

// control = ("for" | "if" | "while") "(" statements ")" statement ["else" statement]
// Reading the parentheses as statements covers both a condition and the three parts of a `for`.
static void read_control_statement(Parser *parser) {
  camtex_glsl_next_token(parser);
  camtex_glsl_accept(parser, "(");
  read_statements_until(parser, ")");
  camtex_glsl_read_statement(parser);
  if (camtex_glsl_accept(parser, "else")) camtex_glsl_read_statement(parser);
}

// A block or a control statement, each of which has a scope of its own.
static void read_scoped_statement(Parser *parser) {
  int outer_symbol_count = parser->symbol_count, outer_scope_start = parser->scope_start;
  parser->scope_start = parser->symbol_count;

  if (camtex_glsl_accept(parser, "{")) read_statements_until(parser, "}");
  else read_control_statement(parser);

  camtex_glsl_forget_variables(parser, outer_symbol_count);
  parser->scope_start = outer_scope_start;
}

// struct = "struct" [name] "{" declarations "}" declaration
static void read_struct(Parser *parser) {
  camtex_glsl_declare(parser, (Symbol){.name = parser->token, .value = {.type = TYPE_STRUCT, .constant = NAN}});
  if (glsl_at_name(parser)) camtex_glsl_next_token(parser);

  camtex_glsl_accept(parser, "{");
  while (!glsl_at_end(parser) && !camtex_glsl_accept(parser, "}")) read_declaration_and_body(parser, SYMBOL_FIELD);
  read_declaration_and_body(parser, SYMBOL_VARIABLE);
}

// Blanks the text from the token up to and including the next semicolon or closing bracket.
static void remove_construct(Parser *parser) {
  const char *start = parser->token.start;
  while (!glsl_at_end(parser) && !camtex_glsl_accept(parser, "; ]")) camtex_glsl_next_token(parser);
  camtex_glsl_blank(parser, start, parser->previous_end);
}

void camtex_glsl_read_statement(Parser *parser) {
  bool at_top_level = parser->depth == 0 && !parser->in_directive;
  camtex_glsl_enter_nesting(parser);

  if (camtex_glsl_at(parser, "{ for if while")) {
    read_scoped_statement(parser);
  } else if (camtex_glsl_accept(parser, "return")) {
    Value result = camtex_glsl_read_expression(parser);
    camtex_glsl_convert(parser, result, parser->return_type);
    camtex_glsl_accept(parser, ";");
  } else if (camtex_glsl_accept(parser, "struct")) {
    read_struct(parser);
  } else if (at_top_level && camtex_glsl_at(parser, "; UNITY_DECLARE_DEPTH_TEXTURE")) {
    // GLSL ES allows no spare semicolon here, and the prelude already declares the depth textures.
    remove_construct(parser);
  } else if (!at_top_level && camtex_glsl_at(parser, "[")) {
    // An HLSL attribute such as [unroll] is only a hint.
    remove_construct(parser);
    camtex_glsl_read_statement(parser);
  } else if (!camtex_glsl_accept(parser, "do else case")) { // what follows these is read as the next statement
    read_declaration_and_body(parser, SYMBOL_VARIABLE);
  }
  camtex_glsl_leave_nesting(parser);
}

void camtex_glsl_read_statements(Parser *parser, const char *text) {
  camtex_glsl_start_reading(parser, text);
  while (!glsl_at_end(parser)) camtex_glsl_read_statement(parser);
}
