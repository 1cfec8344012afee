#include "shader/front/nodes.h"

#include "shader/front/fold.h"
#include "shader/front/scope.h"
#include "shader/front/types.h"

Expr *camtex_node(Front *front, const Expr *node, Expr *const *operands, int count) {
  Expr *expr = UNIT_NEW(front->unit, Expr, 1);
  *expr = *node;
  expr->operands = UNIT_NEW(front->unit, Expr *, count);
  expr->operand_count = count;
  if (expr->kind == EXPR_ASSIGN || expr->kind == EXPR_POSTFIX) expr->has_effects = true;

  bool all_constant = true;
  for (int i = 0; i < count; i++) {
    const Expr *operand = expr->operands[i] = operands[i];
    if (operand->has_effects) expr->has_effects = true;
    if (operand->height >= expr->height) expr->height = operand->height + 1;
    if (!operand->constant) all_constant = false;
  }
  if (expr->height > MAX_EXPRESSION_HEIGHT) {
    camtex_unit_fail(front->unit, expr->at, "The expression is more than %d operations deep. Split it up.",
                     MAX_EXPRESSION_HEIGHT);
  }
  if (all_constant && !expr->constant && !expr->has_effects) expr->constant = camtex_fold(front->unit, expr);
  return expr;
}

Expr *camtex_unary_node(Front *front, ExprKind kind, const Type *type, Expr *operand) {
  return camtex_node(front, &(Expr){.kind = kind, .type = type, .at = operand->at}, &operand, 1);
}

Expr *camtex_binary_node(Front *front, ExprKind kind, const Type *type, Expr *left, Expr *right) {
  return camtex_node(front, &(Expr){.kind = kind, .type = type, .at = left->at}, (Expr *[]){left, right}, 2);
}

Expr *camtex_literal(Front *front, Scalar scalar, double value, const Location *at) {
  double *constant = UNIT_NEW(front->unit, double, 1);
  *constant = value;
  Expr node = {.kind = EXPR_LITERAL, .type = scalar_type(front, scalar), .at = at, .constant = constant};
  return camtex_node(front, &node, NULL, 0);
}

Expr *camtex_variable_node(Front *front, Variable *variable, const Location *at) {
  Expr node = {.kind = EXPR_VARIABLE, .type = variable->type, .at = at, .variable = variable};
  // A parameter's initialiser is only its default.
  if (variable->read_only && variable->initializer && !variable->in && variable->storage != STORAGE_UNIFORM)
    node.constant = variable->initializer->constant;
  return camtex_node(front, &node, NULL, 0);
}

Expr *camtex_temporary(Front *front, const Type *type, const Location *at) {
  Variable *variable = camtex_new_variable(front, camtex_unit_name_of(front->unit, "held"), type, STORAGE_STATIC, at);
  variable->writes = 1;
  return camtex_variable_node(front, variable, at);
}

Expr *camtex_hold(Front *front, Expr *value, Expr **before) {
  if (value->constant) return value;
  Expr *temporary = camtex_temporary(front, value->type, value->at);
  *before = camtex_sequence(front, *before, camtex_binary_node(front, EXPR_ASSIGN, value->type, temporary, value));
  return temporary;
}

Expr *camtex_share(Front *front, Expr *value, Expr **before) {
  const Expr *root = value;
  while (root->kind == EXPR_FIELD || root->kind == EXPR_SWIZZLE) root = root->operands[0];
  return root->kind == EXPR_VARIABLE ? value : camtex_hold(front, value, before);
}

Expr *camtex_sequence(Front *front, Expr *first, Expr *second) {
  return first ? camtex_binary_node(front, EXPR_COMMA, second->type, first, second) : second;
}

void camtex_exprs_add(Front *front, Exprs *list, Expr *expr) {
  if (list->count == list->capacity) {
    list->capacity = 2 * list->capacity + 4;
    Expr **items = UNIT_NEW(front->unit, Expr *, list->capacity);
    for (int i = 0; i < list->count; i++) items[i] = list->items[i];
    list->items = items;
  }
  list->items[list->count++] = expr;
}
