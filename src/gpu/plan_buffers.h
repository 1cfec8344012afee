// What a camera's plan uploads for each frame: its instances, and the vertices that were clipped on the CPU.
#ifndef CAMTEX_GPU_PLAN_BUFFERS_H
#define CAMTEX_GPU_PLAN_BUFFERS_H

#include "gpu/capabilities.h"
#include "plan/plan.h"

#include <GLES3/gl3.h>

// Zeroed, it holds nothing.
typedef struct PlanBuffers {
  GLuint instance_texture; // only on WebGL2: WebGL1 sets instances as uniforms, draw by draw
  int instance_rows;
  GLuint clipped_vertices;
} PlanBuffers;

// `max_instances` is the most that any plan of the present layout can have, so that the texture need not grow again.
bool camtex_plan_buffers_upload(PlanBuffers *buffers, const Plan *plan, int max_instances, const Capabilities *caps,
                                CamtexError *error);

// Makes the clipped vertices those that glDrawArrays reads.
void camtex_plan_buffers_bind_clipped(const PlanBuffers *buffers);

void camtex_plan_buffers_release(PlanBuffers *buffers);

#endif
