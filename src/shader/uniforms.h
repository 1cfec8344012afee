// Collects the uniforms that params may set, with their defaults.
#ifndef CAMTEX_SHADER_UNIFORMS_H
#define CAMTEX_SHADER_UNIFORMS_H

#include "shader/parser.h"
#include "shader/span.h"

// Adds a uniform whose name and brackets have just been read. `length` is that of an array, NAN if that is not a
// constant, or else 1. GLSL ES allows no initialiser on a uniform, so if one follows, it is taken out of the source and
// becomes the default.
void camtex_glsl_read_uniform(Parser *parser, Span type_name, Span name, float length);

#endif
