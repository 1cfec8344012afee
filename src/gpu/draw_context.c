#include "gpu/draw_context.h"

#include "gpu/camera_uniforms.h"
#include "gpu/texture.h"

#include <assert.h>

void camtex_draw_context_begin(DrawContext *context, GpuScene *gpu, int camera, CamtexError *error) {
  const Frame *frame = gpu->frame;
  assert(gpu->prepared && frame->plans[camera].rendered);
  *context = (DrawContext){
      .gpu = gpu,
      .gpu_camera = &gpu->cameras[camera],
      .caps = &gpu->device->caps,
      .scene = frame->scene,
      .layout = &frame->layout,
      .camera = &frame->scene->cameras[camera],
      .plan = &frame->plans[camera],
      .error = error,
  };
  camtex_device_reset_state(gpu->device, frame->scene->reversed_z);
  camtex_camera_uniforms_set_view(&context->uniforms, &context->plan->view, frame->scene->reversed_z, context->caps);
  // ShaderLab can draw Depth too.
  if (context->plan->draws_color || frame->layout.has_shaderlab) {
    camtex_camera_uniforms_set_shading(&context->uniforms, &context->plan->view, &frame->world, context->camera);
  }
}

// Every sampler is bound, so that none is left with a texture that this pass draws to.
void camtex_draw_context_bind_inputs(DrawContext *context, const Pass *pass, Sampler first) {
  const Targets *own = &context->gpu_camera->targets;
  const Targets *last = &context->gpu->cameras[pass->last_depth_camera].targets;
  for (Sampler sampler = first; sampler < SAMPLER_COUNT; sampler++) {
    Target input = pass->inputs[sampler];
    const Targets *targets = sampler == SAMPLER_LAST_DEPTH ? last : own;
    assert(input == TARGET_NONE || targets != own || !camtex_attachments_include(&pass->targets, input));
    GLuint white = context->gpu->device->default_textures[DEFAULT_WHITE];
    camtex_texture_bind(sampler, input == TARGET_NONE ? white : camtex_targets_texture(targets, input));
  }
  context->uniforms.last_depth_texel_size = uniforms_texel_size(last->spec.width, last->spec.height);
  context->inputs_displaced = false;
}

void camtex_draw_context_use_program(DrawContext *context, const Program *program) {
  if (program != context->program) glUseProgram(program->name);
  context->program = program;
  camtex_program_set_uniforms(program, &context->uniforms);
}

bool camtex_draw_context_use_key(DrawContext *context, const ProgramKey *key) {
  const Program *program =
      camtex_program_cache_get(&context->gpu->device->programs, key, context->caps, context->error);
  if (program) camtex_draw_context_use_program(context, program);
  return program != NULL;
}
