#include "shader/front/operators.h"

#include "shader/front/access.h"
#include "shader/front/constructors.h"
#include "shader/front/conversions.h"
#include "shader/front/nodes.h"
#include "shader/front/types.h"

static bool is_bitwise(Operator op) { return op == OP_COMPLEMENT || (op >= OP_SHIFT_LEFT && op <= OP_BIT_XOR); }
static bool is_logical(Operator op) { return op == OP_NOT || op == OP_AND || op == OP_OR; }
static bool is_comparison(Operator op) { return op >= OP_LESS && op <= OP_NOT_EQUAL; }

// The type that the operands are converted to, given what they have in common.
static const Type *operand_type(Front *front, Operator op, const Type *common, const Location *at) {
  if (!type_is_numeric(common)) camtex_unit_fail(front->unit, at, "This operator does not work on %s.", common->name);
  if (is_bitwise(op) && scalar_is_float(common->scalar))
    camtex_unit_fail(front->unit, at, "This operator needs integers, not %s.", common->name);
  if (type_is_matrix(common) && (is_logical(op) || is_comparison(op)))
    camtex_unit_fail(front->unit, at, "Matrices of booleans are not supported. Compare one row at a time.");

  if (is_logical(op)) return type_with_scalar(front, common, SCALAR_BOOL);
  bool counts_truths = common->scalar == SCALAR_BOOL && op != OP_EQUAL && op != OP_NOT_EQUAL;
  return counts_truths ? type_with_scalar(front, common, SCALAR_INT) : common;
}

Expr *camtex_unary(Front *front, Operator op, Expr *operand, const Location *at) {
  operand = camtex_convert(front, operand, operand_type(front, op, operand->type, at));
  return camtex_node(front, &(Expr){.kind = EXPR_OPERATOR, .type = operand->type, .at = at, .op = op}, &operand, 1);
}

// ---- Products

// HLSL cuts a longer vector down. For a shorter one it cuts the matrix down, which is the same as adding zeros.
static Expr *fit_vector(Front *front, Expr *vector, int size, Scalar scalar) {
  const Type *type = vector_type(front, scalar, size);
  if (vector->type->size >= size) return camtex_convert(front, vector, type);
  Exprs parts = {0};
  camtex_exprs_add(front, &parts, vector);
  for (int i = vector->type->size; i < size; i++)
    camtex_exprs_add(front, &parts, camtex_literal(front, scalar, 0, vector->at));
  return camtex_construct(front, type, parts, false, vector->at);
}

// left * right as GLSL has it, where at least one is a matrix and neither is a scalar.
static Expr *product(Front *front, Expr *left, Expr *right) {
  const Type *a = left->type, *b = right->type;
  Scalar scalar = a->scalar > b->scalar ? a->scalar : b->scalar;
  if (!type_is_matrix(a)) {
    return camtex_binary_node(front, EXPR_PRODUCT, vector_type(front, scalar, b->count),
                              fit_vector(front, left, b->size, scalar), right);
  }
  if (!type_is_matrix(b)) {
    return camtex_binary_node(front, EXPR_PRODUCT, vector_type(front, scalar, a->size), left,
                              fit_vector(front, right, a->count, scalar));
  }
  int inner = a->count < b->size ? a->count : b->size;
  return camtex_binary_node(front, EXPR_PRODUCT, camtex_numeric_type(front, scalar, b->count, a->size),
                            camtex_convert(front, left, camtex_numeric_type(front, scalar, inner, a->size)),
                            camtex_convert(front, right, camtex_numeric_type(front, scalar, b->count, inner)));
}

static bool is_product(const Expr *a, const Expr *b) {
  if (!type_is_numeric(a->type) || !type_is_numeric(b->type)) return false;
  return !type_is_scalar(a->type) && !type_is_scalar(b->type) && (type_is_matrix(a->type) || type_is_matrix(b->type));
}

Expr *camtex_multiply(Front *front, Expr *a, Expr *b, const Location *at) {
  if (!is_product(a, b)) return camtex_binary(front, OP_MULTIPLY, a, b, at);
  if (front->dialect) return product(front, a, b);

  Expr *before = NULL;
  if (a->has_effects || b->has_effects) a = camtex_hold(front, a, &before); // since the two change places
  Expr *result = product(front, b, a);
  return camtex_sequence(front, before, result);
}

// ---- Operators with two or three operands

static Expr *equals(Front *front, Operator op, Expr *left, Expr *right, const Location *at) {
  const Type *type = type_is_numeric(left->type) ? camtex_common_type(front, left->type, right->type, at) : left->type;
  if (type->components == 0) camtex_unit_fail(front->unit, at, "%s cannot be compared.", type->name);
  Expr *operands[] = {camtex_convert(front, left, type), camtex_convert(front, right, type)};
  Expr node = {.kind = EXPR_EQUALS, .type = scalar_type(front, SCALAR_BOOL), .at = left->at, .op = op};
  return camtex_node(front, &node, operands, 2);
}

// GLSL's arithmetic mixes scalars with vectors and matrices by itself.
static Expr *convert_operand(Front *front, Operator op, Expr *operand, const Type *type) {
  bool stays_scalar = type_is_scalar(operand->type) && op >= OP_ADD && op <= OP_DIVIDE;
  return camtex_convert(front, operand, stays_scalar ? scalar_type(front, type->scalar) : type);
}

