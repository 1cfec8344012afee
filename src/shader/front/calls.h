// Chooses among the overloads of functions and intrinsics, and converts the arguments.
#ifndef CAMTEX_SHADER_FRONT_CALLS_H
#define CAMTEX_SHADER_FRONT_CALLS_H

#include "shader/front/nodes.h"

Expr *camtex_call(Front *front, Name *name, Exprs arguments, const Location *at);

// The first argument is the object whose method it is.
Expr *camtex_call_method(Front *front, const Name *name, Exprs arguments, const Location *at);

#endif
