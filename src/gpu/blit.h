// The two shapes that a ShaderLab effect can be drawn with, for shaders/user/effect.vert.glsl.
#ifndef CAMTEX_GPU_BLIT_H
#define CAMTEX_GPU_BLIT_H

#include "base/lazy.h"

#include <GLES3/gl3.h>
#include <stdbool.h>

// A vertex buffer that holds both.
GLuint camtex_blit_corners_create(void);

// Draws the quad of Graphics.Blit, from 0 to 1, or else the triangle of the post-processing stack, in clip space.
SHADERLAB_ONLY void camtex_blit_draw(GLuint corners, bool unit_quad);

#endif
