// The state of the GLSL translator, which all of its stages share, and its errors.
//
// The translator makes one pass and builds no syntax tree. It follows just enough of the grammar to know the types of
// most expressions, edits nothing that it is unsure of, and leaves syntax errors to the driver. An edit blanks some
// text or inserts some, but never a line break, so the driver's line numbers are the user's.
//
// Its stages, each of which uses only those before it: edits, symbols, interface, lexer, expressions, uniforms,
// declarations, statements and directives.
#ifndef CAMTEX_SHADER_PARSER_H
#define CAMTEX_SHADER_PARSER_H

#include "base/error.h"
#include "base/memory.h"
#include "shader/glsl_types.h"
#include "shader/span.h"
#include "shader/type_system.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_TYPED_PARAMETERS = 8 }; // later arguments of a call are not converted

// The GlslType of each of a function's parameters.
typedef struct Signature {
  uint8_t types[MAX_TYPED_PARAMETERS];
} Signature;

// What is known about an expression.
typedef struct Value {
  Span span;
  GlslType type;       // for the name of a function, what it returns
  Signature signature; // for the name of a function
  float constant;      // NAN unless it is a scalar constant
} Value;

typedef enum SymbolKind { SYMBOL_VARIABLE, SYMBOL_FUNCTION, SYMBOL_MACRO, SYMBOL_UNIFORM, SYMBOL_FIELD } SymbolKind;

typedef struct Symbol {
  Span name;
  SymbolKind kind;
  Value value;  // of an expression that is just this name; its span is not used
  bool renamed; // it is a function of the user's that has the name of a built-in one
  bool returns_void;
} Symbol;

// What to write before one character of the source: first closing parentheses, and then pieces of text.
typedef struct Insertion {
  int closing_parentheses;
  const struct InsertedText *first;
} Insertion;

typedef enum TokenKind { TOKEN_END, TOKEN_NAME, TOKEN_NUMBER, TOKEN_PUNCTUATION } TokenKind;

typedef struct Parser {
  GlslKind kind;
  const char *entry_point; // the name of the function that the source must define
  bool has_entry_point;

  // The user's source without its comments, and the edits to it. Both are NULL while the preludes are read.
  char *text;
  Insertion *insertions; // one for each character of `text`, and one for its end

  // The lexer.
  Span token;
  TokenKind token_kind;
  const char *previous_end; // of the token before this one
  bool in_directive;        // the end of the line then gives TOKEN_END
  // A directive may stand between any two tokens, and a macro's body may hold any code. So the lexer calls this at each
  // #, as a callback, since directives are a later stage, which it may not include.
  void (*read_directive)(struct Parser *parser);

  int depth;            // of nested statements and expressions
  GlslType return_type; // of the function that is being read

  // The names that are in scope, innermost last. The built-in ones come first.
  Symbol *symbols;
  int symbol_count, built_in_count;
  int scope_start; // the first symbol of the innermost scope

  // What goes into the Glsl.
  Param *uniforms;
  int uniform_count;
  int uniform_numbers; // in all of them together
  Global *first_global, *last_global;
  const char *last_global_name; // where it stands in `text`
  GlslInterface interface;

  Pool *pool;   // for the result
  Pool scratch; // for all else
  CamtexError *error;
  bool failed;
} Parser;

// False while the preludes are read, which are never edited.
static inline bool glsl_in_user_source(const Parser *parser) { return parser->text != NULL; }

// Sets a `shader` error at the character `where`, unless there is an error already. From then on every token is
// TOKEN_END, which ends every loop, so callers need not check for failure before they go on.
void camtex_glsl_fail(Parser *parser, const char *where, const char *format, ...) __attribute__((format(printf, 3, 4)));
void camtex_glsl_fail_memory(Parser *parser);

// As camtex_pool_alloc, and fails the parser when memory runs out.
void *camtex_glsl_alloc(Parser *parser, Pool *pool, size_t count, size_t size);
// A span as a string in the result's pool, or NULL.
const char *camtex_glsl_copy_span(Parser *parser, Span span);

// Every recursive step of the parser goes between these two, which keeps deeply nested code from overflowing the stack.
void camtex_glsl_enter_nesting(Parser *parser);
void camtex_glsl_leave_nesting(Parser *parser);

#endif
