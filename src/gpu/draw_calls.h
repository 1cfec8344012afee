// Makes the draw calls of one batch, each with its program and its vertices.
#ifndef CAMTEX_GPU_DRAW_CALLS_H
#define CAMTEX_GPU_DRAW_CALLS_H

#include "gpu/batch_uniforms.h"

// The caller has set the render state and the material. `*bound` is the GpuMesh, GpuDeformed or PlanBuffers that the
// attributes read, or NULL if that is not known, and is kept up to date.
bool camtex_draw_calls_make(DrawContext *context, const BatchDraw *draw, bool moves_vertices, const void **bound);

// For a ShaderLab pass: sets the draw's `tangents`, and works them out if the code reads them.
bool camtex_draw_calls_prepare_tangents(DrawContext *context, BatchDraw *draw);

#endif
