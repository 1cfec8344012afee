// The GLSL that camtex writes for one step of an effect, which comes just before the effect's own.
#ifndef CAMTEX_GPU_STEP_SOURCE_H
#define CAMTEX_GPU_STEP_SOURCE_H

#include "base/text.h"
#include "scene/effect.h"

// Writes a main() that runs the step's pass, the declarations below, and the keywords. On WebGL2 the program draws all
// of the step's outputs. On WebGL1 it draws the one with this index.
void camtex_step_source_write(Text *text, const Effect *effect, const Step *step, int output, bool webgl2);

// Declares the samplers and texel sizes that the GLSL uses without declaring them. `effect` is NULL for a material,
// which has to declare its samplers.
void camtex_step_source_declare(Text *text, const Glsl *glsl, const Effect *effect);

// Adds to the message of GLSL that did not compile, if the cause may be the name of a target or a texture.
void camtex_step_source_add_hint(CamtexError *error, const Effect *effect);

#endif
