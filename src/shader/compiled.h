// Which variant of some code the compiler is asked for, and what it gives back.
#ifndef CAMTEX_SHADER_COMPILED_H
#define CAMTEX_SHADER_COMPILED_H

#include "shader/params.h"
#include "shader/source.h"

#include <stdbool.h>

// What the code may depend on, of the device that will run it.
typedef struct ShaderDevice {
  bool webgl2;
  bool derivatives, texture_lod, frag_depth; // WebGL1's extensions
  bool motion_packed;                        // MotionVectors holds the bytes of two half floats
  int fragment_uniform_vectors;
} ShaderDevice;

// For checking code with no GPU at hand: a device of that version with every extension.
static inline ShaderDevice shader_device_assumed(bool webgl2) {
  return (ShaderDevice){
      .webgl2 = webgl2, .derivatives = true, .texture_lod = true, .frag_depth = true, .fragment_uniform_vectors = 224};
}

typedef struct Variant {
  ShaderDevice device;
  bool reversed_z;
  // Those that are on. HLSL gets the first that is on of each set that its pragmas list, and no others.
  const Names *keywords;
} Variant;

typedef enum Stage { VERTEX_STAGE, FRAGMENT_STAGE } Stage;

typedef enum UniformKind {
  UNIFORM_NUMBERS,
  UNIFORM_SAMPLER,      // a 2D texture
  UNIFORM_FLAT_TEXTURE, // a cube, 3D or array texture. It is a vec4 in GLSL, which is the colour that it reads
} UniformKind;

typedef struct Uniform {
  // Its name in the source, its shape, and its initialiser or else zeros. A matrix is column by column. A flat texture
  // has four numbers, which are grey, and a sampler has none.
  Param declared;
  const char *glsl_name; // as the driver lists it
  UniformKind kind;
  int rows;      // 0, but for a matrix of HLSL. GLSL holds that transposed, so it must be uploaded row by row
  bool built_in; // camtex's own source declares it, whether or not the user's does too
  bool live;     // the GLSL has it
} Uniform;

// A function of an effect in the dialect that takes a vec2 first. Its outputs are its result, unless that is void, and
// then its `out vec4` parameters.
typedef struct EffectFunction {
  const char *name;
  int output_count; // 0 if it is not of that form
  const struct EffectFunction *next;
} EffectFunction;

typedef struct Compiled {
  const char *glsl[2];    // by Stage; NULL for a stage that it does not have
  const char *extensions; // the #extension lines that its fragment stage needs
  // To follow the vertex stage when that is run at three corners and blended. It defines
  // `void camtex_addVaryings(int corner, float weight)` and `void camtex_setVaryings()`.
  const char *corner_glsl;

  const Uniform *uniforms; // all that it declares
  int uniform_count;
  const Names *skipped_names;      // in the user's lines that an #if left out, so another variant may declare them
  const EffectFunction *functions; // only for CODE_EFFECT

  bool discards;

  // Only for HLSL.
  int output_count;    // the highest SV_Target, plus 1
  bool writes_depth;   // through SV_Depth
  bool moves_vertices; // false only if SV_POSITION is certainly POSITION under the object's and the camera's matrices
  bool projects;       // its vertex stage reads a projection matrix, so POSITION is not taken to be in clip space
  bool reads_tangent;
  bool resets_z; // its vertex function sets the z of POSITION to a constant, as one does that takes an index from there
} Compiled;

#endif
