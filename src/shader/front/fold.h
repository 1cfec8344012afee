// Works out constants, as the GPU would: in 32-bit floats and integers. The lengths of arrays and the defaults of
// uniforms need that, and WebGL1 takes only constants in many places.
#ifndef CAMTEX_SHADER_FRONT_FOLD_H
#define CAMTEX_SHADER_FRONT_FOLD_H

#include "shader/front/state.h"

// A number as that type holds it. It is not finite if it does not fit.
double camtex_fold_scalar(double value, Scalar scalar);

// The components of a node whose operands are all constant, or NULL if they have to be left to the GPU.
const double *camtex_fold(Unit *unit, const Expr *expr);

#endif
