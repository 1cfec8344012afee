// Puts the text of a shader together from the files in shaders/.
#ifndef CAMTEX_GPU_SOURCE_H
#define CAMTEX_GPU_SOURCE_H

#include "gpu/program.h"

// `stage` is 0 for the vertex shader and 1 for the fragment shader. `code` is NULL for camtex's own
// programs. The scene's GLSL is not added: it goes last, where its macros can harm nothing.
void source_write(Text *text, const Capabilities *can, int stage, int variant, const UserCode *code);

// Adds the stage's own GLSL, and the main function after it.
void source_add_user_code(Text *text, int stage, const UserCode *code);

#endif
