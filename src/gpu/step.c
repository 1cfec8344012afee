#include "gpu/step.h"

#include "base/json_writer.h"
#include "gpu/blend.h"
#include "gpu/blit.h"
#include "gpu/camera_uniforms.h"
#include "gpu/own_samplers.h"
#include "plan/step_passes.h"

enum { NOTICE_BYTES = 200 };

static void set_uniforms(DrawContext *context, const Pass *pass, const Effect *effect, const Step *step) {
  Target from = camtex_step_pass_input(&pass->step, camtex_effect_find_target(effect, step->from.text));
  TargetStorage storage = camtex_targets_storage(&context->gpu_camera->targets, from, context->caps);
  Uniforms *uniforms = &context->uniforms;
  uniforms->main_texel_size = uniforms_texel_size(storage.width, storage.height);
  // An effect has no material, so these are neutral.
  uniforms->main_st = (vec4s){{1, 1, 0, 0}};
  uniforms->color = (vec4s){{1, 1, 1, 1}};
  uniforms->cutoff = 0;
}

// A param that does not fit its array is worth a notice only in a stock effect: lightPrepass sizes its arrays by what
// the device has room for. In other code the driver may have dropped an end that is never read, which is harmless.
static bool set_inputs(DrawContext *context, const Pass *pass, const Effect *effect, const Step *step) {
  UniformInputs inputs = camtex_step_uniform_inputs(effect, step);
  bool all_fit = camtex_program_set_params(context->program, &inputs, &context->uniforms, &context->plan->view);
  if (!all_fit && effect->stock) {
    char notice[NOTICE_BYTES] = "";
    camtex_text_add(&TEXT_IN(notice), "This device has too few uniforms for all the lights of %s.", effect->name);
    camtex_json_write_string(&context->gpu->frame->plans[pass->camera].notices, NULL, notice);
  }
  return camtex_own_samplers_bind(context, pass, &inputs);
}

// WebGL1 stores every format with four channels. Those that the format lacks have to keep the values that it reads as.
static int stored_channels(const DrawContext *context, const Pass *pass) {
  int channels = camtex_targets_storage(&context->gpu_camera->targets, pass->targets.colors[0], context->caps).channels;
  if (context->caps->webgl2 || channels == 4) return COLOR_MASK_ALL;
  return channels == 2 ? COLOR_MASK_R | COLOR_MASK_G : COLOR_MASK_R;
}

static void draw(DrawContext *context, const Pass *pass, const Effect *effect, const Step *step) {
  const Device *device = context->gpu->device;
  PassState state = camtex_step_state(effect, step, pass->step.lab_pass);
  state.color_mask &= stored_channels(context, pass);
  glDisable(GL_DEPTH_TEST);
  glDisable(GL_CULL_FACE);
  camtex_blend_set(&state);
  if (effect->subshader) camtex_blit_draw(device->blit_corners, context->program->projects);
  else camtex_screen_triangle_draw(device->screen_triangle);
  camtex_blend_reset();
  context->stats.draw_calls++;
}

bool camtex_step_draw(DrawContext *context, const Pass *pass) {
  const Effect *effect = &context->camera->effects[pass->step.effect];
  const Step *step = &effect->steps[pass->step.step];
  const Program *program = camtex_effect_programs_get(&context->gpu_camera->effects, &pass->step);
  // An update may have changed a param that the blending depends on.
  if (!camtex_effect_programs_check_blend(effect, step, pass->step.lab_pass, context->caps, context->error))
    return false;

  Uniforms of_camera = context->uniforms;
  set_uniforms(context, pass, effect, step);
  if (effect->subshader) {
    camtex_camera_uniforms_set_blit(&context->uniforms, &context->plan->view, program->projects,
                                    context->scene->reversed_z);
  }
  camtex_draw_context_use_program(context, program);
  bool ok = set_inputs(context, pass, effect, step);
  if (ok) draw(context, pass, effect, step);
  context->uniforms = of_camera;
  return ok;
}
