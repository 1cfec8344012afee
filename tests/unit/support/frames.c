#include "frames.h"

#include <stdio.h>
#include <stdlib.h>

static void need(bool ok) {
  if (ok) return;
  printf("FAIL at %s: %s\n", last_error.path, last_error.message);
  exit(1);
}

Frame *open_frame(const char *json) {
  Scene *scene = load_scene(json);
  Frame *frame = scene ? frame_create(scene, &last_error) : NULL;
  need(frame);
  return frame;
}

void close_frame(Frame *frame) {
  Scene *scene = frame->scene;
  frame_free(frame);
  scene_free(scene);
}

static const Plan *plan(Frame *frame, CamtexFrame times) {
  FrameSettings settings = {frame->scene->width, frame->scene->height, .color = true, .can_defer = true,
                            .max_side = MAX_IMAGE_SIDE};
  need(frame_advance(frame, &times, &last_error) && frame_plan(frame, &settings, &last_error));
  return &frame->plans[frame->main_camera];
}

const Plan *plan_at(Frame *frame, double time, double previous_time) {
  return plan(frame, (CamtexFrame){.time = time, .previous_time = previous_time, .has_previous_time = true});
}

const Plan *plan_next(Frame *frame, double time) { return plan(frame, (CamtexFrame){.time = time}); }

void update_frame(Frame *frame, const char *name, const char *json) {
  Patch patch;
  need(patch_apply(frame->scene, name, requote(json), &patch, &last_error));
  patch_keep(frame->scene);
  frame_patched(frame, &patch);
}

const Batch *batch_of(const Plan *plan, int id) {
  for (const Batch *batch = plan->batches; batch < plan->batches + plan->batch_count; batch++)
    for (int i = batch->first; i < batch->first + batch->count; i++)
      if (plan->instances[i].tint[3] == (float)id) return batch;
  return NULL;
}

void check_vector(Float4 actual, const double expected[3], const char *what, const char *file, int line) {
  for (int k = 0; k < 3; k++) check_near(actual[k], expected[k], 1e-5, what, file, line);
}
