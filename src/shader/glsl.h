// The scene's GLSL: one dialect for both WebGL versions.
#ifndef CAMTEX_SHADER_GLSL_H
#define CAMTEX_SHADER_GLSL_H

#include "base/error.h"
#include "base/memory.h"
#include "base/none.h"
#include "shader/glsl_types.h"

typedef enum GlslKind { GLSL_EFFECT, GLSL_VERTEX, GLSL_FRAGMENT } GlslKind;

// Rewrites `source` so that it compiles after the preludes in shaders/user, line for line, and
// sets glsl->text and glsl->defaults, in `pool`. Errors are placed by glsl->place, set before.
bool glsl_translate(Glsl *glsl, GlslKind kind, const char *source, Pool *pool, CamtexError *error);

// Checks a param against the uniforms that `glsl` and `other` (which may be NULL) declare: its
// name, with the nearest one if it is unknown, and its count. The caller places the error.
bool glsl_check_param(const Glsl *glsl, const Glsl *other, const Param *param, CamtexError *error);

// Writes the uniform->count numbers for one of Glsl.defaults: those of its param among `params`,
// if it has one. A missing alpha is 1, a spare one is dropped, and the rest of an array is 0.
// Returns how many of them the param gave.
int glsl_uniform_values(const Param *uniform, Params params, float *values);

typedef struct StockEffect {
  const char *name, *source;
} StockEffect;

// Ends with a NULL name.
extern const StockEffect stock_effects[];

#endif
