// An active uniform of a linked program, which can be set without knowing its type.
#ifndef CAMTEX_GPU_ACTIVE_UNIFORM_H
#define CAMTEX_GPU_ACTIVE_UNIFORM_H

#include <GLES3/gl3.h>
#include <stdbool.h>

// WebGL2 allows names of 1,024 characters, and adds "[0]" to an array's.
enum { UNIFORM_NAME_BYTES = 1024 + sizeof "[0]" };

// What a uniform's numbers are given as. A boolean takes floats, and a sampler an int32_t.
typedef enum Scalar { SCALAR_FLOAT, SCALAR_INT32, SCALAR_UINT32 } Scalar;

typedef struct ActiveUniform {
  GLint location;
  GLenum type;
  int count;      // of elements: 1 unless it is an array
  int components; // numbers in one element
  int columns;    // of a matrix, and else 0
  Scalar scalar;
} ActiveUniform;

// Fills in the program's uniform with this index, and writes its name, without an array's brackets. Returns false for
// a type that camtex never sets, and if the context is lost.
bool camtex_active_uniform_find(ActiveUniform *uniform, GLuint program, int index, char name[UNIFORM_NAME_BYTES]);

// Sets its first `count` elements. Its program must be the current one.
void camtex_active_uniform_set(const ActiveUniform *uniform, int count, const void *values);

#endif
