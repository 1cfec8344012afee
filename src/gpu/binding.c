#include "gpu/binding.h"

#include <math.h>
#include <string.h>

// Converting a float that the integer cannot hold is undefined, hence the clamps.
static uint32_t to_word(float number, Scalar scalar) {
  const float LIMIT = 2e9F;
  if (scalar == SCALAR_INT32) return (uint32_t)(int32_t)fmaxf(-LIMIT, fminf(number, LIMIT));
  if (scalar == SCALAR_UINT32) return (uint32_t)fmaxf(0, fminf(number, 2 * LIMIT));
  uint32_t word;
  memcpy(&word, &number, sizeof word);
  return word;
}

// Which of a scene's numbers GL takes at this index. A matrix of HLSL goes row by row.
static int number_index(const Uniform *uniform, int index) {
  if (uniform->rows == 0) return index;
  int width = uniform->declared.width, columns = width / uniform->rows;
  int row = index % width / columns, column = index % columns;
  return index - index % width + column * uniform->rows + row;
}

void camtex_binding_set_numbers(const Binding *binding, const float *numbers, int count) {
  bool changed = false;
  for (int i = 0; i < binding_word_count(binding); i++) {
    int index = number_index(binding->uniform, i);
    uint32_t word = to_word(index < count ? numbers[index] : 0, binding->active.scalar);
    changed |= word != binding->words[i];
    binding->words[i] = word;
  }
  if (changed) camtex_active_uniform_set(&binding->active, binding->active.count, binding->words);
}

void camtex_binding_set_field(const Binding *binding, const Uniforms *uniforms) {
  const void *value = (const char *)uniforms + binding->field->offset;
  if (binding->uniform) {
    camtex_binding_set_numbers(binding, value, (int)(binding->field->size / sizeof(float)));
    return;
  }
  // camtex's own GLSL declares a uniform with the type of its member.
  size_t size = binding_word_count(binding) * sizeof *binding->words;
  if (memcmp(binding->words, value, size) == 0) return;
  memcpy(binding->words, value, size);
  camtex_active_uniform_set(&binding->active, binding->active.count, value);
}
