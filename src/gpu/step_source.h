// The GLSL that camtex writes for one step of an effect, which comes just before the effect's own.
#ifndef CAMTEX_GPU_STEP_SOURCE_H
#define CAMTEX_GPU_STEP_SOURCE_H

#include "base/text.h"
#include "scene/effect.h"

// Writes a camtex_effect that runs the step's pass, the declarations below, and the keywords.
void camtex_step_source_write(Text *text, const Effect *effect, const Step *step);

// Declares the samplers and texel sizes that the GLSL uses without declaring them. `effect` is NULL for a material,
// which has to declare its samplers.
void camtex_step_source_declare(Text *text, const Glsl *glsl, const Effect *effect);

#endif
