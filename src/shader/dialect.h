// Compiles camtex's dialect of GLSL.
#ifndef CAMTEX_SHADER_DIALECT_H
#define CAMTEX_SHADER_DIALECT_H

#include "shader/code.h"
#include "shader/compilation.h"

void camtex_dialect_compile(Compilation *compilation, Unit *unit, const DialectCode *code);

#endif
