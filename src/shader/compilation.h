// What compiling the dialect and compiling HLSL have in common: from text to the tree, and from the tree to the result.
#ifndef CAMTEX_SHADER_COMPILATION_H
#define CAMTEX_SHADER_COMPILATION_H

#include "shader/compiled.h"
#include "shader/emit/emitter.h"
#include "shader/front/preprocessor.h"
#include "shader/front/state.h"

// Its owner sets the first three members, and zeroes the rest.
typedef struct Compilation {
  const Variant *variant;
  Compiled *result;
  Pool *pool; // for the result

  Front front;
  Preprocessor *preprocessor;
  const unsigned char *marks[2]; // by Stage, as the emitter left them
} Compilation;

void camtex_compilation_begin(Compilation *compilation, Unit *unit, const SourceFiles *files, bool dialect);

// Defines a macro as 1.
void camtex_compilation_define_if(Compilation *compilation, bool condition, const char *macro);

// Adds some sources to the program.
void camtex_compilation_parse(Compilation *compilation, const Source *sources, int count);
void camtex_compilation_parse_built_in(Compilation *compilation, const char *file, const char *text);

// Adds text that the user's macros must not change, and returns the function `name` that it defines.
const Function *camtex_compilation_parse_entry(Compilation *compilation, const char *text, const char *name);

// Sets the result's GLSL for a stage. `emitter` has any of its options set that depend on the kind of code.
void camtex_compilation_emit(Compilation *compilation, Emitter emitter, const Function *entry);

// Lists the uniforms and the skipped names in the result.
void camtex_compilation_finish(Compilation *compilation);

#endif
