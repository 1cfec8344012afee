// Devices and renderers: their lives, their scenes and their frames.
#include "api/renderer.h"

#include "gpu/passes.h"
#include "scene/loader.h"

static const double LATEST_TIME = 1e12;

const char *const flag_names[3] = {"Depth", "DepthNormals", "MotionVectors"};
const char *const texture_names[3] = {"depth", "depthNormals", "motionVectors"};

const char *finished_text(const Text *text, CamtexError *error) {
  return !text->failed || fail_memory(error) ? text->data : NULL;
}

int show_camera(const Show *show, const char *name, CamtexError *error) {
  if (name) return scene_find_camera(show->scene, name, error);
  return show->has_frame ? show->frame->main_camera : scene_main_camera(show->scene);
}

const Plan *show_plan(const Show *show, int camera) {
  return show->has_frame && show->frame->plans[camera].rendered ? &show->frame->plans[camera] : NULL;
}

void show_release(Show *show) {
  if (!show || --show->holders) return;
  frame_free(show->frame);
  scene_free(show->scene);
  mem_free(show);
}

static void close_show(Show *show) {
  if (show && show->frame) stage_release(&show->stage);
  show_release(show);
}

// Work that a lost context cut short has not failed: it is done again once the context is back.
static bool done_or_deferred(bool done, const Device *device) { return done || !device_usable(device); }

static bool check_size(const Scene *scene, int width, int height, const Device *device, CamtexError *error) {
  int limit = device ? device->can.max_side : MAX_IMAGE_SIDE;
  for (int i = 0; i < scene->camera_count; i++) {
    const Camera *camera = &scene->cameras[i];
    int across = scaled_side(width, camera->resolution_scale), up = scaled_side(height, camera->resolution_scale);
    if (across <= limit && up <= limit) continue;
    return fail(error, CAMTEX_LIMIT, "The camera %q would be %d by %d pixels, and the limit for a side%s is %d.",
                camera->name, across, up, limit < MAX_IMAGE_SIDE ? " on this device" : "", limit);
  }
  return true;
}

// Plans the present poses, and draws them if there is a context.
static bool draw_show(Show *show, FrameSettings settings, CamtexError *error) {
  Stage *stage = &show->stage;
  const Device *device = stage->device;
  bool usable = device_usable(device);
  show->has_frame =
      done_or_deferred(!usable || stage_prepare(stage, error), device) && frame_plan(show->frame, &settings, error) &&
      done_or_deferred(!usable || (stage->prepared && stage_follow_layout(stage, error) && draw_frame(stage, error)),
                       device);
  return show->has_frame;
}

CamtexDevice *camtex_device_create(CamtexError *error) {
  CamtexDevice *device = NEW(CamtexDevice, 1);
  if (device ? device_open(&device->gpu, error) : fail_memory(error)) return device;
  mem_free(device);
  return NULL;
}

void camtex_device_lost(CamtexDevice *device) {
  for (CamtexRenderer *renderer = device->renderers; renderer; renderer = renderer->next) {
    stage_release(&renderer->show->stage);
  }
  device_close(&device->gpu);
  device->losses++;
}

bool camtex_device_restore(CamtexDevice *device, CamtexError *error) {
  if (!device->gpu.lost) return true;
  if (!device_open(&device->gpu, error)) return false;
  bool ok = true;
  for (CamtexRenderer *renderer = device->renderers; renderer; renderer = renderer->next) {
    Show *show = renderer->show;
    if (show->has_frame) ok &= draw_show(show, show->frame->settings, error);
  }
  return ok;
}

void camtex_device_dispose(CamtexDevice *device) {
  if (device) device_close(&device->gpu);
  mem_free(device);
}

CamtexRenderer *camtex_create(CamtexDevice *device, CamtexError *error) {
  CamtexRenderer *renderer = NEW(CamtexRenderer, 1);
  if (!renderer) {
    fail_memory(error);
    return NULL;
  }
  *renderer = (CamtexRenderer){.device = device, .next = device->renderers};
  device->renderers = renderer;
  if (camtex_load(renderer, "{}", 2, error)) return renderer;
  camtex_dispose(renderer);
  return NULL;
}

void camtex_dispose(CamtexRenderer *renderer) {
  if (!renderer) return;
  CamtexRenderer **link = &renderer->device->renderers;
  while (*link != renderer) link = &(*link)->next;
  *link = renderer->next;
  close_show(renderer->show);
  text_free(&renderer->report);
  mem_free(renderer);
}

