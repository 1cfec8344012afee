// GrabPass, which copies the colour image as it is so far into a texture that later code can sample.
#ifndef CAMTEX_GPU_GRAB_H
#define CAMTEX_GPU_GRAB_H

#include "gpu/draw_context.h"

// Runs a GrabPass in the middle of `pass`. Its framebuffer is bound again afterwards, but the viewport, the program,
// the attributes, culling and texture unit 0 are the caller's to set.
bool camtex_grab_run(DrawContext *context, const Pass *pass, const LabPass *grab);

// The target that a sampler of this name reads, or TARGET_NONE if no GrabPass has filled it in this camera's frame.
Target camtex_grab_find(const DrawContext *context, const char *sampler);

#endif
