// What the GLSL translator leaves for the rest of camtex: the translated text, and the variables that it declares.
#ifndef CAMTEX_SHADER_GLSL_TYPES_H
#define CAMTEX_SHADER_GLSL_TYPES_H

#include "base/error.h"

#include <stdbool.h>

enum { MAX_GLSL_BYTES = 256 << 10 }; // in one source

// What a piece of GLSL is for: a camera's effect, or one stage of a material's shader.
typedef enum GlslKind { GLSL_EFFECT, GLSL_VERTEX, GLSL_FRAGMENT } GlslKind;

// A value for a uniform: any number, vector, matrix or array, flattened.
typedef struct Param {
  const char *name;
  const float *values;
  int count; // of `values`
  int width; // only in Glsl.defaults: how many numbers make one element of the uniform, such as 4 for a vec4[3]
} Param;

typedef struct Params {
  const Param *items;
  int count;
} Params;

// A global variable that the scene's GLSL declares and can write to. The strings are as they stand in its source.
typedef struct Global {
  const char *type, *name;
  const char *length; // of an array, else NULL
  int line;           // on which its name stands, from 1
  bool varying;
  struct Global *next;
} Global;

// One piece of the scene's own GLSL, as camtex_glsl_translate leaves it.
typedef struct Glsl {
  const char *text;      // NULL for none. Its line numbers are those of the user's source
  Params defaults;       // every uniform that a param may set, at its full length: its initialiser, then zeros
  const Global *globals; // in the order of the text
  Place place;           // where the source stands in the scene, for errors
} Glsl;

#endif
