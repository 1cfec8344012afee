// Reads declarations of variables, fields and functions, but not the bodies of functions.
#ifndef CAMTEX_SHADER_DECLARATIONS_H
#define CAMTEX_SHADER_DECLARATIONS_H

#include "shader/parser.h"

#include <stdbool.h>

// Reads a declaration with its semicolon, or else an expression statement, since the two start alike. `kind` is
// SYMBOL_FIELD inside a struct, and SYMBOL_VARIABLE elsewhere.
//
// If it turns out to declare a function, this stops after the opening parenthesis, sets `function` and returns true.
bool camtex_glsl_read_declaration(Parser *parser, SymbolKind kind, Symbol *function);

// Goes on from there up to the function's body, and declares the function and its parameters. The caller forgets the
// parameters after the body.
void camtex_glsl_read_parameters(Parser *parser, Symbol function);

#endif
