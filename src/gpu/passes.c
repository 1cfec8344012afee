#include "gpu/passes.h"

static bool draw_camera(Stage *stage, int camera, int *last_depth, CamtexError *error) {
  Painter painter;
  painter_begin(&painter, stage, camera, error);
  const Plan *plan = painter.plan;
  const View *view = &plan->view;
  Output *output = painter.output;
  targets_specify(&output->targets, (TargetSpec){view->width, view->height, painter.scene->depth_bits,
                                                 color_samples(painter.camera, view, plan->deferred, painter.can)});
  text_clear(&output->passes);
  use_instances(&painter, true);
  if (plan->color) uniforms_for_color(&painter.uniforms, view, &stage->frame->world, painter.camera);
  draw_camera_textures(&painter);
  if (plan->flags & FLAG_DEPTH) *last_depth = camera;
  if (plan->color) draw_color(&painter, last_depth);
  output->draw_calls = painter.draw_calls;
  output->triangles = painter.triangles;
  return !painter.failed;
}

bool draw_frame(Stage *stage, CamtexError *error) {
  const Frame *frame = stage->frame;
  int last_depth = NONE;
  for (int i = 0; i < frame->schedule_count; i++) {
    if (!draw_camera(stage, frame->schedule[i], &last_depth, error)) return false;
  }
  // The GPU starts now, and not when the browser next gets round to it.
  glFlush();
  return true;
}

void draw_to_canvas(Stage *stage, int camera) {
  Painter painter;
  CamtexError unused; // a device that has drawn the frame can copy it
  painter_begin(&painter, stage, camera, &unused);
  const Targets *targets = &painter.output->targets;
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glViewport(0, 0, targets->spec.width, targets->spec.height);
  bind_texture(UNIT_MAIN, target_texture(targets, painter.output->color));
  use_variant(&painter, PROGRAM_COPY);
  draw_screen(&painter, false);
}
