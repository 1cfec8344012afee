// Reads preprocessor directives. The driver runs the preprocessor: the translator expands no macro, and reads both
// branches of an #if.
#ifndef CAMTEX_SHADER_DIRECTIVES_H
#define CAMTEX_SHADER_DIRECTIVES_H

#include "shader/parser.h"

// The token is the #. Leaves the parser at the end of the directive's line.
void camtex_glsl_read_directive(Parser *parser);

#endif