// Takes the scene, also when it fails.
static bool open_show(CamtexRenderer *renderer, Scene *scene, CamtexError *error) {
  Show *show = NEW(Show, 1);
  if (!show) {
    scene_free(scene);
    return fail_memory(error);
  }
  Device *device = &renderer->device->gpu;
  show->scene = scene;
  show->holders = 1;
  if (renderer->width && !scene->has_size) {
    scene->width = renderer->width;
    scene->height = renderer->height;
  }
  // The empty scene of a new renderer fits any device, once it is resized.
  bool fits = !renderer->show || check_size(scene, scene->width, scene->height, device, error);
  if (fits) show->frame = frame_create(scene, error);
  Stage *stage = &show->stage;
  stage->device = device;
  stage->frame = show->frame;
  stage->host = renderer;
  bool ok = show->frame &&
            done_or_deferred(device_usable(device) && stage_prepare(stage, error) && stage_follow_layout(stage, error),
                             device);
  close_show(ok ? renderer->show : show);
  if (ok) renderer->show = show;
  return ok;
}

bool load_check(CamtexLoad *load, Text *notices, CamtexError *error) {
  Scene *scene = loader_finish(load, error);
  bool ok = scene && check_size(scene, scene->width, scene->height, NULL, error);
  for (int i = 0; ok && notices && i < scene->notice_count; i++) text_item(notices, "%q", scene->notices[i]);
  scene_free(scene);
  return ok;
}

bool camtex_load_commit(CamtexLoad *load, CamtexRenderer *renderer, CamtexError *error) {
  if (!renderer) return load_check(load, NULL, error);
  Scene *scene = loader_finish(load, error);
  return scene && open_show(renderer, scene, error);
}

bool camtex_load(CamtexRenderer *renderer, const void *bytes, size_t size, CamtexError *error) {
  CamtexLoad *load = camtex_load_begin(bytes, size, error);
  const CamtexAsset *asset = load ? camtex_load_next(load) : NULL;
  while (asset && loader_is_optional(load, asset->id)) asset = camtex_load_next(load);
  if (asset) {
    fail(error, CAMTEX_ASSET, "The scene needs %s. Load it in stages, with camtex_load_begin.",
         asset->url ? asset->url : "an image decoded");
    fail_at(error, (Place){asset->path, asset->line, asset->column});
  }
  bool ok = load && !asset && camtex_load_commit(load, renderer, error);
  camtex_load_free(load);
  return ok;
}

bool camtex_render(CamtexRenderer *renderer, const CamtexFrame *frame, CamtexError *error) {
  if (!(fabs(frame->time) <= LATEST_TIME) ||
      (frame->has_previous_time && !(fabs(frame->previous_time) <= LATEST_TIME))) {
    return fail(error, CAMTEX_ARGUMENT, "time and previousTime are seconds, within %g of 0.", LATEST_TIME);
  }
  Show *show = renderer->show;
  const Scene *scene = show->scene;
  const Device *device = &renderer->device->gpu;
  show->has_frame = false;
  return check_size(scene, scene->width, scene->height, device, error) && frame_advance(show->frame, frame, error) &&
         draw_show(
             show,
             (FrameSettings){scene->width, scene->height, !frame->skip_color, device->can.webgl2, device->can.max_side},
             error);
}

bool camtex_canvas_size(CamtexRenderer *renderer, int *width, int *height) {
  const Show *show = renderer->show;
  const Plan *plan = show_plan(show, show->frame->main_camera);
  if (!plan || !plan->color) return false;
  *width = plan->view.width;
  *height = plan->view.height;
  return true;
}

void camtex_present(CamtexRenderer *renderer) {
  Show *show = renderer->show;
  int width, height;
  if (camtex_canvas_size(renderer, &width, &height) && device_usable(show->stage.device)) {
    draw_to_canvas(&show->stage, show->frame->main_camera);
  }
}

bool camtex_update(CamtexRenderer *renderer, const char *name, const char *json, CamtexError *error) {
  Show *show = renderer->show;
  Scene *scene = show->scene;
  const Device *device = show->stage.device;
  Patch patch;
  if (!patch_apply(scene, name, json, &patch, error)) return false;
  bool ok = patch.camera == NONE || check_size(scene, scene->width, scene->height, device, error);
  if (ok && patch.effects && show->stage.prepared) {
    ok = done_or_deferred(stage_compile_effects(&show->stage, patch.camera, error), device);
  }
  if (!ok) {
    patch_undo(scene);
    return false;
  }
  patch_keep(scene);
  frame_patched(show->frame, &patch);
  return true;
}

bool camtex_resize(CamtexRenderer *renderer, int width, int height, CamtexError *error) {
  Scene *scene = renderer->show->scene;
  if (width < 1 || height < 1)
    return fail(error, CAMTEX_ARGUMENT, "A size is at least 1 by 1, not %d by %d.", width, height);
  if (width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE) {
    return fail(error, CAMTEX_LIMIT, "%d by %d pixels is past the limit for a side, %d.", width, height,
                MAX_IMAGE_SIDE);
  }
  if (!check_size(scene, width, height, &renderer->device->gpu, error)) return false;
  scene->width = renderer->width = width;
  scene->height = renderer->height = height;
  return true;
}
