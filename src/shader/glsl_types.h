// What the GLSL translator leaves for the rest of camtex: the translated text, and the variables that it declares.
#ifndef CAMTEX_SHADER_GLSL_TYPES_H
#define CAMTEX_SHADER_GLSL_TYPES_H

#include "base/error.h"
#include "shader/params.h"

#include <stdbool.h>

enum { MAX_GLSL_BYTES = 256 << 10 }; // in one source

// What a piece of GLSL is for: a camera's effect, or one stage of a material's shader.
typedef enum GlslKind { GLSL_EFFECT, GLSL_VERTEX, GLSL_FRAGMENT } GlslKind;

// A global variable that the scene's GLSL declares and can write to. The strings are as they stand in its source.
typedef struct Global {
  const char *type, *name;
  const char *length; // of an array, else NULL
  int line;           // on which its name stands, from 1
  bool varying;
  struct Global *next;
} Global;

// The function that an effect runs unless it names another.
#define DEFAULT_PASS "effect"

// Put after a sampler's name, it names the vec4 that has the texture's size.
#define TEXEL_SIZE_SUFFIX "_TexelSize"

// A function that a step of an effect can run. It takes a vec2, and its outputs are its result, unless that is void,
// and then its `out vec4` parameters.
typedef struct PassFunction {
  const char *name;
  bool renamed; // in the translated text, RENAMED_FUNCTION_PREFIX comes before its name
  bool returns_output;
  int output_count; // 0 for a function that takes a vec2 first, and is otherwise not of that form
  const struct PassFunction *next;
} PassFunction;

// A function of the user's gets this prefix if a built-in one has the same name.
#define RENAMED_FUNCTION_PREFIX "user_"

// A list of different names. NULL is the empty one.
typedef struct NameList {
  const char *name;
  const struct NameList *next;
} NameList;

// What the scene's JSON can refer to in its GLSL, besides uniforms.
typedef struct GlslInterface {
  const PassFunction *passes; // only in an effect
  const NameList *samplers;   // those that it declares, apart from the built-in ones
  const NameList *undeclared; // names that it uses before any declaration. Some may be an effect's targets or textures
} GlslInterface;

// One piece of the scene's own GLSL, as camtex_glsl_translate leaves it.
typedef struct Glsl {
  const char *text;      // NULL for none. Its line numbers are those of the user's source
  Params defaults;       // every uniform that a param may set, at its full length: its initialiser, then zeros
  const Global *globals; // in the order of the text
  GlslInterface interface;
  bool may_discard; // false if it certainly writes every pixel
  Place place;      // where the source stands in the scene, for errors
} Glsl;

#endif
