// The Blend, BlendOp and ColorMask of a ShaderLab pass.
#ifndef CAMTEX_GPU_BLEND_H
#define CAMTEX_GPU_BLEND_H

#include "base/lazy.h"
#include "gpu/capabilities.h"
#include "shader/lab/state.h"

// Fails with a `shader` error, which the caller places, if the device cannot blend in that way. `into_floats` says that
// a target holds 32-bit floats.
SHADERLAB_ONLY bool camtex_blend_check(const PassState *state, bool into_floats, const Capabilities *caps,
                                       CamtexError *error);

// Sets all three, for a state that has passed the check.
void camtex_blend_set(const PassState *state);

// Turns blending off, and leaves the operation and the mask as all other drawing expects them.
void camtex_blend_reset(void);

#endif
