// Fills in the GLSL of an operator or an intrinsic. In a template:
//
//   $0 to $9   the operands                      $T   the type of the result
//   $N         the name of the intrinsic         $F   floats in the shape of the first operand
//   $L, $B     see texture_lod in templates.c
//
// A template is an expression, or if it has a semicolon, the body of a function. It becomes a helper function if it is
// the latter or names an operand twice, so each operand is evaluated once.
#ifndef CAMTEX_SHADER_EMIT_TEMPLATES_H
#define CAMTEX_SHADER_EMIT_TEMPLATES_H

#include "shader/emit/emitter.h"

// `operands` has the text of each operand of `expr`.
const char *camtex_fill_template(Emitter *emitter, const char *template, const Expr *expr, const char *const *operands);

// The template for an EXPR_OPERATOR, EXPR_SELECT or EXPR_INTRINSIC. It refuses what the stage or the device lacks.
const char *camtex_choose_template(Emitter *emitter, const Expr *expr);

#endif
