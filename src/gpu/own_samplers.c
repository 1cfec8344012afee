#include "gpu/own_samplers.h"

#include "gpu/grab.h"
#include "gpu/texture.h"

// What a sampler reads: an image, or else a target, or else a plain colour.
typedef struct Input {
  const NamedTexture *image;
  Target target;
  DefaultTexture plain;
} Input;

static Input find_input(const DrawContext *context, const Pass *pass, const UniformInputs *inputs,
                        const char *sampler) {
  const Property *property = camtex_sampler_default(inputs, sampler);
  Input input = {.plain = property ? property->texture : DEFAULT_GRAY};
  if (inputs->material) {
    input.image = camtex_textures_find(inputs->material->textures, sampler);
  } else {
    const Effect *effect = &context->camera->effects[pass->step.effect];
    SamplerInput given = camtex_effect_sampler_input(effect, &effect->steps[pass->step.step], sampler);
    input.image = given.image;
    if (given.target != NONE) input.target = camtex_step_pass_input(&pass->step, given.target);
  }
  const SamplerField *built_in = input.target == TARGET_NONE ? camtex_uniforms_find_sampler(sampler) : NULL;
  if (built_in && camtex_pass_list_lights_g_buffer(context->camera, context->plan)) input.target = built_in->layer;
  if (!input.image && input.target == TARGET_NONE) input.target = camtex_grab_find(context, sampler);
  return input;
}

static bool bind_sampler(DrawContext *context, int unit, Input input) {
  GpuScene *gpu = context->gpu;
  if (input.image) {
    return camtex_sampled_images_bind(&gpu->sampled_images, unit, context->scene, input.image, context->caps, gpu->host,
                                      context->error);
  }
  if (input.target == TARGET_NONE) camtex_texture_bind(unit, gpu->device->default_textures[input.plain]);
  else camtex_texture_bind(unit, camtex_targets_texture(&context->gpu_camera->targets, input.target));
  return true;
}

static vec4s texel_size(const DrawContext *context, Input input) {
  if (input.image) {
    const Image *image = &context->scene->images[input.image->image];
    return uniforms_texel_size(image->width, image->height);
  }
  if (input.target == TARGET_NONE) return uniforms_texel_size(1, 1);
  TargetStorage storage = camtex_targets_storage(&context->gpu_camera->targets, input.target, context->caps);
  return uniforms_texel_size(storage.width, storage.height);
}

bool camtex_own_samplers_bind(DrawContext *context, const Pass *pass, const UniformInputs *inputs) {
  const Program *program = context->program;
  for (int i = 0; i < program->sampler_count; i++) {
    const OwnSampler *sampler = &program->samplers[i];
    context->inputs_displaced = true;
    if (!bind_sampler(context, sampler->unit, find_input(context, pass, inputs, sampler->name))) return false;
  }

  for (int i = 0; i < program->texel_size_count; i++) {
    const TexelSizeBinding *texels = &program->texel_sizes[i];
    Input input = find_input(context, pass, inputs, texels->sampler);
    bool is_of_sampler = input.image || input.target != TARGET_NONE || texels->is_declared;
    vec4s size = texel_size(context, input);
    if (is_of_sampler) camtex_binding_set_numbers(texels->binding, size.raw, COUNT_OF(size.raw));
  }
  return true;
}
