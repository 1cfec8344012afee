// What the parts of the GLSL translator share. It follows just enough of the grammar to know the
// types of most expressions, edits nothing that it is unsure of, and leaves syntax errors to the
// driver. An edit blanks text or inserts some, so every line stays where it is.
#ifndef CAMTEX_SHADER_GLSL_PARSER_H
#define CAMTEX_SHADER_GLSL_PARSER_H

#include "shader/glsl.h"

#include <stdint.h>

// An operation on two types gives the later one.
enum {
  TYPE_UNKNOWN,
  TYPE_INT, // or bool
  TYPE_FLOAT,
  TYPE_VEC2,
  TYPE_VEC3,
  TYPE_VEC4,
  TYPE_FLOATS, // a matrix, or floats of a shape that is not known
  TYPE_STRUCT,
  TYPE_ARRAY = 8,           // added to the type of the elements
  TYPE_LIKE_ARGUMENTS = 16, // functions such as min, which take ints too
  TYPE_LIKE_FLOAT_ARGUMENTS
};

typedef struct Span {
  const char *start, *end;
} Span;

typedef enum SymbolKind { VARIABLE, FUNCTION, MACRO, UNIFORM, FIELD } SymbolKind;

// What is known of an expression.
typedef struct Value {
  Span span;
  int type;            // for a function, what it returns
  uint32_t parameters; // a function's first eight types, four bits each
  float number;        // NAN unless it is a scalar constant
} Value;

typedef struct Symbol {
  Value value; // its span is the name
  SymbolKind kind;
  bool renamed; // a function of the user's that has the name of a built-in one
} Symbol;

// What to write before one character of the source.
typedef struct Insertion {
  int closings;
  const struct Opening {
    Span text;
    char last; // written after the text, unless 0
    const struct Opening *next;
  } * openings;
} Insertion;

enum { TOKEN_END, TOKEN_NAME = 'a', TOKEN_NUMBER = '0' }; // other tokens are their first character

typedef struct Parser {
  char *text;            // the user's; NULL while the preludes are read
  Insertion *insertions; // one for each character of it, and one for its end
  Span token;
  int kind;
  const char *last_end; // of the token before
  bool in_directive;    // a line's end is then the end
  int depth;

  Symbol *symbols;
  int symbol_count, built_in_count, scope_start;
  int returns; // the type of the function being read
  const char *entry;
  bool has_entry;

  Param *uniforms;
  int uniform_count, uniform_numbers;
  Global *first_global, *last_global;
  const char *last_global_name; // in the text
  Pool scratch, *pool;
  CamtexError *error;
  bool failed; // all tokens are then the end
} Parser;

// ---- glsl_tokens.c

// Sets p->text to a copy of `source` with no comments and no continued lines.
void glsl_clean(Parser *p, const char *source);
void glsl_next(Parser *p);
// Whether `span` is one of `words`, which are separated by spaces.
bool glsl_among(Span span, const char *words);
// Moves past the token if it is one of `words`.
bool glsl_accept(Parser *p, const char *words);
// The first character of the token after this one, or TOKEN_NAME.
int glsl_peek(const Parser *p);
// Sets the error, unless there is one already. The first %s of `format` is the text of `about`.
void glsl_fail(Parser *p, Span about, const char *format, const char *detail);
void *glsl_alloc(Parser *p, Pool *pool, int count, int size);

void glsl_blank(Parser *p, const char *start, const char *end);
void glsl_insert(Parser *p, const char *before, Span text, char last);
// Makes `what` the argument of `function`.
void glsl_wrap(Parser *p, Span what, Span function);
Span glsl_span(const char *text);

Symbol *glsl_find(Parser *p, Span name, bool field);
void glsl_declare(Parser *p, Symbol symbol);

// ---- glsl_expressions.c

// Counts one more level of nesting; the caller takes it off p->depth.
void glsl_descend(Parser *p);
// The type that `name` spells in GLSL or HLSL, and how many numbers it holds (0 for other names).
int glsl_type(Span name, int *size);
// Reads up to a comma, writing out the conversions that HLSL makes by itself.
Value glsl_expression(Parser *p);
// Makes `value` fit a variable of `type`.
void glsl_convert(Parser *p, Value value, int type);

// ---- glsl_statements.c

void glsl_directive(Parser *p);
void glsl_read(Parser *p, const char *text);

#endif
