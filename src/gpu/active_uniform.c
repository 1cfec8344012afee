#include "gpu/active_uniform.h"

#include "base/memory.h"

#include <assert.h>
#include <string.h>

// The types that GLSL ES 1.00 and 3.00 have in common.
static const struct {
  GLenum type;
  int components;
  bool integers;
} uniform_types[] = {
    {GL_FLOAT, .components = 1},
    {GL_FLOAT_VEC2, .components = 2},
    {GL_FLOAT_VEC3, .components = 3},
    {GL_FLOAT_VEC4, .components = 4},
    {GL_INT, .components = 1, .integers = true},
    {GL_INT_VEC2, .components = 2, .integers = true},
    {GL_INT_VEC3, .components = 3, .integers = true},
    {GL_INT_VEC4, .components = 4, .integers = true},
    {GL_BOOL, .components = 1},
    {GL_BOOL_VEC2, .components = 2},
    {GL_BOOL_VEC3, .components = 3},
    {GL_BOOL_VEC4, .components = 4},
    {GL_FLOAT_MAT2, .components = 4},
    {GL_FLOAT_MAT3, .components = 9},
    {GL_FLOAT_MAT4, .components = 16},
    {GL_SAMPLER_2D, .components = 1, .integers = true},
};

bool camtex_active_uniform_find(ActiveUniform *uniform, GLuint program, int index, char name[UNIFORM_NAME_BYTES]) {
  *uniform = (ActiveUniform){0};
  name[0] = '\0';
  glGetActiveUniform(program, index, UNIFORM_NAME_BYTES, NULL, &uniform->count, &uniform->type, name);

  for (int i = 0; i < COUNT_OF(uniform_types); i++) {
    if (uniform_types[i].type != uniform->type) continue;
    uniform->components = uniform_types[i].components;
    uniform->integers = uniform_types[i].integers;
    uniform->location = glGetUniformLocation(program, name);
    name[strcspn(name, "[")] = '\0';
    return true;
  }
  return false;
}

static void set_matrices(GLint location, GLenum type, int count, const float *values) {
  if (type == GL_FLOAT_MAT2) glUniformMatrix2fv(location, count, false, values);
  else if (type == GL_FLOAT_MAT3) glUniformMatrix3fv(location, count, false, values);
  else glUniformMatrix4fv(location, count, false, values);
}

static void set_integers(GLint location, int components, int count, const GLint *values) {
  if (components == 1) glUniform1iv(location, count, values);
  else if (components == 2) glUniform2iv(location, count, values);
  else if (components == 3) glUniform3iv(location, count, values);
  else glUniform4iv(location, count, values);
}

static void set_floats(GLint location, int components, int count, const float *values) {
  if (components == 1) glUniform1fv(location, count, values);
  else if (components == 2) glUniform2fv(location, count, values);
  else if (components == 3) glUniform3fv(location, count, values);
  else glUniform4fv(location, count, values);
}

void camtex_active_uniform_set(const ActiveUniform *uniform, int count, const void *values) {
  assert(count >= 1 && count <= uniform->count);
  GLenum type = uniform->type;
  if (type == GL_FLOAT_MAT2 || type == GL_FLOAT_MAT3 || type == GL_FLOAT_MAT4) {
    set_matrices(uniform->location, type, count, values);
  } else if (uniform->integers) {
    set_integers(uniform->location, uniform->components, count, values);
  } else {
    set_floats(uniform->location, uniform->components, count, values);
  }
}
