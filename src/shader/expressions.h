// Reads expressions, and writes out the conversions that HLSL makes implicitly.
#ifndef CAMTEX_SHADER_EXPRESSIONS_H
#define CAMTEX_SHADER_EXPRESSIONS_H

#include "shader/parser.h"
#include "shader/type_system.h"

// Reads an expression up to a comma. If none starts at this token, it reads nothing and gives TYPE_UNKNOWN.
Value camtex_glsl_read_expression(Parser *parser);

// Reads expressions that are separated by commas, and gives the value of the last.
Value camtex_glsl_read_expression_list(Parser *parser);

// Converts an expression that is assigned to a variable of `type`, passed as one or returned as one.
void camtex_glsl_convert(Parser *parser, Value value, GlslType type);

#endif