// &, | or ^ of bools, which WebGL1 can do though it has no operations on bits.
static Expr *combine_truths(Front *front, Operator op, Expr *left, Expr *right, const Type *type) {
  Operator logical = op == OP_BIT_AND ? OP_AND : op == OP_BIT_OR ? OP_OR : OP_NOT_EQUAL;
  Expr *operands[] = {camtex_convert(front, left, type), camtex_convert(front, right, type)};
  return camtex_node(front, &(Expr){.kind = EXPR_OPERATOR, .type = type, .at = left->at, .op = logical}, operands, 2);
}

Expr *camtex_binary(Front *front, Operator op, Expr *left, Expr *right, const Location *at) {
  if (front->dialect && op == OP_MULTIPLY && is_product(left, right)) return product(front, left, right);
  bool are_scalars = type_is_scalar(left->type) && type_is_scalar(right->type);
  if (front->dialect && (op == OP_EQUAL || op == OP_NOT_EQUAL) && !are_scalars)
    return equals(front, op, left, right, at);

  if (type_is_vector(right->type)) left = camtex_compare_by_component(front, left);
  if (type_is_vector(left->type)) right = camtex_compare_by_component(front, right);
  const Type *common = camtex_common_type(front, left->type, right->type, at);
  if (common->scalar == SCALAR_BOOL && op >= OP_BIT_AND && op <= OP_BIT_XOR)
    return combine_truths(front, op, left, right, common);

  const Type *type = operand_type(front, op, common, at);
  // The sign of what is shifted does not depend on the count's.
  if (op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT)
    type = type_with_scalar(front, type, left->type->scalar == SCALAR_UINT ? SCALAR_UINT : SCALAR_INT);

  Expr *operands[] = {convert_operand(front, op, left, type), convert_operand(front, op, right, type)};
  if (is_comparison(op)) type = type_with_scalar(front, type, SCALAR_BOOL);
  Expr node = {.kind = EXPR_OPERATOR, .type = type, .at = left->at, .op = op, .lazy = front->dialect};
  return camtex_node(front, &node, operands, 2);
}

Expr *camtex_select(Front *front, Expr *condition, Expr *if_true, Expr *if_false, const Location *at) {
  const Type *type = if_true->type;
  if (type_is_numeric(type)) type = camtex_common_type(front, type, if_false->type, at);
  if (type->components == 0) camtex_unit_fail(front->unit, at, "?: cannot choose between values of %s.", type->name);

  if (type_is_vector(condition->type)) {
    type = type_with_scalar(front, camtex_common_type(front, type, condition->type, at), type->scalar);
    condition = camtex_convert(front, condition, type_with_scalar(front, type, SCALAR_BOOL));
  } else {
    condition = camtex_convert_condition(front, condition);
  }
  Expr *operands[] = {condition, camtex_convert(front, if_true, type), camtex_convert(front, if_false, type)};
  Expr node = {.kind = EXPR_SELECT, .type = type, .at = condition->at, .lazy = front->dialect};
  return camtex_node(front, &node, operands, 3);
}

// ---- Assignments

// M._m00_m11 = value
static Expr *assign_elements(Front *front, Expr *target, Expr *value) {
  Expr *held = camtex_temporary(front, target->type, target->at);
  Expr *steps = camtex_assign(front, held, value);
  for (int i = 0; i < target->operand_count; i++)
    steps = camtex_sequence(front, steps, camtex_assign(front, target->operands[i], camtex_element(front, held, i)));
  return camtex_sequence(front, steps, held);
}

Expr *camtex_assign(Front *front, Expr *target, Expr *value) {
  if (target->kind == EXPR_CONSTRUCT && type_is_vector(target->type) && target->operand_count == target->type->size)
    return assign_elements(front, target, value);
  camtex_note_write(front, target);
  return camtex_binary_node(front, EXPR_ASSIGN, target->type, target, camtex_convert(front, value, target->type));
}

Expr *camtex_settle(Front *front, Expr *target, Expr **before) {
  if (!target->has_effects ||
      (target->kind != EXPR_INDEX && target->kind != EXPR_FIELD && target->kind != EXPR_SWIZZLE))
    return target;
  Expr node = *target;
  node.has_effects = false;
  Expr *operands[2] = {camtex_settle(front, target->operands[0], before)};
  if (target->kind == EXPR_INDEX) operands[1] = camtex_share(front, target->operands[1], before);
  return camtex_node(front, &node, operands, target->operand_count);
}

Expr *camtex_compound_assign(Front *front, Operator op, Expr *target, Expr *value, const Location *at) {
  Expr *before = NULL;
  target = camtex_settle(front, target, &before);
  if (value->has_effects) value = camtex_share(front, value, &before); // which may change the target before it is read
  return camtex_sequence(front, before, camtex_assign(front, target, camtex_binary(front, op, target, value, at)));
}

Expr *camtex_postfix(Front *front, Operator op, Expr *target, const Location *at) {
  if (!type_is_numeric(target->type) || target->type->scalar == SCALAR_BOOL)
    camtex_unit_fail(front->unit, at, "This operator does not work on %s.", target->type->name);
  if (target->kind == EXPR_VARIABLE) {
    camtex_note_write(front, target);
    return camtex_node(front, &(Expr){.kind = EXPR_POSTFIX, .type = target->type, .at = target->at, .op = op}, &target,
                       1);
  }
  // On WebGL1 an element may be reachable only by an assignment.
  Expr *before = NULL, *old = camtex_temporary(front, target->type, at);
  target = camtex_settle(front, target, &before);
  before = camtex_sequence(front, before, camtex_assign(front, old, target));
  Expr *step = camtex_compound_assign(front, op, target, camtex_literal(front, SCALAR_INT, 1, at), at);
  return camtex_sequence(front, camtex_sequence(front, before, step), old);
}
