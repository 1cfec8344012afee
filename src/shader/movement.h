// Finds out whether a vertex function leaves vertices where they are. If it does, camtex can place them itself, with
// its own precision and clipping.
#ifndef CAMTEX_SHADER_MOVEMENT_H
#define CAMTEX_SHADER_MOVEMENT_H

#include "shader/front/tree.h"

#include <stdbool.h>

// `vertex` is camtex_vertex, whose first parameter is POSITION with a w of 1. False only if the result is certainly
// that position under unity_ObjectToWorld, UNITY_MATRIX_V and UNITY_MATRIX_P, whatever the other inputs are.
bool camtex_function_moves_vertices(Unit *unit, const Function *vertex);

#endif
