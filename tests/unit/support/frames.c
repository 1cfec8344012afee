#include "frames.h"

#include <stdio.h>
#include <stdlib.h>

static void exit_unless(bool ok) {
  if (ok) return;
  printf("FAIL at %s: %s\n", last_error.path, last_error.message);
  exit(1);
}

Frame *open_frame(const char *json) {
  Scene *scene = load_scene(json);
  Frame *frame = scene ? camtex_frame_create(scene, &last_error) : NULL;
  exit_unless(frame);
  return frame;
}

void close_frame(Frame *frame) {
  Scene *scene = frame->scene;
  camtex_frame_free(frame);
  camtex_scene_free(scene);
}

static const Plan *advance_and_plan(Frame *frame, CamtexFrame times) {
  FrameSettings settings = {
      .width = frame->scene->width,
      .height = frame->scene->height,
      .color = true,
      .can_defer = true,
      .max_side = MAX_IMAGE_SIDE,
  };
  exit_unless(camtex_frame_advance(frame, &times, &last_error) && camtex_frame_plan(frame, &settings, &last_error));
  return &frame->plans[frame->main_camera];
}

const Plan *plan_at(Frame *frame, double time, double previous_time) {
  return advance_and_plan(frame,
                          (CamtexFrame){.time = time, .previous_time = previous_time, .has_previous_time = true});
}

const Plan *plan_next(Frame *frame, double time) { return advance_and_plan(frame, (CamtexFrame){.time = time}); }

void update_frame(Frame *frame, const char *name, const char *json) {
  Patch patch;
  exit_unless(camtex_patch_apply(frame->scene, name, requote(json), &patch, &last_error));
  camtex_patch_keep(frame->scene);
  camtex_frame_patched(frame, &patch);
}

int instance_id(const Instance *instance) { return (int)instance->tint.w; }

const Batch *batch_of(const Plan *plan, int id) {
  for (const Batch *batch = plan->batches; batch < plan->batches + plan->batch_count; batch++) {
    for (int i = batch->first; i < batch->first + batch->count; i++) {
      if (instance_id(&plan->instances[i]) == id) return batch;
    }
  }
  return NULL;
}

void check_vector(vec3s actual, const double expected[3], const char *what, const char *file, int line) {
  for (int k = 0; k < 3; k++) check_near(actual.raw[k], expected[k], 1e-5, what, file, line);
}
