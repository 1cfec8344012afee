// The active uniforms of a linked program, by their index. Emscripten's own calls for these bring kilobytes of glue.
#ifndef CAMTEX_GPU_ACTIVE_H
#define CAMTEX_GPU_ACTIVE_H

#include <GLES3/gl3.h>
#include <stdbool.h>

// WebGL allows names of 1,024 characters.
enum { UNIFORM_NAME_BYTES = 1025 };

typedef struct Active {
  GLenum type;
  int count; // of elements
  int index;
} Active;

// Fills in the one with this index, and writes its name, without an array's brackets, over zeros. If the context is
// lost it does neither.
void active_find(Active *out, GLuint program, int index, char name[UNIFORM_NAME_BYTES]);

// Booleans are set as floats, and samplers as integers.
bool active_takes_integers(const Active *active);

// Sets the first `count` elements. The program is the current one.
void active_set(const Active *active, GLuint program, int count, const void *values);

#endif
