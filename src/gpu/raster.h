// Keeps triangles within what a rasteriser handles well. Neither measure moves anything on the screen, so both are
// harmless on drivers that have no need of them.
#ifndef CAMTEX_GPU_RASTER_H
#define CAMTEX_GPU_RASTER_H

#include "gpu/device.h"
#include "plan/frustum.h"

// While objects are drawn, the viewport has margins around the target. When SwiftShader clips a sliver to the viewport,
// the sliver can gain pixels that lie off its own plane, and those get any depth at all, often 0. A viewport that holds
// the guard band leaves it nothing to clip at the sides. `size` is the target's _TexelSize.
void raster_widen_viewport(Float4 size, const Capabilities *can);
void raster_restore_viewport(Float4 size);

// The factors for clip positions that undo the wide viewport.
Float4 raster_narrowing(Float4 size, const Capabilities *can);

// The factor for the clip positions of a batch that reaches to this eye depth. SwiftShader multiplies three ws
// together, which leaves a float's range at the scales of atoms and of stars. It is 1 at all scales between, where GLSL
// that reads gl_FragCoord.w gets what it expects.
float raster_w_scale(const Lens *lens, float far_side);

#endif
