// What the compiler is given: a piece of the dialect, or the program of a ShaderLab pass.
#ifndef CAMTEX_SHADER_CODE_H
#define CAMTEX_SHADER_CODE_H

#include "shader/pragmas.h"
#include "shader/source.h"

#include <stdbool.h>

// What a piece of the dialect is for: a camera's effect, or one stage of a material's shader.
typedef enum CodeKind { CODE_EFFECT, CODE_VERTEX, CODE_FRAGMENT } CodeKind;

typedef struct DialectCode {
  CodeKind kind;
  Source source;

  // Only for an effect.
  const char *pass;      // the function to run. If it is NULL, or not a pass, the code is checked and no GLSL is made
  int output_count;      // of that pass
  const Names *samplers; // its targets and textures, which it may use without declaring them
} DialectCode;

// The program of one ShaderLab pass.
typedef struct HlslCode {
  const Source *blocks; // the CGINCLUDE blocks that apply to it, and last its own
  int block_count;
  const Pragma *pragmas; // of all the blocks
  bool cg;               // it is a CGPROGRAM, which has Unity's variables without including them
  bool shadow_caster;    // the pass has that LightMode. For a surface shader, this chooses which pass is generated
  bool forward_base;     // likewise
} HlslCode;

#endif
