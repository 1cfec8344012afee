// The preprocessor's macros: their definitions and their expansion. Here a list of tokens ends with NULL.
#ifndef CAMTEX_SHADER_FRONT_MACROS_H
#define CAMTEX_SHADER_FRONT_MACROS_H

#include "shader/front/lexer.h"
#include "shader/front/unit.h"

#include <stdbool.h>
#include <stddef.h>

enum { MAX_MACRO_PARAMETERS = 127 };
enum { MAX_MACRO_GROWTH = 1000000 }; // tokens that all macro calls copy, and characters that # and ## make

typedef struct Expander {
  Unit *unit;
  Token *input;      // what is still to be read
  bool in_condition; // `defined` is an operator
  size_t growth;

  // Sees each token as it is read, and returns true for one that is not code. It may take from `input` and add to it.
  bool (*intercept)(struct Expander *expander, Token *token);
} Expander;

// Defines __LINE__ and __FILE__.
void camtex_macros_define_standard(Unit *unit);

// `name` heads the rest of a #define line, which the macro keeps.
void camtex_macros_define(Unit *unit, Token *name);

// Whether a name in a condition is that of a macro. It fails if the name is `untestable`.
bool camtex_macros_test(Unit *unit, const Token *name);

// Expands every macro in the list, which is used up.
Token *camtex_macros_expand(Expander *expander, Token *tokens);

// The list as text, with one space wherever it had white space.
const char *camtex_tokens_text(Unit *unit, const Token *tokens);

#endif
