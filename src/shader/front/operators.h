// Checks operators, and converts their operands.
#ifndef CAMTEX_SHADER_FRONT_OPERATORS_H
#define CAMTEX_SHADER_FRONT_OPERATORS_H

#include "shader/front/state.h"

Expr *camtex_unary(Front *front, Operator op, Expr *operand, const Location *at);
Expr *camtex_binary(Front *front, Operator op, Expr *left, Expr *right, const Location *at);
Expr *camtex_select(Front *front, Expr *condition, Expr *if_true, Expr *if_false, const Location *at);

// mul(a, b)
Expr *camtex_multiply(Front *front, Expr *a, Expr *b, const Location *at);

// The same place as `target`, in a form that can be named twice: any index with a side effect, as in a[i++], is added
// to `*before`, as by camtex_share.
Expr *camtex_settle(Front *front, Expr *target, Expr **before);

Expr *camtex_assign(Front *front, Expr *target, Expr *value);
// target op= value
Expr *camtex_compound_assign(Front *front, Operator op, Expr *target, Expr *value, const Location *at);
// target++ for OP_ADD, and target-- for OP_SUBTRACT
Expr *camtex_postfix(Front *front, Operator op, Expr *target, const Location *at);

#endif
