// The calls of camtex.h that make and change things: devices, renderers, loads and frames.
#include "api/renderer.h"

#include "api/sizes.h"
#include "base/json_writer.h"
#include "gpu/execute.h"
#include "scene/loader.h"

#include <assert.h>
#include <math.h>
#include <string.h>

// Seconds. A double this large still tells two frames apart.
static const double MAX_TIME = 1e12;

const char *camtex_finished_text(const Text *text, CamtexError *error) {
  if (!text->failed) return text->data;
  camtex_fail_memory(error);
  return NULL;
}

// ---- Devices

CamtexDevice *camtex_device_create(CamtexError *error) {
  CamtexDevice *device = NEW(CamtexDevice, 1);
  if (!device) {
    camtex_fail_memory(error);
    return NULL;
  }
  if (camtex_device_open(&device->gpu, error)) return device;
  camtex_mem_free(device);
  return NULL;
}

void camtex_device_lost(CamtexDevice *device) {
  for (CamtexRenderer *renderer = device->renderers; renderer; renderer = renderer->next) {
    camtex_gpu_scene_release(&renderer->loaded->gpu);
  }
  camtex_device_close(&device->gpu);
  device->losses++;
}

bool camtex_device_restore(CamtexDevice *device, CamtexError *error) {
  if (!device->gpu.lost) return true;
  if (!camtex_device_open(&device->gpu, error)) return false;

  // The context may be back on another GPU, so only the frame's own settings are kept. One renderer's failure does not
  // keep the others from being drawn.
  bool all_drawn = true;
  for (CamtexRenderer *renderer = device->renderers; renderer; renderer = renderer->next) {
    if (!renderer->loaded->has_frame) continue;
    const FrameSettings *last = &renderer->loaded->frame->settings;
    FrameSettings settings = camtex_device_frame_settings(&device->gpu, last->width, last->height, last->color);
    if (!camtex_loaded_scene_draw(renderer->loaded, settings, error)) all_drawn = false;
  }
  return all_drawn;
}

void camtex_device_dispose(CamtexDevice *device) {
  if (!device) return;
  camtex_device_close(&device->gpu);
  camtex_mem_free(device);
}

// ---- Renderers

CamtexRenderer *camtex_create(CamtexDevice *device, CamtexError *error) {
  CamtexRenderer *renderer = NEW(CamtexRenderer, 1);
  if (!renderer) {
    camtex_fail_memory(error);
    return NULL;
  }
  *renderer = (CamtexRenderer){.device = device, .next = device->renderers};
  device->renderers = renderer;

  const char *empty_scene = "{}";
  // Not camtex_load, which would link the shader includes into the module.
  CamtexLoad *load = camtex_loader_begin(empty_scene, strlen(empty_scene), (LoadSettings){0}, error);
  bool loaded = load && camtex_load_commit(load, renderer, error);
  camtex_load_free(load);
  if (loaded) return renderer;
  camtex_dispose(renderer);
  return NULL;
}

void camtex_dispose(CamtexRenderer *renderer) {
  if (!renderer) return;
  CamtexRenderer **link = &renderer->device->renderers;
  while (*link != renderer) {
    assert(*link);
    link = &(*link)->next;
  }
  *link = renderer->next;

  camtex_loaded_scene_close(renderer->loaded);
  camtex_text_free(&renderer->report);
  camtex_mem_free(renderer);
}

// ---- Loading

// Takes ownership of the scene, even when it fails. The earlier scene is released only once the new one is on the GPU.
static bool replace_scene(CamtexRenderer *renderer, Scene *scene, CamtexError *error) {
  Device *device = &renderer->device->gpu;
  if (renderer->width && !scene->has_size) {
    scene->width = renderer->width;
    scene->height = renderer->height;
  }
  // The empty scene of a new renderer is not checked. Its default size may be too large for the device, and the caller
  // has had no chance to resize it.
  bool is_first = !renderer->loaded;
  if (!is_first && !camtex_check_camera_sizes(scene, scene->width, scene->height, device, error)) {
    camtex_scene_free(scene);
    return false;
  }

  LoadedScene *loaded = camtex_loaded_scene_open(scene, device, renderer, error);
  if (!loaded) return false;
  camtex_loaded_scene_close(renderer->loaded);
  renderer->loaded = loaded;
  return true;
}

