// Keeps triangles within what a rasteriser handles well. Neither measure moves anything on the screen, so both are
// harmless on drivers that have no need of them.
#ifndef CAMTEX_GPU_RASTER_H
#define CAMTEX_GPU_RASTER_H

#include "frame/frustum.h"
#include "gpu/device.h"

// How many times as wide and high as the target its viewport is while objects are drawn. When SwiftShader clips a
// sliver to the viewport, the sliver can gain pixels that lie off its own plane, and those get any depth at all, often
// 0. A viewport wider than the guard band leaves it nothing to clip at the sides. The factor is odd, so that the
// margins are whole pixels, and is smaller where the device allows no viewport so large. `size` is a _TexelSize.
int raster_viewport_factor(Float4 size, const Capabilities *can);

// Centred on the target.
void raster_set_viewport(Float4 size, int factor);

// The factor for the clip positions of a batch that reaches to this eye depth. SwiftShader multiplies three ws
// together, which leaves a float's range at the scales of atoms and of stars. It is 1 at all scales between, where GLSL
// that reads gl_FragCoord.w gets what it expects.
float raster_w_scale(const Lens *lens, float far_side);

#endif
