// HLSL's implicit conversions. Valid GLSL needs none, so the dialect has them too and loses no meaning by it.
#ifndef CAMTEX_SHADER_FRONT_CONVERSIONS_H
#define CAMTEX_SHADER_FRONT_CONVERSIONS_H

#include "shader/front/state.h"

enum { NO_CONVERSION = -1 };

// How much a conversion counts against an overload: 0 for equal types, or NO_CONVERSION.
int camtex_conversion_cost(const Type *from, const Type *to);

Expr *camtex_convert(Front *front, Expr *value, const Type *type);

// To one bool, for an `if` or a loop.
Expr *camtex_convert_condition(Front *front, Expr *value);

// The dialect's == and != of vectors give one bool, as in GLSL. Where GLSL could not use that, code means HLSL's bool
// for each component, which this gives. Any other value stays as it is.
Expr *camtex_compare_by_component(Front *front, Expr *value);

// The type of an operation by component on two numeric types. A scalar takes the other's shape, and otherwise the
// larger is cut down to the smaller.
const Type *camtex_common_type(Front *front, const Type *a, const Type *b, const Location *at);

#endif
