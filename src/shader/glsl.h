// Translates a scene's GLSL, which is one dialect for both WebGL versions and borrows from HLSL, and matches params
// with its uniforms.
#ifndef CAMTEX_SHADER_GLSL_H
#define CAMTEX_SHADER_GLSL_H

#include "base/error.h"
#include "base/memory.h"
#include "shader/glsl_types.h"

#include <stdbool.h>

// Rewrites `source`, line for line, so that it compiles after the preludes in shaders/user. Fills in `glsl` with memory
// from `pool`. The caller sets glsl->place beforehand, and errors get its JSON pointer.
bool camtex_glsl_translate(Glsl *glsl, GlslKind kind, const char *source, Pool *pool, CamtexError *error);

// Checks that `glsl`, or else `other` (which may be NULL), declares a uniform with the param's name, and that the param
// has the right number of values for it. The caller places the error.
bool camtex_glsl_check_param(const Glsl *glsl, const Glsl *other, const Param *param, CamtexError *error);

// Writes the uniform->count numbers for one of Glsl.defaults: those of its param among `params` if it has one, or else
// the default's own. A missing alpha is 1, a spare one is dropped, and the rest of an array is 0. Returns how many of
// the numbers came from a param.
int camtex_glsl_uniform_values(const Param *uniform, Params params, float *values);

#endif
