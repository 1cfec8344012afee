// A material's vertex code, in the form that draws a triangle that was clipped on the CPU.
#ifndef CAMTEX_GPU_CORNER_SOURCE_H
#define CAMTEX_GPU_CORNER_SOURCE_H

#include "base/text.h"
#include "scene/scene.h"

// Writes the code, and after it the functions that shaders/user/vertex.glsl declares under AT_CORNERS.
void camtex_corner_source_write(Text *text, const Glsl *glsl);

#endif
