// The expression of an #if or #elif, in C's 64-bit integers.
#ifndef CAMTEX_SHADER_FRONT_CONDITIONS_H
#define CAMTEX_SHADER_FRONT_CONDITIONS_H

#include "shader/front/lexer.h"
#include "shader/front/unit.h"

#include <stdbool.h>

// `tokens` ends with NULL, and its macros and `defined` are replaced already. Of the names that are left, `true` is 1
// and any other is 0. A number with a fraction loses it.
bool camtex_condition_holds(Unit *unit, const Token *tokens, const Location *directive);

#endif
