#include "api/loaded_scene.h"

#include "api/sizes.h"
#include "gpu/execute.h"
#include "scene/index.h"
#include "scene/patch.h"

#include <assert.h>

// GPU work that a lost context cut short has not failed. It is done again when the context is restored.
static bool is_postponed(const LoadedScene *loaded) { return !camtex_device_usable(loaded->gpu.device); }

// Uploading at once means that GLSL that does not compile fails the load, and not the first frame.
static bool upload(LoadedScene *loaded, CamtexError *error) {
  if (is_postponed(loaded)) return true;
  bool uploaded = camtex_gpu_scene_prepare(&loaded->gpu, error) && camtex_gpu_scene_upload_meshes(&loaded->gpu, error);
  return uploaded || is_postponed(loaded);
}

LoadedScene *camtex_loaded_scene_open(Scene *scene, Device *device, const void *host, CamtexError *error) {
  LoadedScene *loaded = NEW(LoadedScene, 1);
  if (!loaded) {
    camtex_scene_free(scene);
    camtex_fail_memory(error);
    return NULL;
  }
  loaded->scene = scene;
  loaded->references = 1;
  loaded->frame = camtex_frame_create(scene, error);
  loaded->gpu.device = device;
  loaded->gpu.frame = loaded->frame;
  loaded->gpu.host = host;
  if (loaded->frame && upload(loaded, error)) return loaded;
  camtex_loaded_scene_close(loaded);
  return NULL;
}

void camtex_loaded_scene_close(LoadedScene *loaded) {
  if (loaded && loaded->frame) camtex_gpu_scene_release(&loaded->gpu);
  camtex_loaded_scene_release(loaded);
}

void camtex_loaded_scene_release(LoadedScene *loaded) {
  if (!loaded) return;
  assert(loaded->references > 0);
  if (--loaded->references > 0) return;
  camtex_frame_free(loaded->frame);
  camtex_scene_free(loaded->scene);
  camtex_mem_free(loaded);
}

bool camtex_loaded_scene_draw(LoadedScene *loaded, FrameSettings settings, CamtexError *error) {
  GpuScene *gpu = &loaded->gpu;
  loaded->has_frame = false;

  // Planning needs to know what the scene's GLSL samples, which compiling it tells.
  bool prepared = !is_postponed(loaded) && camtex_gpu_scene_prepare(gpu, error);
  if (!prepared && !is_postponed(loaded)) return false;
  bool planned = camtex_frame_plan(loaded->frame, &settings, error);

  bool drawn = planned && prepared && camtex_gpu_scene_upload_meshes(gpu, error) && camtex_execute_frame(gpu, error);
  if (!drawn) camtex_frame_forget_history(loaded->frame);
  loaded->has_frame = drawn || (planned && is_postponed(loaded));
  return loaded->has_frame;
}

static bool compile_materials(LoadedScene *loaded, const Patch *patch, CamtexError *error) {
  if (patch->only_pose || !loaded->gpu.prepared) return true;
  return camtex_gpu_scene_compile_materials(&loaded->gpu, error) || is_postponed(loaded);
}

// What can be known of a patch only by trying it on the device.
static bool check_patch(LoadedScene *loaded, const Patch *patch, CamtexError *error) {
  const Scene *scene = loaded->scene;
  if (!compile_materials(loaded, patch, error)) return false;
  if (patch->camera == NONE) return true;
  if (!camtex_check_camera_sizes(scene, scene->width, scene->height, loaded->gpu.device, error)) return false;
  if (!patch->effects || !loaded->gpu.prepared) return true;
  return camtex_gpu_scene_compile_effects(&loaded->gpu, patch->camera, error) || is_postponed(loaded);
}

bool camtex_loaded_scene_update(LoadedScene *loaded, const char *name, const char *json, CamtexError *error) {
  Patch patch;
  if (!camtex_patch_apply(loaded->scene, name, json, &patch, error)) return false;
  if (!check_patch(loaded, &patch, error)) {
    camtex_patch_undo(loaded->scene);
    CamtexError ignored; // the variants from before the patch have their programs still
    compile_materials(loaded, &patch, &ignored);
    return false;
  }
  camtex_patch_keep(loaded->scene);
  camtex_frame_patched(loaded->frame, &patch);
  if (patch.effects) {
    const Camera *camera = &loaded->scene->cameras[patch.camera];
    camtex_targets_drop_old_effects(&loaded->gpu.cameras[patch.camera].targets, camera->effects, camera->effect_count);
  }
  return true;
}

int camtex_loaded_scene_camera(const LoadedScene *loaded, const char *name, CamtexError *error) {
  if (name) return camtex_scene_find_camera(loaded->scene, name, error);
  return loaded->has_frame ? loaded->frame->main_camera : camtex_scene_main_camera(loaded->scene);
}

const Plan *camtex_loaded_scene_plan(const LoadedScene *loaded, int camera) {
  assert(camera >= 0 && camera < loaded->scene->camera_count);
  const Plan *plan = &loaded->frame->plans[camera];
  return loaded->has_frame && plan->rendered ? plan : NULL;
}