bool camtex_load_check(CamtexLoad *load, Text *notices, CamtexError *error) {
  camtex_loader_check_all_passes(load);
  Scene *scene = camtex_loader_finish(load, error);
  if (!scene) return false;
  bool ok = camtex_check_camera_sizes(scene, scene->width, scene->height, NULL, error);
  if (ok && notices) {
    for (int i = 0; i < scene->notice_count; i++) camtex_json_write_string(notices, NULL, scene->notices[i]);
  }
  camtex_scene_free(scene);
  return ok;
}

bool camtex_load_commit(CamtexLoad *load, CamtexRenderer *renderer, CamtexError *error) {
  if (!renderer) return camtex_load_check(load, NULL, error);
  Scene *scene = camtex_loader_finish(load, error);
  return scene && replace_scene(renderer, scene, error);
}

// A load in one call has no way to get other files, so it may only ask for those that it can do without.
static bool check_no_assets_needed(CamtexLoad *load, CamtexError *error) {
  for (const CamtexAsset *asset = camtex_load_next(load); asset; asset = camtex_load_next(load)) {
    if (camtex_loader_is_optional(load, asset->id)) continue;
    camtex_fail(error, CAMTEX_ASSET, "The scene needs %s. Load it in stages, with camtex_load_begin.",
                asset->url ? asset->url : "an image decoded");
    return camtex_fail_at(error, (Place){.pointer = asset->path, .line = asset->line, .column = asset->column});
  }
  return true;
}

bool camtex_load(CamtexRenderer *renderer, const void *bytes, size_t size, CamtexError *error) {
  CamtexLoad *load = camtex_load_begin(bytes, size, error);
  if (!load) return false;
  bool ok = check_no_assets_needed(load, error) && camtex_load_commit(load, renderer, error);
  camtex_load_free(load);
  return ok;
}

// ---- Frames

static bool is_valid_time(double time) { return fabs(time) <= MAX_TIME; } // and so not NaN

bool camtex_render(CamtexRenderer *renderer, const CamtexFrame *frame, CamtexError *error) {
  if (!is_valid_time(frame->time) || (frame->has_previous_time && !is_valid_time(frame->previous_time))) {
    return camtex_fail(error, CAMTEX_ARGUMENT, "time and previousTime are seconds, within 1e12 of 0.");
  }
  LoadedScene *loaded = renderer->loaded;
  const Scene *scene = loaded->scene;
  const Device *device = &renderer->device->gpu;
  loaded->has_frame = false;

  if (!camtex_check_camera_sizes(scene, scene->width, scene->height, device, error)) return false;
  if (!camtex_frame_advance(loaded->frame, frame, error)) return false;
  return camtex_loaded_scene_draw(
      loaded, camtex_device_frame_settings(device, scene->width, scene->height, !frame->skip_color), error);
}

bool camtex_canvas_size(CamtexRenderer *renderer, int *width, int *height) {
  const Plan *plan = camtex_loaded_scene_plan(renderer->loaded, renderer->loaded->frame->main_camera);
  if (!plan || !plan->draws_color) return false;
  *width = plan->view.width;
  *height = plan->view.height;
  return true;
}

void camtex_present(CamtexRenderer *renderer) {
  LoadedScene *loaded = renderer->loaded;
  int width, height;
  if (!camtex_canvas_size(renderer, &width, &height) || !camtex_device_usable(&renderer->device->gpu)) return;

  Pass pass = camtex_pass_list_canvas_pass(&loaded->frame->passes, loaded->frame->main_camera);
  CamtexError ignored; // a device that has drawn the frame can copy it, unless its context is lost just now
  camtex_execute_extra_pass(&loaded->gpu, &pass, NULL, &ignored);
}

bool camtex_update(CamtexRenderer *renderer, const char *name, const char *json, CamtexError *error) {
  return camtex_loaded_scene_update(renderer->loaded, name, json, error);
}

bool camtex_resize(CamtexRenderer *renderer, int width, int height, CamtexError *error) {
  if (width < 1 || height < 1) {
    return camtex_fail(error, CAMTEX_ARGUMENT, "A size is at least 1 by 1, not %d by %d.", width, height);
  }
  if (width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE) {
    return camtex_fail(error, CAMTEX_LIMIT, "%d by %d pixels is past the limit for a side, %d.", width, height,
                       MAX_IMAGE_SIDE);
  }
  Scene *scene = renderer->loaded->scene;
  if (!camtex_check_camera_sizes(scene, width, height, &renderer->device->gpu, error)) return false;
  if (width != scene->width || height != scene->height) camtex_frame_forget_history(renderer->loaded->frame);
  scene->width = renderer->width = width;
  scene->height = renderer->height = height;
  return true;
}
