// The eye depths of the frame before the last, with which the occlusion output compares each point. They are drawn when
// that output is first read, and kept until the next frame.
#ifndef CAMTEX_GPU_PREVIOUS_DEPTH_H
#define CAMTEX_GPU_PREVIOUS_DEPTH_H

#include "gpu/gpu_scene.h"

// Fills a camera's TARGET_PREVIOUS_DEPTH and its `previous_view`, unless that is done. Whether or not it succeeds, the
// last frame is left as it was.
bool camtex_previous_depth_draw(GpuScene *gpu, int camera, CamtexError *error);

#endif
