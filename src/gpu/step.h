// Draws one pass of an effect.
#ifndef CAMTEX_GPU_STEP_H
#define CAMTEX_GPU_STEP_H

#include "gpu/draw_context.h"

// Runs a PASS_STEP, whose targets and inputs are bound.
bool camtex_step_draw(DrawContext *context, const Pass *pass);

#endif
