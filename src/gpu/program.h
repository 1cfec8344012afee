// Shader programs: camtex's own, by variant, and those that hold the scene's GLSL.
#ifndef CAMTEX_GPU_PROGRAM_H
#define CAMTEX_GPU_PROGRAM_H

#include "gpu/active.h"
#include "gpu/uniforms.h"

// A variant of the surface shaders is its outputs, in the order of their attachments, and a level.
enum { OUT_COLOR = 1, OUT_ALBEDO = 2, OUT_SHADING_NORMAL = 4, OUT_NORMALS = 8, OUT_MOTION = 16, OUT_ID = 32 };
enum { LEVEL_PLAIN = 0, LEVEL_GENERAL = 64, LEVEL_CUTOUT = 128, LEVEL_WRAPS = 192 }; // each can do all before it
enum {
  ONE_OBJECT = 256,       // for a dense mesh: its matrices are multiplied out once, and not at each vertex
  EYE_DEPTH_FROM_W = 512, // saves two varyings, in perspective, where gl_FragCoord is highp
};

// The other programs take numbers that no pass has as its outputs.
enum { PROGRAM_COPY = 56, PROGRAM_LIGHTING, PROGRAM_PACK_DEPTH, PROGRAM_PACK_MOTION, PROGRAM_SKY };

// An active uniform, and where its value comes from.
typedef struct Binding {
  Active active;
  int offset;       // in Uniforms, or NONE for a param
  int stage, index; // a param's: among the defaults of the vertex (0) or fragment (1) GLSL
} Binding;

typedef struct Program {
  GLuint id;
  Active instances; // their uniform array, with a count of 0 if they come in a texture
  uint8_t uses;     // as in Frame.shader_uses
  float *values;    // room for its largest param
  int binding_count;
  Binding bindings[];
} Program;

// The scene's GLSL for one program. An effect has only a fragment.
typedef struct UserCode {
  const Glsl *stages[2];
  bool effect, cutout, reversed_z;
  bool at_corners; // for a clipped triangle: the vertex code runs at its three corners, and the results are blended
} UserCode;

// These return NULL on failure. The device owns its variants.
const Program *program_variant(Device *device, int variant, CamtexError *error);
Program *program_create(const Device *device, const UserCode *code, CamtexError *error);
void program_free(Program **program);

// These set uniforms of the current program. Without `all`, only those that change with each batch.
void program_set_uniforms(const Program *program, const Uniforms *uniforms, bool all);
// Returns false if a param is longer than its array is in the program.
bool program_set_params(const Program *program, const Glsl *const stages[2], Params params);

#endif
