// The commands that may stand in a Category, a SubShader or a Pass, each of which passes them on to what it holds.
#ifndef CAMTEX_SHADER_LAB_COMMANDS_H
#define CAMTEX_SHADER_LAB_COMMANDS_H

#include "shader/lab/lab.h"
#include "shader/lab/scanner.h"

#include <stdbool.h>
#include <stdint.h>

enum { MAX_LAB_TAGS = 64 }; // in one scope

// Something that camtex cannot run, which matters only if its pass is needed.
typedef struct Refusal {
  const char *message; // or NULL
  Location at;
} Refusal;

// What one pair of braces gives. It holds for all that is inside them, whether that comes before or after it.
typedef struct Scope {
  const struct Scope *parent;
  LabState state;
  uint32_t given_state; // a bit for each StateKey
  Tag tags[MAX_LAB_TAGS];
  int tag_count;
  const char *name;
  Refusal refusal;

  // These matter only to a pass with no program.
  const char *color_property; // of `Color [_Property]`
  float color[4];
  bool has_color;
  Refusal fixed_function;
} Scope;

// Reads one command into the scope. `other_words`, as camtex_lab_accept_among takes them, are what else may stand here,
// for the error about a word that is misspelt.
void camtex_lab_parse_command(LabScanner *scanner, Scope *scope, const char *other_words);

#endif
