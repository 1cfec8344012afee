// Translates a scene's GLSL, which is one dialect for both WebGL versions and borrows from HLSL.
#ifndef CAMTEX_SHADER_GLSL_H
#define CAMTEX_SHADER_GLSL_H

#include "base/error.h"
#include "base/memory.h"
#include "shader/glsl_types.h"

#include <stdbool.h>

// Rewrites `source`, line for line, so that it compiles after the preludes in shaders/user. Fills in `glsl` with memory
// from `pool`. The caller sets glsl->place beforehand, and errors get its JSON pointer.
bool camtex_glsl_translate(Glsl *glsl, GlslKind kind, const char *source, Pool *pool, CamtexError *error);

#endif
