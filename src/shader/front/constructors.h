// Values that are put together from the components of others: constructors, casts and initialisers in braces.
#ifndef CAMTEX_SHADER_FRONT_CONSTRUCTORS_H
#define CAMTEX_SHADER_FRONT_CONSTRUCTORS_H

#include "shader/front/nodes.h"

// type(arguments). `by_rows` is for a matrix of the dialect that is spelt as in HLSL, and so is given row by row.
Expr *camtex_construct(Front *front, const Type *type, Exprs arguments, bool by_rows, const Location *at);

// (type)value
Expr *camtex_cast(Front *front, Expr *value, const Type *type);

// { items }, in which only the order of the components matters. An array with no length gets one. With `padded`, the
// items may stop short of an array's end, and the rest is 0.
Expr *camtex_initialize(Front *front, const Type *type, Exprs items, bool padded, const Location *at);

#endif
