#include "api/request.h"

static bool fail_lost(CamtexError *error) {
  return camtex_fail(error, CAMTEX_CONTEXT_LOST,
                     "The WebGL context is lost. The frame can be read once it is restored.");
}

static bool is_lost(const CamtexRequest *request) {
  return request->losses != request->device->losses || !camtex_device_usable(&request->device->gpu);
}

const Plan *camtex_request_readable_plan(const CamtexRenderer *renderer, int camera, CamtexError *error) {
  const LoadedScene *loaded = renderer->loaded;
  if (!camtex_device_usable(&renderer->device->gpu)) {
    fail_lost(error);
    return NULL;
  }
  if (!loaded->has_frame) {
    camtex_fail(error, CAMTEX_NOT_RENDERED, "There is no frame to read: call render() first.");
    return NULL;
  }
  const Plan *plan = camtex_loaded_scene_plan(loaded, camera);
  if (!plan) {
    camtex_fail(error, CAMTEX_NOT_RENDERED, "The camera %s is not enabled, so it was not rendered.",
                camtex_quote(loaded->scene->cameras[camera].name).text);
  }
  return plan;
}

// Frees a request that could not be started, and returns NULL.
static CamtexRequest *abandon(CamtexRequest *request, CamtexError *error) {
  if (is_lost(request)) fail_lost(error); // the true cause of whatever failed
  camtex_request_free(request);
  return NULL;
}

static bool check_rect(CamtexRect rect, CamtexRect bounds, const char *subject, CamtexError *error) {
  // The sizes are compared with what is left, since adding them to the corner could overflow.
  bool inside =
      rect.x >= 0 && rect.y >= 0 && rect.width <= bounds.width - rect.x && rect.height <= bounds.height - rect.y;
  if (inside && rect.width >= 1 && rect.height >= 1) return true;
  return camtex_fail(error, CAMTEX_ARGUMENT, "The %s are %d by %d, and do not hold %d by %d pixels at (%d, %d).",
                     subject, bounds.width, bounds.height, rect.width, rect.height, rect.x, rect.y);
}

CamtexRequest *camtex_request_create(CamtexRenderer *renderer, const Readable *readable, const Plan *plan,
                                     CamtexRect rect, CamtexError *error) {
  const Readable *first = readable ? readable : camtex_readable_get(CAMTEX_DEPTH);
  const char *subject = target_is_of_effect(first->target) ? "pixels of that image" : "camera's textures";
  if (!check_rect(rect, camtex_readable_bounds(first, plan), subject, error)) return NULL;
  CamtexRequest *request = NEW(CamtexRequest, 1);
  if (!request) {
    camtex_fail_memory(error);
    return NULL;
  }
  const Capabilities *caps = &renderer->device->gpu.caps;
  *request = (CamtexRequest){
      .kind = readable ? REQUEST_READ : REQUEST_PICK,
      .readable = *first,
      .device = renderer->device,
      .losses = renderer->device->losses,
      .rect = rect,
      .loaded = renderer->loaded,
      .decoding = {.view = plan->view,
                   .scene = renderer->loaded->scene,
                   .x = rect.x,
                   .y = rect.y,
                   .reversed_z = renderer->loaded->scene->reversed_z,
                   .float_depth = caps->webgl2},
  };
  renderer->loaded->references++;
  size_t pixel_count = (size_t)rect.width * rect.height * (readable ? 1 : camtex_readable_count());
  if (!camtex_transfer_begin(&request->transfer, pixel_count, camtex_readable_transfer_bytes(first), caps, error))
    return abandon(request, error);
  return request;
}

CamtexRequest *camtex_request_send(CamtexRequest *request, bool added, CamtexError *error) {
  if (!added) return abandon(request, error);
  camtex_transfer_send(&request->transfer);
  return request;
}

bool camtex_request_ready(CamtexRequest *request) {
  return is_lost(request) || camtex_transfer_ready(&request->transfer);
}

bool camtex_request_receive(CamtexRequest *request, RequestKind kind, CamtexError *error) {
  if (request->kind != kind) return camtex_fail(error, CAMTEX_ARGUMENT, "A read gives pixels, and a pick gives JSON.");
  if (request->decoded) return true;
  if (is_lost(request)) return fail_lost(error);

  camtex_transfer_receive(&request->transfer);
  return !is_lost(request) || fail_lost(error); // a context that was lost meanwhile gave zeros
}

void camtex_request_free(CamtexRequest *request) {
  if (!request) return;
  bool restored_since = request->losses != request->device->losses && !request->device->gpu.lost;
  camtex_transfer_free(&request->transfer, !restored_since);
  camtex_mem_free((void *)request->pixels.data);
  camtex_text_free(&request->json);
  camtex_loaded_scene_release(request->loaded);
  camtex_mem_free(request);
}
