#include "gpu/own_samplers.h"

#include "gpu/texture.h"

// Whose samplers they are: one of the two is NULL.
typedef struct SamplerOwner {
  const Material *material;
  const StepPass *pass;
} SamplerOwner;

// What a sampler reads. With neither an image nor a target, it reads grey.
typedef struct Input {
  const NamedTexture *image;
  Target target;
} Input;

static Input find_input(const DrawContext *context, SamplerOwner owner, const char *sampler) {
  if (owner.material) return (Input){.image = camtex_textures_find(owner.material->textures, sampler)};
  const Effect *effect = &context->camera->effects[owner.pass->effect];
  SamplerInput input = camtex_effect_sampler_input(effect, &effect->steps[owner.pass->step], sampler);
  if (input.target == NONE) return (Input){.image = input.image};
  return (Input){.target = camtex_step_pass_input(owner.pass, input.target)};
}

static bool bind_sampler(DrawContext *context, int unit, Input input) {
  GpuScene *gpu = context->gpu;
  if (input.image) {
    return camtex_sampled_images_bind(&gpu->sampled_images, unit, context->scene, input.image, context->caps, gpu->host,
                                      context->error);
  }
  if (input.target == TARGET_NONE) camtex_texture_bind(unit, gpu->device->grey_texture);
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

static bool bind_all(DrawContext *context, SamplerOwner owner) {
  const Program *program = context->program;
  for (int i = 0; i < program->sampler_count; i++) {
    const OwnSampler *sampler = &program->samplers[i];
    context->inputs_displaced = true;
    if (!bind_sampler(context, sampler->unit, find_input(context, owner, sampler->name))) return false;
  }

  for (int i = 0; i < program->texel_size_count; i++) {
    const TexelSizeBinding *binding = &program->texel_sizes[i];
    Input input = find_input(context, owner, binding->sampler);
    bool is_of_sampler = input.image || input.target != TARGET_NONE || binding->is_declared;
    vec4s size = texel_size(context, input);
    if (is_of_sampler) camtex_active_uniform_set(&binding->uniform, 1, size.raw);
  }
  return true;
}

bool camtex_own_samplers_bind_material(DrawContext *context, const Material *material) {
  return bind_all(context, (SamplerOwner){.material = material});
}

bool camtex_own_samplers_bind_step(DrawContext *context, const StepPass *pass) {
  return bind_all(context, (SamplerOwner){.pass = pass});
}
