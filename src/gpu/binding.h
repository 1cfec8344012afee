// One active uniform of a program, with where it gets its value and the value that it has.
#ifndef CAMTEX_GPU_BINDING_H
#define CAMTEX_GPU_BINDING_H

#include "gpu/active_uniform.h"
#include "gpu/uniforms.h"
#include "shader/compiled.h"

#include <stdint.h>

typedef struct Binding {
  ActiveUniform active;
  const Uniform *uniform;    // as the scene's code declares it, or NULL for one of camtex's own GLSL
  const UniformField *field; // its built-in value, or NULL
  bool is_given;             // the scene gives it a value, which comes before the built-in one
  uint32_t *words;           // what the program has, so that a value that has not changed is not set again
} Binding;

static inline int binding_word_count(const Binding *binding) {
  return binding->active.count * binding->active.components;
}

// For both, the binding's program must be the current one.

// Sets a uniform of the scene's code from numbers as a scene has them: floats, with a matrix column by column. Those
// past `count` are 0.
void camtex_binding_set_numbers(const Binding *binding, const float *numbers, int count);

// Sets it to its member of Uniforms.
void camtex_binding_set_field(const Binding *binding, const Uniforms *uniforms);

#endif
