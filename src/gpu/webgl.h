// The parts of WebGL that OpenGL ES has no call for. Each works on the current context.
#ifndef CAMTEX_GPU_WEBGL_H
#define CAMTEX_GPU_WEBGL_H

#include "base/error.h"

#include <GLES3/gl3.h>
#include <stdbool.h>

// 1 or 2; 0 if no context is current.
int camtex_webgl_version(void);

// True as soon as the context is lost, which is a while before its event says so.
bool camtex_webgl_context_lost(void);

// Turns an extension on, and returns whether the context has it.
bool camtex_webgl_enable_extension(const char *name);

// Writes the name of the GPU, cut to fit.
void camtex_webgl_gpu_name(char *name, int size);

// The most samples that a renderbuffer of this format can have, and at least 1. Only on WebGL2.
int camtex_webgl_max_samples(GLenum format);

// With EXT_clip_control: clip z runs from 0 to w, as on Direct3D, and not from -w to w.
void camtex_webgl_set_zero_to_one_depth(bool on);

// Draws to the colour attachments from `first` up to, but not including, `end`.
void camtex_webgl_draw_buffers(int first, int end);

// Whether uploaded images are given top row first.
void camtex_webgl_flip_uploads(bool flip);

// Whether all GPU allocations since the last check have succeeded.
bool camtex_webgl_check_memory(CamtexError *error);

// That check waits for the driver, so an allocation that happens in every frame is checked only from this size on.
enum { WEBGL_CHECKED_BYTES = 16 << 20 };

#endif
