// Makes a LabPass of what the file has for it and of all that it inherits.
#ifndef CAMTEX_SHADER_LAB_PASSES_H
#define CAMTEX_SHADER_LAB_PASSES_H

#include "shader/lab/commands.h"
#include "shader/lab/lab.h"
#include "shader/lab/scanner.h"

#include <stdbool.h>

// A pass as it is written.
typedef struct WrittenPass {
  LabPassKind kind;
  Location at;
  Scope scope;
  const char *argument; // the string of a GrabPass or a UsePass, or NULL
  CodeBlock program;    // its text is NULL if there is none
  bool is_surface;      // the program stands in the SubShader itself
  struct WrittenPass *next;
} WrittenPass;

enum { MAX_GENERATED_PASSES = 2 }; // from one that is written: a surface shader's ForwardBase and ShadowCaster

// Call this once the whole file has been read. `subshader->passes` must have room.
void camtex_lab_add_passes(LabScanner *scanner, const ShaderLab *lab, const WrittenPass *written, SubShader *subshader);

#endif
