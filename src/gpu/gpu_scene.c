#include "gpu/gpu_scene.h"

#include "gpu/webgl.h"
#include "plan/rules.h"

#include <assert.h>

// ---- The scene's GLSL

bool camtex_gpu_scene_compile_effects(GpuScene *gpu, int camera, CamtexError *error) {
  const Scene *scene = gpu->frame->scene;
  EffectPrograms *programs = &gpu->cameras[camera].effects;
  if (!camtex_effect_programs_compile(programs, scene, camera, &gpu->device->caps, error)) return false;
  camtex_effect_programs_report(programs, scene, camera, &gpu->frame->glsl_uses);
  return true;
}

// A material's GLSL draws only the colour image, so one program serves all of its batches.
static Program *compile_shader(const GpuScene *gpu, const Shader *shader, bool at_corners, CamtexError *error) {
  // Whether there is an alpha test depends on the shader alone, so any material will do.
  bool cutout = camtex_rules_for_shader(shader, &(Material){0}).cutout != CUTOUT_NONE;
  ProgramKey key = {
      .kind = PROGRAM_SURFACES, .outputs = {TARGET_COLOR}, .level = cutout ? LEVEL_CUTOUT : LEVEL_GENERAL};
  CodeSettings settings = {.scene = gpu->frame->scene, .caps = &gpu->device->caps};
  UserCode code;
  bool compiled = camtex_user_code_compile_shader(&code, shader, settings, error);
  code.at_corners = at_corners;
  Program *program = compiled ? camtex_program_create(&key, &code, settings.caps, error) : NULL;
  camtex_user_code_free(&code);
  return program;
}

const Program *camtex_gpu_scene_corner_program(GpuScene *gpu, int shader, CamtexError *error) {
  assert(gpu->prepared);
  Program **program = &gpu->shaders[shader].at_corners;
  if (!*program) *program = compile_shader(gpu, &gpu->frame->scene->shaders[shader], true, error);
  return *program;
}

static bool compile_all(GpuScene *gpu, CamtexError *error) {
  const Scene *scene = gpu->frame->scene;
  for (int i = 0; i < scene->shader_count; i++) {
    if (!camtex_rules_shader_has_glsl(&scene->shaders[i])) continue;
    Program *program = compile_shader(gpu, &scene->shaders[i], false, error);
    if (!program) return false;
    gpu->shaders[i].program = program;
    gpu->frame->glsl_uses.shaders[i] = program->uses;
  }
  for (int i = 0; i < scene->camera_count; i++) {
    if (!camtex_gpu_scene_compile_effects(gpu, i, error)) return false;
  }
  return true;
}

// ---- Images

static bool check_image_sizes(const GpuScene *gpu, CamtexError *error) {
  const Scene *scene = gpu->frame->scene;
  const Capabilities *caps = &gpu->device->caps;
  for (int i = 0; i < scene->image_count; i++) {
    const Image *image = &scene->images[i];
    if (camtex_image_fits(image, caps) || image->optional) continue; // api/notices.c reports an optional one
    return camtex_fail(error, CAMTEX_LIMIT, "An image is %d by %d pixels, and this device's limit for a side is %d.",
                       image->width, image->height, caps->max_side);
  }
  return true;
}

// Returns whether the GPU was given anything.
static bool upload_main_textures(GpuScene *gpu) {
  const Scene *scene = gpu->frame->scene;
  const Capabilities *caps = &gpu->device->caps;
  bool uploaded = false;
  for (int i = 0; i < scene->material_count; i++) {
    int image = scene->materials[i].image;
    if (image == NONE || gpu->images[image] || !camtex_image_fits(&scene->images[image], caps)) continue;
    gpu->images[image] = camtex_image_upload(&scene->images[image], caps, gpu->host);
    uploaded = true;
  }
  return uploaded;
}

static bool allocate_arrays(GpuScene *gpu, CamtexError *error) {
  gpu->images = NEW(GLuint, gpu->frame->scene->image_count);
  gpu->shaders = NEW(GpuShader, gpu->frame->scene->shader_count);
  gpu->deformed = NEW(GpuDeformed, gpu->frame->world.deformed_count);
  return (gpu->images && gpu->shaders && gpu->deformed) || camtex_fail_memory(error);
}

