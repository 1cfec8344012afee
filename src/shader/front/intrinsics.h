// The built-in functions of both languages.
#ifndef CAMTEX_SHADER_FRONT_INTRINSICS_H
#define CAMTEX_SHADER_FRONT_INTRINSICS_H

#include "shader/front/tree.h"

// Ends with a row whose `names` is NULL.
extern const Intrinsic camtex_intrinsics[];

#endif
