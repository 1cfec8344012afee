#include "gpu/previous_depth.h"

#include "gpu/execute.h"
#include "plan/readable.h"

static void swap_buffers(GpuCamera *gpu_camera) {
  PlanBuffers held = gpu_camera->buffers;
  gpu_camera->buffers = gpu_camera->previous_buffers;
  gpu_camera->previous_buffers = held;
}

// A pass draws whatever the frame and the camera's buffers hold. So the previous frame takes the last one's place in
// them while it is drawn, and needs no drawing code of its own.
bool camtex_previous_depth_draw(GpuScene *gpu, int camera, CamtexError *error) {
  GpuCamera *gpu_camera = &gpu->cameras[camera];
  if (gpu_camera->has_previous_depth) return true;
  Frame *frame = gpu->frame;
  Plan *plan = &frame->plans[camera];
  const Plan last = *plan;
  Pass pass = camtex_readable_previous_depth_pass(camera, &last);

  camtex_frame_reverse(frame);
  swap_buffers(gpu_camera);
  bool drawn =
      camtex_frame_plan_reversed(frame, camera, &last, error) &&
      camtex_plan_buffers_upload(&gpu_camera->buffers, plan, frame->layout.item_count, &gpu->device->caps, error) &&
      camtex_execute_extra_pass(gpu, &pass, NULL, error);
  gpu_camera->previous_view = plan->view;
  gpu_camera->has_previous_depth = drawn;

  camtex_plan_free(plan);
  *plan = last;
  swap_buffers(gpu_camera);
  camtex_frame_reverse(frame);
  return drawn;
}
