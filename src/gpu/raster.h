// Keeps triangles within what a rasteriser handles well, as gpu/workarounds.c explains. The wide viewport and the scale
// of clip positions are chosen together, so that nothing moves on the screen.
#ifndef CAMTEX_GPU_RASTER_H
#define CAMTEX_GPU_RASTER_H

#include "pose/view.h"

#include <cglm/struct.h>

// Sets a viewport that has margins around a target of this size, wide enough to hold the view's guard band.
void camtex_raster_set_wide_viewport(const View *view, int width, int height);

// The factors for the clip positions of a batch that is drawn in that viewport, and reaches to `far_eye_depth`. They
// narrow x and y by as much as the viewport is wider. All four also hold the factor that brings w into a safe range,
// which is 1 at all ordinary scales, so that GLSL that reads gl_FragCoord.w gets what it expects.
vec4s camtex_raster_clip_scale(const View *view, int width, int height, float far_eye_depth);

#endif
