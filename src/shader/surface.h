// Surface shaders, whose vertex and fragment functions are generated around the user's `surf`.
#ifndef CAMTEX_SHADER_SURFACE_H
#define CAMTEX_SHADER_SURFACE_H

#include "shader/front/unit.h"
#include "shader/pragmas.h"

// The HLSL that goes before the user's code.
const char *camtex_surface_prologue(Unit *unit, const Pragma *surface);

// Whether its colour comes out multiplied by its alpha, so that it blends with One and not SrcAlpha.
bool camtex_surface_premultiplies(const Pragma *surface);

// Once the user's code has been parsed: the HLSL that goes after it, and defines these two functions.
const char *camtex_surface_epilogue(Unit *unit, const Pragma *surface);
#define SURFACE_VERTEX "camtex_surfaceVertex"
#define SURFACE_FRAGMENT "camtex_surfaceFragment"

#endif
