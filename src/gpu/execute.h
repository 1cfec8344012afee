// Runs passes. Which passes there are, and why, is decided in plan/pass_list.c.
#ifndef CAMTEX_GPU_EXECUTE_H
#define CAMTEX_GPU_EXECUTE_H

#include "gpu/gpu_scene.h"

// Runs the frame's list of passes. The GPU scene must be prepared, and have the meshes of the frame's layout.
bool camtex_execute_frame(GpuScene *gpu, CamtexError *error);

// Runs one more pass on the last frame, to read or present it. `scissor` is NULL, or the only pixels that are wanted,
// counted from the bottom left. The pass's targets stay bound.
bool camtex_execute_extra_pass(GpuScene *gpu, const Pass *pass, const CamtexRect *scissor, CamtexError *error);

#endif
