// The render state of a ShaderLab pass that draws an object, apart from its Cull, which camtex's own shaders have too.
#ifndef CAMTEX_GPU_LAB_STATE_H
#define CAMTEX_GPU_LAB_STATE_H

#include "base/lazy.h"
#include "gpu/draw_context.h"
#include "shader/lab/state.h"

// In a pass that draws camera textures, only ZTest and Offset apply.
void camtex_lab_state_set(const DrawContext *context, const Pass *pass, const PassState *state);

// Undoes that call, and leaves the state that all other drawing expects.
void camtex_lab_state_reset(const DrawContext *context, const Pass *pass, const PassState *state);

// Fills the bound stencil buffer with zeros.
SHADERLAB_ONLY void camtex_lab_state_clear_stencil(void);

#endif