bool camtex_gpu_scene_prepare(GpuScene *gpu, CamtexError *error) {
  if (gpu->prepared) return true;
  camtex_device_reset_state(gpu->device, false);
  gpu->prepared = allocate_arrays(gpu, error) && compile_all(gpu, error) && check_image_sizes(gpu, error);
  if (!gpu->prepared) camtex_gpu_scene_release(gpu);
  return gpu->prepared;
}

// ---- Meshes

GpuDeformed *camtex_gpu_scene_deformed(const GpuScene *gpu, const Group *group) {
  if (!group->deformed) return NULL;
  ptrdiff_t index = group->deformed - gpu->frame->world.deformed;
  assert(index >= 0 && index < gpu->frame->world.deformed_count);
  return &gpu->deformed[index];
}

static void release_meshes(GpuScene *gpu) {
  for (int i = 0; i < gpu->mesh_count; i++) camtex_gpu_mesh_release(&gpu->meshes[i]);
  for (int i = 0; gpu->deformed && i < gpu->frame->world.deformed_count; i++) {
    camtex_gpu_deformed_release(&gpu->deformed[i]);
  }
  gpu->layout_version = 0;
}

// These two return false if memory runs out, and set `*uploaded` if the GPU was given anything.
static bool upload_geometry(GpuScene *gpu, int geometry, bool *uploaded) {
  if (gpu->meshes[geometry].vertices) return true;
  *uploaded = true;
  return camtex_gpu_mesh_upload(&gpu->meshes[geometry], &gpu->frame->layout.geometries[geometry], &gpu->device->caps);
}

static bool upload_group(GpuScene *gpu, const Group *group, bool *uploaded) {
  if (!upload_geometry(gpu, group->geometry, uploaded)) return false;
  if (!upload_geometry(gpu, group->solo_geometry, uploaded)) return false;

  GpuDeformed *deformed = camtex_gpu_scene_deformed(gpu, group);
  if (!deformed || deformed->buffer) return true;
  *uploaded = true;
  const Mesh *mesh = &gpu->frame->layout.geometries[group->geometry].mesh;
  return camtex_gpu_deformed_create(deformed, &gpu->meshes[group->geometry], mesh);
}

bool camtex_gpu_scene_upload_meshes(GpuScene *gpu, CamtexError *error) {
  assert(gpu->prepared);
  const Layout *layout = &gpu->frame->layout;
  if (gpu->layout_version == layout->version) return true;
  if (!RESERVE(gpu->meshes, layout->geometry_count)) return camtex_fail_memory(error);
  gpu->mesh_count = layout->geometry_count;

  bool ok = true, uploaded = upload_main_textures(gpu);
  for (int i = 0; ok && i < layout->group_count; i++) {
    ok = upload_group(gpu, &layout->groups[i], &uploaded) || camtex_fail_memory(error);
  }
  if (ok && uploaded) ok = camtex_webgl_check_memory(error);

  if (ok) gpu->layout_version = layout->version;
  else release_meshes(gpu);
  return ok;
}

void camtex_gpu_scene_release(GpuScene *gpu) {
  const Scene *scene = gpu->frame->scene;
  release_meshes(gpu);
  if (gpu->images) glDeleteTextures(scene->image_count, gpu->images);
  camtex_sampled_images_release(&gpu->sampled_images);
  for (int i = 0; gpu->shaders && i < scene->shader_count; i++) {
    camtex_program_free(&gpu->shaders[i].program);
    camtex_program_free(&gpu->shaders[i].at_corners);
  }
  for (int i = 0; i < scene->camera_count; i++) {
    camtex_effect_programs_free(&gpu->cameras[i].effects);
    camtex_targets_release(&gpu->cameras[i].targets);
    camtex_plan_buffers_release(&gpu->cameras[i].buffers);
  }

  camtex_mem_free(gpu->meshes);
  camtex_mem_free(gpu->deformed);
  camtex_mem_free(gpu->images);
  camtex_mem_free(gpu->shaders);
  *gpu = (GpuScene){.device = gpu->device, .frame = gpu->frame, .host = gpu->host};
}
