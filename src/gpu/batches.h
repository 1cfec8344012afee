// Runs a pass that draws surfaces: for each of its batches, the render state, program, uniforms and mesh.
#ifndef CAMTEX_GPU_BATCHES_H
#define CAMTEX_GPU_BATCHES_H

#include "gpu/draw_context.h"

// The pass's targets and inputs must already be bound.
bool camtex_batches_draw(DrawContext *context, const Pass *pass);

#endif
