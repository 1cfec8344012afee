// Compiles the program of a ShaderLab pass.
#ifndef CAMTEX_SHADER_HLSL_H
#define CAMTEX_SHADER_HLSL_H

#include "base/lazy.h"
#include "shader/code.h"
#include "shader/compilation.h"

SHADERLAB_ONLY void camtex_hlsl_compile(Compilation *compilation, Unit *unit, const HlslCode *code,
                                        const SourceFiles *files);

#endif
