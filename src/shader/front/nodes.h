// Makes the nodes of expressions, whose operands the caller has checked.
#ifndef CAMTEX_SHADER_FRONT_NODES_H
#define CAMTEX_SHADER_FRONT_NODES_H

#include "shader/front/state.h"

// Of an expression's tree. A long sum is deep without being nested, so MAX_NESTING does not bound this.
enum { MAX_EXPRESSION_HEIGHT = 500 };

// Completes a copy of `node`, which has its kind, type, location and what that kind needs. The operands are copied.
Expr *camtex_node(Front *front, const Expr *node, Expr *const *operands, int count);
Expr *camtex_unary_node(Front *front, ExprKind kind, const Type *type, Expr *operand);
Expr *camtex_binary_node(Front *front, ExprKind kind, const Type *type, Expr *left, Expr *right);

Expr *camtex_literal(Front *front, Scalar scalar, double value, const Location *at);
Expr *camtex_variable_node(Front *front, Variable *variable, const Location *at);

// A new variable for the compiler's own use. A shader has no recursion, so a global serves.
Expr *camtex_temporary(Front *front, const Type *type, const Location *at);

// Has a value evaluated ahead of what follows. Unless it is a constant, this adds an assignment to `*before`, which
// starts as NULL, and returns the temporary.
Expr *camtex_hold(Front *front, Expr *value, Expr **before);

// Lets a value be used many times, though it is evaluated once: it is held, unless it is as cheap as a variable.
Expr *camtex_share(Front *front, Expr *value, Expr **before);

// (first, second), or just `second` if `first` is NULL.
Expr *camtex_sequence(Front *front, Expr *first, Expr *second);

// A growing list. A zeroed one is empty.
typedef struct Exprs {
  Expr **items;
  int count, capacity;
} Exprs;

void camtex_exprs_add(Front *front, Exprs *list, Expr *expr);

#endif
