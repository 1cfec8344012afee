// The shader compiler: HLSL, or camtex's dialect of GLSL, to GLSL ES 3.00 or 1.00.
//
//   front/lexer, front/preprocessor    text to tokens
//   front/parse_*                      tokens to the typed tree of front/tree.h, checking each node as it is made
//   entry_points, surface              the functions that camtex's own GLSL calls, written around the user's
//   emit/*                             the part of the tree that those functions reach, as GLSL
//
// The result has no #version and no main. It goes before camtex's own GLSL, which calls these functions of it:
//
//   CODE_EFFECT    void camtex_effect(vec2 uv, out vec4, out vec4, out vec4, out vec4)
//   CODE_VERTEX    void camtex_vert(Vertex v, inout Fragment o)
//   CODE_FRAGMENT  vec4 camtex_frag(Fragment i)
//   HLSL           vec4 camtex_vertex(vec4 position, vec3 normal, vec4 tangent, vec4 uv0, vec4 uv1, vec4 color, int id)
//                  void camtex_fragment(vec4 position, bool frontFace, out vec4, out vec4, out vec4, out vec4)
//
// Each call starts the code's global variables anew. camtex_vertex returns SV_POSITION and writes its own varyings.
// camtex_fragment takes SV_POSITION as HLSL has it, with clip w in its w, and writes SV_Depth itself. A material's GLSL
// also declares the structs Vertex and Fragment, and the variables of shaders/user/material.glsl.
#ifndef CAMTEX_SHADER_COMPILER_H
#define CAMTEX_SHADER_COMPILER_H

#include "base/error.h"
#include "base/memory.h"
#include "shader/code.h"
#include "shader/compiled.h"
#include "shader/includes.h"

#include <stdbool.h>

// Both fill in `compiled` with memory from `pool`. A fault in the code is a `shader` error with its file, line and
// column, to which the caller adds the JSON pointer. The only other code is `limit`.
bool camtex_compile_dialect(const DialectCode *code, const Variant *variant, Compiled *compiled, Pool *pool,
                            CamtexError *error);
bool camtex_compile_hlsl(const HlslCode *code, const SourceFiles *files, const Variant *variant, Compiled *compiled,
                         Pool *pool, CamtexError *error);

#endif
