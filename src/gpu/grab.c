#include "gpu/grab.h"

#include "gpu/texture.h"

#include <assert.h>

Target camtex_grab_find(const DrawContext *context, const char *sampler) {
  int index = camtex_gpu_scene_find_grab(context->gpu, sampler);
  return index != NONE && context->grabbed[index] ? TARGET_FIRST_GRAB + index : TARGET_NONE;
}

// WebGL1 cannot blit. An image that is drawn at twice the size is averaged by its filter, and any other copied exactly.
static bool draw_copy(DrawContext *context, Target source) {
  const Targets *targets = &context->gpu_camera->targets;
  if (!camtex_draw_context_use_key(context, &(ProgramKey){.kind = PROGRAM_FULL_SCREEN, .outputs = {TARGET_COLOR}})) {
    return false;
  }
  camtex_texture_bind(SAMPLER_MAIN, camtex_targets_texture(targets, source));
  if (source == TARGET_COLOR) camtex_texture_set_filter(GL_NEAREST);
  glViewport(0, 0, targets->spec.width, targets->spec.height);
  glDisable(GL_CULL_FACE);
  glDisable(GL_BLEND);
  camtex_screen_triangle_draw(context->gpu->device->screen_triangle);
  context->stats.draw_calls++;
  camtex_texture_set_filter(GL_LINEAR);
  return true;
}

bool camtex_grab_run(DrawContext *context, const Pass *pass, const LabPass *grab) {
  int index = camtex_gpu_scene_find_grab(context->gpu, lab_grab_texture(grab));
  assert(index != NONE);
  if (context->grabbed[index] && grab->grab_texture) return true; // one with a name is filled once in a frame
  context->grabbed[index] = true;

  Target target = TARGET_FIRST_GRAB + index;
  Targets *targets = &context->gpu_camera->targets;
  if (!camtex_targets_bind(targets, &(Attachments){.colors = {target}}, context->caps, context->error)) return false;
  if (context->caps->webgl2) camtex_targets_blit_from(targets, &pass->targets, GL_COLOR_BUFFER_BIT);
  else if (!draw_copy(context, pass->targets.colors[0])) return false;
  return camtex_targets_bind(targets, &pass->targets, context->caps, context->error);
}
