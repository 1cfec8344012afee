// Decides what a global variable is: a uniform, a varying, a constant or a plain variable. The two languages differ in
// that, and Unity's shaders are in the habit of declaring built-in uniforms again.
#ifndef CAMTEX_SHADER_FRONT_GLOBALS_H
#define CAMTEX_SHADER_FRONT_GLOBALS_H

#include "shader/front/parse_declaration.h"

enum { MAX_UNIFORM_COUNT = 1024, MAX_UNIFORM_ELEMENTS = 1024, MAX_NUMBERS_IN_UNIFORMS = 1 << 16 };

// For all the names of a declaration, of which the first is the present token.
Storage camtex_global_storage(const Front *front, Specifiers specifiers);

void camtex_declare_global(Front *front, const Declarator *declarator, int qualifiers, Storage storage,
                           Expr *initializer);

#endif
