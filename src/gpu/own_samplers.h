// Gives the samplers of the scene's code that are not built in their textures, and their texel sizes.
#ifndef CAMTEX_GPU_OWN_SAMPLERS_H
#define CAMTEX_GPU_OWN_SAMPLERS_H

#include "gpu/draw_context.h"
#include "scene/uniform_value.h"

// The context's program must be current, and have its params already. `inputs` are those of a material, or of the step
// that `pass` runs. Returns false if an upload fails.
//
// The caller binds _MainTex, but for a ShaderLab material whose `textures` name it or that has no `mainTexture`.
bool camtex_own_samplers_bind(DrawContext *context, const Pass *pass, const UniformInputs *inputs);

#endif
