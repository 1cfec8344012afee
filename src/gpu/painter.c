#include "gpu/painter.h"

void painter_begin(Painter *painter, Stage *stage, int camera, CamtexError *error) {
  const Scene *scene = stage->frame->scene;
  *painter = (Painter){
      .stage = stage,
      .can = &stage->device->can,
      .scene = scene,
      .camera = &scene->cameras[camera],
      .plan = &stage->frame->plans[camera],
      .output = &stage->outputs[camera],
      .error = error,
  };
  device_reset_state(stage->device, scene->reversed_z);
  uniforms_for_view(&painter->uniforms, &painter->plan->view, scene->reversed_z, painter->can);
}

void use_instances(Painter *painter, bool upload) {
  if (upload && !painter->failed) {
    painter->failed = !clipped_upload(&painter->output->targets.clipped, painter->plan, painter->error);
  }
  if (painter->failed || !painter->can->webgl2) return;
  int capacity = painter->stage->frame->layout.item_count;
  painter->failed = !targets_use_instances(&painter->output->targets, painter->plan, capacity, upload, painter->error);
}

static void clear_targets(const Painter *painter, int set) {
  int colors = __builtin_popcount(set & (DEPTH - 1)), index = 0;
  GLbitfield depth = set >= DEPTH ? GL_DEPTH_BUFFER_BIT : 0;
  glDepthMask(true);
  for (int target = 1; target < DEPTH; target *= 2) {
    if (!(set & target)) continue;
    Float4 empty = target == OUT_NORMALS                 ? (Float4){0.5F, 0.5F, 1, 1}
                   : target & (OUT_COLOR | SMOOTH_COLOR) ? painter->uniforms.background
                                                         : splat(0);
    index++;
    // Surfaces and the sky will cover it, and half floats are slow to clear in software.
    if (target == OUT_MOTION && painter->plan->view.moved) continue;
    if (painter->can->webgl2) {
      glClearBufferfv(GL_COLOR, index - 1, (const float *)&empty);
      continue;
    }
    if (colors > 1) set_draw_buffers(index - 1, index);
    glClearColor(empty[0], empty[1], empty[2], empty[3]);
    glClear(GL_COLOR_BUFFER_BIT);
  }
  if (colors > 1 && !painter->can->webgl2) set_draw_buffers(0, colors);
  if (depth) glClear(depth);
}

void use_targets(Painter *painter, int set, bool clear) {
  if (painter->failed) return;
  painter->uniforms.pixel_size = targets_bind(&painter->output->targets, set, painter->can, painter->error);
  painter->failed = !painter->uniforms.pixel_size[0];
  painter->program = NULL; // so that the next program takes the uniforms anew
  if (clear && !painter->failed) clear_targets(painter, set);
}

bool use_program(Painter *painter, const Program *program) {
  painter->failed |= !program;
  if (painter->failed) return false;
  bool other = program != painter->program;
  if (other) glUseProgram(program->id);
  program_set_uniforms(program, &painter->uniforms, other);
  painter->program = program;
  return true;
}

bool use_variant(Painter *painter, int variant) {
  return !painter->failed && use_program(painter, program_variant(painter->stage->device, variant, painter->error));
}

void bind_texture(int unit, GLuint texture) {
  if (unit) glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, texture);
  if (unit) glActiveTexture(GL_TEXTURE0);
}

void draw_screen(Painter *painter, bool depth_test) {
  if (painter->failed) return;
  (depth_test ? glEnable : glDisable)(GL_DEPTH_TEST);
  glDisable(GL_CULL_FACE);
  glDisable(GL_BLEND);
  glDepthMask(false);
  triangle_bind(painter->stage->device);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  painter->draw_calls++;
}

void note_pass(Painter *painter, const char *format, const char *name) {
  char full[200] = "";
  text_add(&TEXT_IN(full), format, name);
  text_item(&painter->output->passes, "%q", full);
}
