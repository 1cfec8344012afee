// A linked shader program that knows where each of its uniforms gets its value, and the cache of camtex's own.
#ifndef CAMTEX_GPU_PROGRAM_H
#define CAMTEX_GPU_PROGRAM_H

#include "gpu/active_uniform.h"
#include "gpu/capabilities.h"
#include "gpu/program_key.h"
#include "gpu/uniforms.h"

// A uniform that takes a member of Uniforms.
typedef struct FieldBinding {
  ActiveUniform uniform;
  const UniformField *field;
  void *last_value; // what the program has, so that a value that has not changed is not set again
} FieldBinding;

// A uniform of the scene's GLSL, which takes a param.
typedef struct ParamBinding {
  ActiveUniform uniform;
  ShaderStage stage;
  int index; // in that stage's Glsl.defaults
} ParamBinding;

// A sampler of the scene's GLSL that is not built in. It has a texture unit that no built-in one of its program has.
typedef struct OwnSampler {
  const char *name;
  ActiveUniform uniform;
  int unit;
} OwnSampler;

// A uniform NAME_TexelSize that is not built in. It is a param too, in case nothing is called NAME.
typedef struct TexelSizeBinding {
  const char *sampler; // NAME
  bool is_declared;    // the GLSL declares that sampler
  ActiveUniform uniform;
} TexelSizeBinding;

typedef struct Program {
  GLuint name;
  ProgramKey key;
  int uses; // as in GlslUses

  FieldBinding *fields;
  ParamBinding *params;
  OwnSampler *samplers;
  TexelSizeBinding *texel_sizes;
  int field_count, param_count, sampler_count, texel_size_count;
  unsigned built_in_units; // a bit for the texture unit of each built-in sampler that it reads
  ActiveUniform instances; // the array camtex_instances. Its count is 0 if instances come in a texture
  float *param_values;     // scratch memory, for its largest param

  Pool pool;
  struct Program *next; // in a ProgramCache
} Program;

// Makes a program that holds the scene's GLSL, and leaves it current. NULL on failure.
Program *camtex_program_create(const ProgramKey *key, const UserCode *code, const Capabilities *caps,
                               CamtexError *error);

// Frees it, if there is one, and sets the pointer to NULL.
void camtex_program_free(Program **program);

// For these three, the program must be the current one.
void camtex_program_set_uniforms(const Program *program, const Uniforms *uniforms);
void camtex_program_set_instances(const Program *program, const Instance *instances, int count);
// A uniform takes its param from `params`, or failing that from `shared`. Returns false if a param is longer than its
// array is in the program.
bool camtex_program_set_params(const Program *program, const UserCode *code, Params params, Params shared,
                               const View *view);

// camtex's own programs, each compiled when it is first needed. A zeroed cache is empty.
typedef struct ProgramCache {
  Program *first;
} ProgramCache;

// The cache owns the result, which is NULL on failure. Making a program leaves it current.
const Program *camtex_program_cache_get(ProgramCache *cache, const ProgramKey *key, const Capabilities *caps,
                                        CamtexError *error);
void camtex_program_cache_free(ProgramCache *cache);

#endif
