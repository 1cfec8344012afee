#include "gpu/execute.h"

#include "base/json_writer.h"
#include "gpu/batches.h"
#include "gpu/camera_uniforms.h"
#include "gpu/draw_context.h"
#include "gpu/texture.h"

#include <assert.h>

enum { NOTICE_BYTES = 200 };

static bool bind_targets(DrawContext *context, const Pass *pass) {
  Targets *targets = &context->gpu_camera->targets;
  if (!camtex_targets_bind(targets, &pass->targets, context->caps, context->error)) return false;

  int scale = camtex_targets_scale(targets, &pass->targets, context->caps);
  context->width = scale * targets->spec.width;
  context->height = scale * targets->spec.height;
  context->uniforms.pixel_size = (vec2s){{1.F / context->width, 1.F / context->height}};
  glViewport(0, 0, context->width, context->height);
  camtex_targets_clear(pass, context->uniforms.background.raw, context->caps);
  return true;
}

// Every sampler is bound, so that none is left with a texture that this pass draws to.
static void bind_inputs(DrawContext *context, const Pass *pass) {
  const Targets *own = &context->gpu_camera->targets;
  const Targets *last = &context->gpu->cameras[pass->last_depth_camera].targets;
  for (Sampler sampler = 0; sampler < SAMPLER_COUNT; sampler++) {
    Target input = pass->inputs[sampler];
    const Targets *targets = sampler == SAMPLER_LAST_DEPTH ? last : own;
    assert(input == TARGET_NONE || targets != own || !camtex_attachments_include(&pass->targets, input));
    camtex_texture_bind(sampler, input == TARGET_NONE ? context->gpu->device->white_texture : targets->textures[input]);
  }
  context->uniforms.last_depth_texel_size = uniforms_texel_size(last->spec.width, last->spec.height);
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

static void draw_effect(DrawContext *context, const Pass *pass) {
  const Effect *effect = &context->camera->effects[pass->effect];
  const Program *program = context->gpu_camera->effects[pass->effect];
  assert(program);

  // An effect has no material, so these are neutral.
  Uniforms *uniforms = &context->uniforms;
  uniforms->main_texel_size = uniforms->camera_texel_size;
  uniforms->main_st = (vec4s){{1, 1, 0, 0}};
  uniforms->color = (vec4s){{1, 1, 1, 1}};
  uniforms->cutoff = 0;
  camtex_draw_context_use_program(context, program);

  // A param that does not fit its array is worth a notice only in a stock effect: lightPrepass sizes its arrays by what
  // the device has room for. In other GLSL the driver may have dropped an end that is never read, which is harmless.
  UserCode code = camtex_user_code_of_effect(context->scene, effect);
  if (!camtex_program_set_params(program, &code, effect->params) && effect->stock) {
    char notice[NOTICE_BYTES] = "";
    camtex_text_add(&TEXT_IN(notice), "This device has too few uniforms for all the lights of %s.", effect->name);
    camtex_json_write_string(&context->gpu->frame->plans[pass->camera].notices, NULL, notice);
  }
  draw_full_screen(context, false);
}

static bool execute_pass(DrawContext *context, const Pass *pass) {
  const Targets *targets = &context->gpu_camera->targets;
  if (!bind_targets(context, pass)) return false;
  bind_inputs(context, pass);

  switch (pass->kind) {
  case PASS_SURFACES: return camtex_batches_draw(context, pass);
  case PASS_SKY: return draw_built_in_shader(context, pass, PROGRAM_SKY);
  case PASS_FULL_SCREEN: return draw_built_in_shader(context, pass, PROGRAM_FULL_SCREEN);
  case PASS_EFFECT: draw_effect(context, pass); break;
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
  if (plan->draws_color) {
    camtex_camera_uniforms_set_shading(&context.uniforms, &plan->view, &frame->world, context.camera);
  }

  GpuCamera *gpu_camera = context.gpu_camera;
  TargetSpec spec = {
      .width = plan->view.width,
      .height = plan->view.height,
      .depth_bits = frame->scene->depth_bits,
      .samples = frame->passes.samples[camera],
  };
  camtex_targets_specify(&gpu_camera->targets, spec);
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
  for (int i = 0; i < frame->schedule_count; i++) {
    if (!execute_camera(gpu, frame->schedule[i], error)) return false;
  }
  glFlush(); // so that the GPU starts now, and not when the browser next gets round to it
  return true;
}

bool camtex_execute_extra_pass(GpuScene *gpu, const Pass *pass, const CamtexRect *scissor, CamtexError *error) {
  DrawContext context;
  camtex_draw_context_begin(&context, gpu, pass->camera, error);
  if (scissor) {
    glEnable(GL_SCISSOR_TEST);
    glScissor(scissor->x, scissor->y, scissor->width, scissor->height);
  }
  bool ok = execute_pass(&context, pass);
  glDisable(GL_SCISSOR_TEST);
  return ok;
}
