// The parts of a value: fields, swizzles and elements.
#ifndef CAMTEX_SHADER_FRONT_ACCESS_H
#define CAMTEX_SHADER_FRONT_ACCESS_H

#include "shader/front/state.h"

// value.name
Expr *camtex_member(Front *front, Expr *value, const Name *name, const Location *at);

// value[index]
Expr *camtex_index(Front *front, Expr *value, Expr *index, const Location *at);
Expr *camtex_element(Front *front, Expr *value, int index);

// Scalar `index` of any value, counted through its elements and fields.
Expr *camtex_component(Front *front, Expr *value, int index);

// Checks that the expression can be assigned to, and notes that it is.
void camtex_note_write(Front *front, const Expr *target);

#endif
