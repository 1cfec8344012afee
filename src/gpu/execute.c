#include "gpu/execute.h"

#include "gpu/batches.h"
#include "gpu/camera_uniforms.h"
#include "gpu/draw_context.h"
#include "gpu/step.h"
#include "gpu/texture.h"

#include <assert.h>

static bool bind_targets(DrawContext *context, const Pass *pass) {
  Targets *targets = &context->gpu_camera->targets;
  if (!camtex_targets_bind(targets, &pass->targets, context->caps, context->error)) return false;

  // All attachments have one size. With no colour among them, TARGET_NONE has the camera's.
  TargetStorage storage = camtex_targets_storage(targets, pass->targets.colors[0], context->caps);
  context->width = storage.width;
  context->height = storage.height;
  context->uniforms.pixel_size = (vec2s){{1.F / context->width, 1.F / context->height}};
  glViewport(0, 0, context->width, context->height);
  camtex_targets_clear(pass, context->uniforms.background.raw, context->caps);
  return true;
}

// Runs the current program at every pixel, and writes no depth. The sky lies on the far plane, so with `depth_test` it
// is drawn only where the depth attachment is empty.
static void draw_full_screen(DrawContext *context, bool depth_test) {
  if (depth_test) glEnable(GL_DEPTH_TEST);
  else glDisable(GL_DEPTH_TEST);
  glDisable(GL_CULL_FACE);
  glDisable(GL_BLEND);
  glDepthMask(false);
  camtex_screen_triangle_draw(context->gpu->device->screen_triangle);
  context->stats.draw_calls++;
}

static bool draw_built_in_shader(DrawContext *context, const Pass *pass, ProgramKind kind) {
  ProgramKey key = camtex_program_key_for_pass(kind, pass);
  if (!camtex_draw_context_use_key(context, &key)) return false;
  draw_full_screen(context, pass->targets.depth != TARGET_NONE);
  return true;
}

static bool draw_full_screen_shader(DrawContext *context, const Pass *pass) {
  Target input = pass->inputs[SAMPLER_MAIN];
  GLint filter = camtex_targets_storage(&context->gpu_camera->targets, input, context->caps).filter;
  bool changes_filter = pass->point_sampled && filter != GL_NEAREST;
  if (changes_filter) camtex_texture_set_filter(GL_NEAREST);
  bool ok = draw_built_in_shader(context, pass, PROGRAM_FULL_SCREEN);
  if (changes_filter) camtex_texture_set_filter(filter);
  return ok;
}

static bool execute_pass(DrawContext *context, const Pass *pass) {
  const Targets *targets = &context->gpu_camera->targets;
  if (!bind_targets(context, pass)) return false;
  camtex_draw_context_bind_inputs(context, pass, SAMPLER_MAIN);

  switch (pass->kind) {
  case PASS_SURFACES: return camtex_batches_draw(context, pass);
  case PASS_SKY: return draw_built_in_shader(context, pass, PROGRAM_SKY);
  case PASS_FULL_SCREEN: return draw_full_screen_shader(context, pass);
  case PASS_STEP: return camtex_step_draw(context, pass);
  case PASS_CLEAR: camtex_targets_clear_to_zeros(targets, pass->targets.colors[0]); break;
  case PASS_BLIT_DEPTH: camtex_targets_blit_from(targets, &pass->source, GL_DEPTH_BUFFER_BIT); break;
  case PASS_BLIT_COLOR: camtex_targets_blit_from(targets, &pass->source, GL_COLOR_BUFFER_BIT); break;
  }
  return true;
}

static bool execute_camera(GpuScene *gpu, int camera, CamtexError *error) {
  const Frame *frame = gpu->frame;
  DrawContext context;
  camtex_draw_context_begin(&context, gpu, camera, error);
  const Plan *plan = context.plan;

  GpuCamera *gpu_camera = context.gpu_camera;
  gpu_camera->has_previous_depth = false;
  TargetSpec spec = {
      .width = plan->view.width,
      .height = plan->view.height,
      .depth_bits = frame->scene->depth_bits,
      .samples = frame->passes.samples[camera],
      .hdr = plan->effects.hdr,
      .stencil = frame->scene->uses_stencil,
      .deferred = frame->scene->uses_stencil && plan->deferred && !camtex_rules_camera_has_replacement(context.camera),
  };
  if (!camtex_targets_specify(&gpu_camera->targets, spec, &plan->effects)) return camtex_fail_memory(error);
  if (plan->draws_color && !camtex_targets_create_for_effects(&gpu_camera->targets, context.caps, error)) return false;
  if (!camtex_plan_buffers_upload(&gpu_camera->buffers, plan, frame->layout.item_count, context.caps, error)) {
    return false;
  }

  for (int i = 0; i < frame->passes.count; i++) {
    const Pass *pass = &frame->passes.passes[i];
    if (pass->camera == camera && !execute_pass(&context, pass)) return false;
  }
  gpu_camera->stats = context.stats;
  return true;
}

bool camtex_execute_frame(GpuScene *gpu, CamtexError *error) {
  const Frame *frame = gpu->frame;
  assert(gpu->layout_version == frame->layout.version);
  for (int i = 0; i < frame->scene->camera_count; i++) {
    if (!frame->plans[i].rendered) camtex_targets_drop_old_effects(&gpu->cameras[i].targets, NULL, 0);
  }
  for (int i = 0; i < frame->schedule_count; i++) {
    if (!execute_camera(gpu, frame->schedule[i], error)) return false;
  }
  glFlush(); // so that the GPU starts now, and not when the browser next gets round to it
  return true;
}

bool camtex_execute_extra_pass(GpuScene *gpu, const Pass *pass, const CamtexRect *scissor, CamtexError *error) {
  DrawContext context;
  camtex_draw_context_begin(&context, gpu, pass->camera, error);
  if (pass->inputs[SAMPLER_PREVIOUS_DEPTH] == TARGET_PREVIOUS_DEPTH) {
    camtex_camera_uniforms_set_previous(&context.uniforms, &context.gpu_camera->previous_view);
  }
  if (scissor) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(scissor->x, scissor->y, scissor->width, scissor->height);
  }
  bool ok = execute_pass(&context, pass);
  glDisable(GL_SCISSOR_TEST);
  return ok;
}
