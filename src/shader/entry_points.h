// Writes camtex_vertex and camtex_fragment, which compiler.h describes, around the two functions of a pass. They are
// written in HLSL, so that each semantic is converted to its variable's type by the usual rules.
#ifndef CAMTEX_SHADER_ENTRY_POINTS_H
#define CAMTEX_SHADER_ENTRY_POINTS_H

#include "shader/front/state.h"

typedef struct EntryPoints {
  const char *vertex, *fragment; // the first also declares the varyings
  // As in Compiled.
  int output_count;
  bool writes_depth, reads_tangent;
} EntryPoints;

EntryPoints camtex_entry_points_write(Front *front, const Function *vertex, const Function *fragment);

#endif
