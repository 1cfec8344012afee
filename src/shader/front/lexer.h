// Splits text into the tokens of C's preprocessor. Comments go, and a line that ends with a backslash joins the next.
#ifndef CAMTEX_SHADER_FRONT_LEXER_H
#define CAMTEX_SHADER_FRONT_LEXER_H

#include "shader/front/unit.h"

#include <stdbool.h>
#include <string.h>

typedef enum TokenType {
  END_TOKEN, // its spelling is ""
  NAME_TOKEN,
  NUMBER_TOKEN, // with its suffix and whatever else clings to it, as in C
  STRING_TOKEN, // with its quotes
  PUNCTUATION_TOKEN,
  STRAY_TOKEN, // any other character. It is an error only if it reaches the parser
} TokenType;

typedef struct Token {
  Name *spelling;
  const Location *at;
  TokenType type;
  bool starts_line, follows_space;
  bool never_expands; // for the preprocessor: it named a macro while that macro was being expanded
  struct Token *next;
} Token;

static inline bool token_is(const Token *token, const char *spelling) {
  return strcmp(token->spelling->text, spelling) == 0;
}

// The list ends with an END_TOKEN. The source is copied, but not its text.
Token *camtex_lex(Unit *unit, const Source *source);
// The same, but as in GLSL ES 1.00 a backslash does not continue a // comment.
Token *camtex_lex_dialect(Unit *unit, const Source *source);

#endif
