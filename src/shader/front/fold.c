#include "shader/front/fold.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

double camtex_fold_scalar(double value, Scalar scalar) {
  if (!isfinite(value)) return value;
  if (scalar == SCALAR_BOOL) return value != 0;
  if (scalar_is_float(scalar)) return fabs(value) < 0x1.ffffffp127 ? (float)value : INFINITY;
  if (fabs(value) >= 0x1p62) return INFINITY;
  uint32_t bits = (uint32_t)(int64_t)value;
  return scalar == SCALAR_INT ? (double)(int32_t)bits : (double)bits;
}

// Only the low 32 bits of the result count.
static double fold_integers(Operator op, int64_t a, int64_t b) {
  switch (op) {
  case OP_COMPLEMENT: return (double)~a;
  case OP_MULTIPLY: return (uint32_t)a * (uint32_t)b;
  case OP_SHIFT_LEFT: return (uint32_t)a << (b & 31);
  case OP_SHIFT_RIGHT: return (double)(a >> (b & 31));
  case OP_BIT_AND: return (double)(a & b);
  case OP_BIT_OR: return (double)(a | b);
  default: return (double)(a ^ b);
  }
}

static double fold_operator(Operator op, Scalar scalar, double a, double b) {
  switch (op) {
  case OP_NEGATE: return -a;
  case OP_NOT: return a == 0;
  case OP_ADD: return a + b;
  case OP_SUBTRACT: return a - b;
  case OP_MULTIPLY: return scalar_is_float(scalar) ? a * b : fold_integers(op, (int64_t)a, (int64_t)b);
  case OP_DIVIDE: return b == 0 ? NAN : a / b;
  case OP_REMAINDER: return b == 0 ? NAN : a - b * trunc(a / b);
  case OP_LESS: return a < b;
  case OP_GREATER: return a > b;
  case OP_LESS_OR_EQUAL: return a <= b;
  case OP_GREATER_OR_EQUAL: return a >= b;
  case OP_EQUAL: return a == b;
  case OP_NOT_EQUAL: return a != b;
  case OP_AND: return a != 0 && b != 0;
  case OP_OR: return a != 0 || b != 0;
  default: return fold_integers(op, (int64_t)a, (int64_t)b);
  }
}

// These are the ones that lengths and bounds of loops are made with.
static double fold_intrinsic(const char *name, double a, double b) {
  if (strcmp(name, "min") == 0) return fmin(a, b);
  if (strcmp(name, "max") == 0) return fmax(a, b);
  if (strcmp(name, "abs") == 0) return fabs(a);
  if (strcmp(name, "floor") == 0) return floor(a);
  if (strcmp(name, "ceil") == 0) return ceil(a);
  if (strcmp(name, "sqrt") == 0) return sqrt(a);
  return NAN;
}

// Component `i` of an operand that is a scalar, or has the shape of the result.
static double component(const Expr *expr, int operand, int i) {
  if (operand >= expr->operand_count) return 0;
  const Expr *value = expr->operands[operand];
  return value->constant[i < value->type->components ? i : 0];
}

// A smaller matrix is the first part of each of the first vectors.
static int converted_index(const Type *from, const Type *to, int i) {
  return type_is_matrix(from) && type_is_matrix(to) ? i / to->size * from->size + i % to->size : i;
}

// A float that an integer cannot hold gives the nearest that it can, where another integer wraps around.
static double fold_conversion(double value, Scalar from, Scalar to) {
  if (!scalar_is_float(from)) return value;
  if (to == SCALAR_INT) return fmin(fmax(value, INT32_MIN), INT32_MAX);
  return to == SCALAR_UINT ? fmin(fmax(value, 0), UINT32_MAX) : value;
}

static double fold_component(const Expr *expr, int i) {
  const Expr *first = expr->operands[0];
  switch (expr->kind) {
  case EXPR_SWIZZLE: return first->constant[expr->swizzle[i]];
  case EXPR_CONVERT:
    return fold_conversion(component(expr, 0, converted_index(first->type, expr->type, i)), first->type->scalar,
                           expr->type->scalar);
  case EXPR_OPERATOR: return fold_operator(expr->op, first->type->scalar, component(expr, 0, i), component(expr, 1, i));
  case EXPR_SELECT: return component(expr, component(expr, 0, i) != 0 ? 1 : 2, i);
  case EXPR_INTRINSIC: return fold_intrinsic(expr->intrinsic->names, component(expr, 0, i), component(expr, 1, i));
  default: return NAN;
  }
}

static const double *concatenate(Unit *unit, const Expr *expr) {
  double *values = UNIT_NEW(unit, double, expr->type->components), *next = values;
  for (int i = 0; i < expr->operand_count; i++) {
    const Expr *operand = expr->operands[i];
    for (int k = 0; k < operand->type->components; k++) *next++ = operand->constant[k];
  }
  return values;
}

const double *camtex_fold(Unit *unit, const Expr *expr) {
  if (expr->kind == EXPR_CONSTRUCT) return concatenate(unit, expr);
  if (expr->operand_count == 0) return NULL;
  const double *first = expr->operands[0]->constant;
  if (expr->kind == EXPR_FIELD) return first + expr->field->offset;
  if (expr->kind == EXPR_INDEX) return first + (int)expr->operands[1]->constant[0] * expr->type->components;
  if (!type_is_numeric(expr->type)) return NULL;

  double *values = UNIT_NEW(unit, double, expr->type->components);
  for (int i = 0; i < expr->type->components; i++) {
    values[i] = camtex_fold_scalar(fold_component(expr, i), expr->type->scalar);
    if (!isfinite(values[i])) return NULL;
  }
  return values;
}
