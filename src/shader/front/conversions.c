#include "shader/front/conversions.h"

#include "shader/front/nodes.h"
#include "shader/front/types.h"

// Each is more than any likely number of arguments can add up to with the ones before it.
enum {
  COST_PRECISION = 1,
  COST_SIGN = 1 << 3,
  COST_TO_FLOAT = 1 << 6,
  COST_LOSS = 1 << 9,
  COST_SPREAD = 1 << 12,
  COST_TRUNCATION = 1 << 15,
};

static int scalar_cost(Scalar from, Scalar to) {
  if (from == to) return 0;
  if (scalar_is_float(from)) return scalar_is_float(to) ? COST_PRECISION : COST_LOSS;
  if (scalar_is_float(to)) return COST_TO_FLOAT + (to == SCALAR_HALF ? COST_PRECISION : 0);
  if (to == SCALAR_BOOL) return COST_LOSS;
  return COST_SIGN + (to == SCALAR_INT && from == SCALAR_UINT ? COST_PRECISION : 0);
}

static int shape_cost(const Type *from, const Type *to) {
  if (from->count == to->count && from->size == to->size) return 0;
  if (type_is_scalar(from)) return COST_SPREAD;
  if (from->components == to->components && type_is_vector(from) != type_is_vector(to)) return COST_TRUNCATION;
  bool fits = to->count <= from->count && to->size <= from->size && (type_is_matrix(from) == type_is_matrix(to));
  if (!fits && !type_is_scalar(to)) return NO_CONVERSION;
  return COST_TRUNCATION * (from->components - to->components);
}

int camtex_conversion_cost(const Type *from, const Type *to) {
  if (camtex_types_equal(from, to)) return from->kind == KIND_VOID ? NO_CONVERSION : 0;
  if (camtex_types_alike(from, to)) return COST_PRECISION;
  if (!type_is_numeric(from) || !type_is_numeric(to)) return NO_CONVERSION;
  int cost = shape_cost(from, to);
  return cost == NO_CONVERSION ? cost : cost + scalar_cost(from->scalar, to->scalar);
}

Expr *camtex_compare_by_component(Front *front, Expr *value) {
  if (value->kind != EXPR_EQUALS || !type_is_vector(value->operands[0]->type)) return value;
  const Type *truths = type_with_scalar(front, value->operands[0]->type, SCALAR_BOOL);
  Expr node = {.kind = EXPR_OPERATOR, .type = truths, .at = value->at, .op = value->op};
  return camtex_node(front, &node, value->operands, 2);
}

Expr *camtex_convert(Front *front, Expr *value, const Type *type) {
  if (type_is_vector(type)) value = camtex_compare_by_component(front, value);
  if (camtex_conversion_cost(value->type, type) == NO_CONVERSION)
    camtex_unit_fail(front->unit, value->at, "Cannot convert %s to %s.", value->type->name, type->name);
  if (value->type == type || !type_is_numeric(type)) return value;
  return camtex_unary_node(front, EXPR_CONVERT, type, value);
}

Expr *camtex_convert_condition(Front *front, Expr *value) {
  if (!type_is_scalar(value->type)) {
    camtex_unit_fail(front->unit, value->at, "A condition must be a scalar, not %s.%s", value->type->name,
                     type_is_vector(value->type) ? " Use any() or all()." : "");
  }
  return camtex_convert(front, value, scalar_type(front, SCALAR_BOOL));
}

static int smaller(int a, int b) { return a < b ? a : b; }

const Type *camtex_common_type(Front *front, const Type *a, const Type *b, const Location *at) {
  if (type_is_numeric(a) && type_is_numeric(b)) {
    Scalar scalar = a->scalar > b->scalar ? a->scalar : b->scalar;
    if (type_is_scalar(a) || type_is_scalar(b)) return type_with_scalar(front, type_is_scalar(a) ? b : a, scalar);
    if (type_is_matrix(a) == type_is_matrix(b))
      return camtex_numeric_type(front, scalar, smaller(a->count, b->count), smaller(a->size, b->size));
  }
  bool may_mean_product = type_is_numeric(a) && type_is_numeric(b);
  camtex_unit_fail(front->unit, at, "%s and %s cannot be combined.%s", a->name, b->name,
                   may_mean_product ? " For the matrix product, use mul()." : "");
}
