#include "gpu/active_uniform.h"

#include "base/memory.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

static const struct {
  uint16_t type;
  uint8_t components, columns, scalar;
} uniform_types[] = {
    {GL_FLOAT, .components = 1},
    {GL_FLOAT_VEC2, .components = 2},
    {GL_FLOAT_VEC3, .components = 3},
    {GL_FLOAT_VEC4, .components = 4},
    {GL_INT, .components = 1, .scalar = SCALAR_INT32},
    {GL_INT_VEC2, .components = 2, .scalar = SCALAR_INT32},
    {GL_INT_VEC3, .components = 3, .scalar = SCALAR_INT32},
    {GL_INT_VEC4, .components = 4, .scalar = SCALAR_INT32},
    {GL_UNSIGNED_INT, .components = 1, .scalar = SCALAR_UINT32},
    {GL_UNSIGNED_INT_VEC2, .components = 2, .scalar = SCALAR_UINT32},
    {GL_UNSIGNED_INT_VEC3, .components = 3, .scalar = SCALAR_UINT32},
    {GL_UNSIGNED_INT_VEC4, .components = 4, .scalar = SCALAR_UINT32},
    {GL_BOOL, .components = 1},
    {GL_BOOL_VEC2, .components = 2},
    {GL_BOOL_VEC3, .components = 3},
    {GL_BOOL_VEC4, .components = 4},
    {GL_FLOAT_MAT2, .components = 4, .columns = 2},
    {GL_FLOAT_MAT2x3, .components = 6, .columns = 2},
    {GL_FLOAT_MAT2x4, .components = 8, .columns = 2},
    {GL_FLOAT_MAT3x2, .components = 6, .columns = 3},
    {GL_FLOAT_MAT3, .components = 9, .columns = 3},
    {GL_FLOAT_MAT3x4, .components = 12, .columns = 3},
    {GL_FLOAT_MAT4x2, .components = 8, .columns = 4},
    {GL_FLOAT_MAT4x3, .components = 12, .columns = 4},
    {GL_FLOAT_MAT4, .components = 16, .columns = 4},
    {GL_SAMPLER_2D, .components = 1, .scalar = SCALAR_INT32},
};

bool camtex_active_uniform_find(ActiveUniform *uniform, GLuint program, int index, char name[UNIFORM_NAME_BYTES]) {
  *uniform = (ActiveUniform){0};
  name[0] = '\0';
  glGetActiveUniform(program, index, UNIFORM_NAME_BYTES, NULL, &uniform->count, &uniform->type, name);

  for (int i = 0; i < COUNT_OF(uniform_types); i++) {
    if (uniform_types[i].type != uniform->type) continue;
    uniform->components = uniform_types[i].components;
    uniform->columns = uniform_types[i].columns;
    uniform->scalar = uniform_types[i].scalar;
    uniform->location = glGetUniformLocation(program, name);
    name[strcspn(name, "[")] = '\0';
    return true;
  }
  return false;
}

// By the number of columns and then of rows, each from 2.
static void (*const matrix_setters[3][3])(GLint, GLsizei, GLboolean, const GLfloat *) = {
    {glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv},
    {glUniformMatrix3x2fv, glUniformMatrix3fv, glUniformMatrix3x4fv},
    {glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv},
};

// By the number of components, from 1.
static void (*const float_setters[4])(GLint, GLsizei, const GLfloat *) = {glUniform1fv, glUniform2fv, glUniform3fv,
                                                                          glUniform4fv};
static void (*const int_setters[4])(GLint, GLsizei, const GLint *) = {glUniform1iv, glUniform2iv, glUniform3iv,
                                                                      glUniform4iv};
static void (*const uint_setters[4])(GLint, GLsizei, const GLuint *) = {glUniform1uiv, glUniform2uiv, glUniform3uiv,
                                                                        glUniform4uiv};

void camtex_active_uniform_set(const ActiveUniform *uniform, int count, const void *values) {
  assert(count >= 1 && count <= uniform->count);
  GLint location = uniform->location;
  int components = uniform->components, columns = uniform->columns;
  if (columns > 0) matrix_setters[columns - 2][components / columns - 2](location, count, false, values);
  else if (uniform->scalar == SCALAR_INT32) int_setters[components - 1](location, count, values);
  else if (uniform->scalar == SCALAR_UINT32) uint_setters[components - 1](location, count, values);
  else float_setters[components - 1](location, count, values);
}
