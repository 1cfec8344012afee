// A linked shader program that knows where each of its uniforms gets its value, and the cache of camtex's own.
#ifndef CAMTEX_GPU_PROGRAM_H
#define CAMTEX_GPU_PROGRAM_H

#include "gpu/binding.h"
#include "gpu/capabilities.h"
#include "gpu/program_key.h"
#include "gpu/uniforms.h"
#include "gpu/user_code.h"
#include "scene/uniform_value.h"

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
  const Binding *binding;
} TexelSizeBinding;

typedef struct Program {
  GLuint name;
  ProgramKey key;
  int uses; // as in GlslUses

  bool projects, reads_tangent; // as in Compiled

  Binding *bindings; // of all its uniforms that hold numbers
  OwnSampler *samplers;
  TexelSizeBinding *texel_sizes;
  int binding_count, sampler_count, texel_size_count;
  unsigned built_in_units; // a bit for the texture unit of each built-in sampler that it reads
  ActiveUniform instances; // the array camtex_instances. Its count is 0 if instances come in a texture
  float *param_values;     // scratch memory, for its largest param

  Pool pool;
  struct Program *next; // in a ProgramCache
} Program;

// Makes a program that holds the scene's code, and leaves it current. NULL on failure.
Program *camtex_program_create(const ProgramKey *key, const UserCode *code, const Capabilities *caps,
                               CamtexError *error);

// Frees it, if there is one, and sets the pointer to NULL.
void camtex_program_free(Program **program);

// For these three, the program must be the current one.
void camtex_program_set_uniforms(const Program *program, const Uniforms *uniforms);
void camtex_program_set_instances(const Program *program, const Instance *instances, int count);
// Gives the uniforms of the scene's code what `inputs` has for them, or else their built-in values or initialisers.
// What it has given stays through camtex_program_set_uniforms. Returns false if a param is longer than its array is
// here.
bool camtex_program_set_params(const Program *program, const UniformInputs *inputs, const Uniforms *uniforms,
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
