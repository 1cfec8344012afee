#include "gpu/gpu_scene.h"

#include "base/lazy.h"
#include "gpu/webgl.h"
#include "plan/rules.h"

#include <assert.h>
#include <string.h>

// ---- The scene's GLSL

bool camtex_gpu_scene_compile_effects(GpuScene *gpu, int camera, CamtexError *error) {
  const Scene *scene = gpu->frame->scene;
  EffectPrograms *programs = &gpu->cameras[camera].effects;
  if (!camtex_effect_programs_compile(programs, scene, camera, &gpu->device->caps, error)) return false;
  camtex_effect_programs_report(programs, scene, camera, &gpu->frame->glsl_uses);
  return true;
}

// On the deferred path Depth is copied to the colour image's depth buffer, so both must have the same format.
static bool check_stencil(const Scene *scene, const Capabilities *caps, CamtexError *error) {
  for (int i = 0; scene->uses_stencil && scene->depth_bits == 16 && i < scene->camera_count; i++) {
    const Camera *camera = &scene->cameras[i];
    if (!camtex_rules_uses_deferred_path(camera, caps->webgl2) || camtex_rules_camera_has_replacement(camera)) continue;
    return camtex_fail(error, CAMTEX_UNSUPPORTED,
                       "A shader has a Stencil block, which on the deferred path needs depthBits of 24 or 32.");
  }
  return true;
}

bool camtex_gpu_scene_compile_materials(GpuScene *gpu, CamtexError *error) {
  return check_stencil(gpu->frame->scene, &gpu->device->caps, error) &&
         camtex_material_programs_update(&gpu->materials, &gpu->frame->glsl_uses, error);
}

int camtex_gpu_scene_find_grab(const GpuScene *gpu, const char *sampler) {
  for (int i = 0; i < gpu->grab_count; i++) {
    if (strcmp(gpu->grabs[i], sampler) == 0) return i;
  }
  return NONE;
}

SHADERLAB_ONLY static bool list_grabs(GpuScene *gpu, const Shader *shader, CamtexError *error) {
  for (int i = 0; i < shader->color_pass_count; i++) {
    const LabPass *pass = shader->color_passes[i];
    if (pass->kind != LAB_GRAB || camtex_gpu_scene_find_grab(gpu, lab_grab_texture(pass)) != NONE) continue;
    if (gpu->grab_count == MAX_GRAB_TEXTURES) {
      camtex_fail(error, CAMTEX_LIMIT, "The limit is %d different textures for GrabPass.", MAX_GRAB_TEXTURES);
      return camtex_user_code_fail_at(error, shader->code.place.pointer, pass);
    }
    gpu->grabs[gpu->grab_count++] = lab_grab_texture(pass);
  }
  return true;
}

static bool compile_all(GpuScene *gpu, CamtexError *error) {
  const Scene *scene = gpu->frame->scene;
  gpu->materials = (MaterialPrograms){.scene = scene, .caps = &gpu->device->caps};
  for (const Shader *shader = scene->shaders; shader < scene->shaders + scene->shader_count; shader++) {
    if (shader->subshader && !list_grabs(gpu, shader, error)) return false;
  }
  if (!camtex_gpu_scene_compile_materials(gpu, error)) return false;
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
  gpu->deformed = NEW(GpuDeformed, gpu->frame->world.deformed_count);
  return (gpu->images && gpu->deformed) || camtex_fail_memory(error);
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
  // The previous frame's meshes are there already, unless the context has been lost since.
  const Layout *previous = &gpu->frame->previous_layout;
  for (int i = 0; ok && i < layout->group_count; i++) ok = upload_group(gpu, &layout->groups[i], &uploaded);
  for (int i = 0; ok && i < previous->group_count; i++) ok = upload_group(gpu, &previous->groups[i], &uploaded);
  if (!ok) camtex_fail_memory(error);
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
  camtex_material_programs_free(&gpu->materials);
  for (int i = 0; i < scene->camera_count; i++) {
    camtex_effect_programs_free(&gpu->cameras[i].effects);
    camtex_targets_release(&gpu->cameras[i].targets);
    camtex_plan_buffers_release(&gpu->cameras[i].buffers);
    camtex_plan_buffers_release(&gpu->cameras[i].previous_buffers);
  }

  camtex_mem_free(gpu->meshes);
  camtex_mem_free(gpu->deformed);
  camtex_mem_free(gpu->images);
  *gpu = (GpuScene){.device = gpu->device, .frame = gpu->frame, .host = gpu->host};
}
