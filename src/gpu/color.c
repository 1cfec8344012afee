// The passes that draw a camera's colour image: objects, anti-aliasing and effects.
#include "gpu/passes.h"

int color_samples(const Camera *camera, const View *view, bool deferred, const Capabilities *can) {
  if (camera->anti_aliasing == 1 || (deferred && !camera_replaces(camera))) return 1;
  if (can->webgl2) return camera->anti_aliasing < can->max_samples ? camera->anti_aliasing : can->max_samples;
  return 2 * view->width <= can->max_side && 2 * view->height <= can->max_side ? 4 : 1;
}

static void bind_or_white(const Painter *painter, int unit, const Targets *targets, int target) {
  GLuint texture = target_texture(targets, target);
  bind_texture(unit, texture ? texture : painter->stage->device->white);
}

static void bind_camera_textures(Painter *painter, int last_depth) {
  const Targets *own = &painter->output->targets;
  const Targets *last = last_depth == NONE ? own : &painter->stage->outputs[last_depth].targets;
  bind_or_white(painter, UNIT_DEPTH, own, DEPTH);
  bind_or_white(painter, UNIT_NORMALS, own, OUT_NORMALS);
  bind_or_white(painter, UNIT_MOTION, own, OUT_MOTION);
  bind_or_white(painter, UNIT_LAST_DEPTH, last, DEPTH);
  painter->uniforms.last_texel_size = texel_size(last->spec.width, last->spec.height);
}

static void resolve(Painter *painter) {
  Targets *targets = &painter->output->targets;
  if (painter->failed) return;
  note_pass(painter, "Anti-aliasing", "");
  if (painter->can->webgl2) {
    painter->failed = !targets_blit(targets, SMOOTH_COLOR | COLOR_DEPTH, OUT_COLOR, GL_COLOR_BUFFER_BIT, painter->can,
                                    painter->error);
    return;
  }
  // Each pixel's centre lies between four of the larger image, which filtering averages.
  use_targets(painter, OUT_COLOR, false);
  bind_texture(UNIT_MAIN, target_texture(targets, SMOOTH_COLOR));
  use_variant(painter, PROGRAM_COPY);
  draw_screen(painter, false);
}

static void draw_objects(Painter *painter) {
  bool smooth = painter->output->targets.spec.samples > 1, lit = lights_g_buffer(painter);
  note_pass(painter, lit ? "Forward colour" : "Colour", "");
  use_targets(painter, (smooth ? SMOOTH_COLOR : OUT_COLOR) | COLOR_DEPTH, !lit);
  draw_batches(painter, &(Pass){OUT_COLOR, ROLE_OWN, lit ? FORWARD_ONLY : ALL_BATCHES, false});
  if (smooth) resolve(painter);
}

static void draw_effect(Painter *painter, const Effect *effect, const Program *program) {
  Output *output = painter->output;
  int source = output->color;
  output->color = OUT_COLOR + SPARE_COLOR - source;
  note_pass(painter, "Effect %s", effect->name);
  use_targets(painter, output->color, false);
  bind_texture(UNIT_MAIN, target_texture(&output->targets, source));
  Uniforms *u = &painter->uniforms;
  u->main_texel_size = u->camera_texel_size;
  u->main_st = (Float4){1, 1, 0, 0};
  u->color = splat(1);
  u->cutoff = splat(0);
  // A driver may also shorten an array whose end is never read, but a stock effect reads all of it.
  if (use_program(painter, program) &&
      !program_set_params(program, (const Glsl *[]){NULL, &effect->glsl}, effect->params) && effect->stock) {
    Plan *plan = &painter->stage->frame->plans[painter->camera - painter->scene->cameras];
    text_item(&plan->notices, "\"This device has too few uniforms for all the lights of %s.\"", effect->name);
  }
  draw_screen(painter, false);
}

void draw_color(Painter *painter, int *last_depth) {
  const Camera *camera = painter->camera;
  painter->output->color = OUT_COLOR;
  bind_camera_textures(painter, *last_depth);
  draw_objects(painter);
  for (int i = 0; i < camera->effect_count; i++) {
    const Effect *effect = &camera->effects[i];
    if (!effect->enabled) continue;
    if (effect->render_camera != NONE) {
      *last_depth = effect->render_camera;
      bind_camera_textures(painter, *last_depth);
    }
    draw_effect(painter, effect, painter->stage->effects[camera - painter->scene->cameras][i]);
  }
}
