// Gives the samplers of the scene's GLSL that are not built in their textures, and their texel sizes.
#ifndef CAMTEX_GPU_OWN_SAMPLERS_H
#define CAMTEX_GPU_OWN_SAMPLERS_H

#include "gpu/draw_context.h"

// The context's program must be current, and have its params already. Both return false if an upload fails.
bool camtex_own_samplers_bind_material(DrawContext *context, const Material *material);
bool camtex_own_samplers_bind_step(DrawContext *context, const StepPass *pass);

#endif
