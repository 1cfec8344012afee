// The text that the compiler reads, and the lists of names that go with it.
#ifndef CAMTEX_SHADER_SOURCE_H
#define CAMTEX_SHADER_SOURCE_H

#include <stdbool.h>

enum { MAX_SOURCE_BYTES = 1 << 20 }; // in one ShaderLab file or include

// A whole file, or one block of code out of a ShaderLab file.
typedef struct Source {
  const char *file; // its path from the scene, which errors give. It is "" for text that stands in the scene itself
  const char *text; // UTF-8
  int line, column; // of its first character in the file, from 1
  bool built_in;    // it is camtex's own, so an error in it is reported at the user's line that led there
} Source;

// A list of different names. NULL is the empty one.
typedef struct Names {
  const char *name;
  const struct Names *next;
} Names;

bool camtex_names_have(const Names *list, const char *name);

#endif
