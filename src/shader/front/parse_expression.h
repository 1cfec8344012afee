// Parses expressions, and the names of types that they contain.
#ifndef CAMTEX_SHADER_FRONT_PARSE_EXPRESSION_H
#define CAMTEX_SHADER_FRONT_PARSE_EXPRESSION_H

#include "shader/front/state.h"

// With its commas, and without.
Expr *camtex_parse_expression(Front *front);
Expr *camtex_parse_assignment(Front *front);

// An expression that must be a constant, such as the label of a case.
Expr *camtex_parse_constant(Front *front, const Type *type);

// The type that the token names, or NULL.
const Type *camtex_token_type(Front *front, const Token *token);

const Type *camtex_parse_type(Front *front);

// Reads any number of [length] or [], and returns `element` as an array of them.
const Type *camtex_parse_array_lengths(Front *front, const Type *element);

#endif
