// camtex.h as web/core/wasm.ts calls it: numbers in, a number out, and one error to look at.
#include "api/renderer.h"
#include "scene/loader.h"

#include <emscripten.h>

#define BRIDGE EMSCRIPTEN_KEEPALIVE

_Static_assert(offsetof(CamtexError, path) == 12 && offsetof(CamtexError, message) == 524, "see wasm.ts");

static CamtexError error;

BRIDGE void *bridge_alloc(size_t size) {
  void *block = mem_alloc(size, 1);
  if (!block) fail_memory(&error);
  return block;
}

BRIDGE void bridge_free(void *block) { mem_free(block); }
BRIDGE const CamtexError *bridge_error(void) { return &error; }
BRIDGE const MemoryStats *bridge_memory(void) { return &memory_stats; }

BRIDGE CamtexDevice *bridge_device_create(void) { return camtex_device_create(&error); }
BRIDGE void bridge_device_lost(CamtexDevice *device) { camtex_device_lost(device); }
BRIDGE bool bridge_device_restore(CamtexDevice *device) { return camtex_device_restore(device, &error); }
BRIDGE void bridge_device_dispose(CamtexDevice *device) { camtex_device_dispose(device); }
BRIDGE CamtexRenderer *bridge_create(CamtexDevice *device) { return camtex_create(device, &error); }
BRIDGE void bridge_dispose(CamtexRenderer *renderer) { camtex_dispose(renderer); }

BRIDGE CamtexLoad *bridge_load_begin(const void *bytes, size_t size) {
  return loader_begin(bytes, size, (LoadSettings){.host_decodes = true}, &error);
}

BRIDGE bool bridge_load_playback(CamtexLoad *load, const char *json) {
  return camtex_load_playback(load, json, &error);
}
BRIDGE const CamtexAsset *bridge_load_next(CamtexLoad *load) { return camtex_load_next(load); }
BRIDGE void bridge_load_free(CamtexLoad *load) { camtex_load_free(load); }

BRIDGE bool bridge_load_file(CamtexLoad *load, int id, const void *bytes, size_t size) {
  return camtex_load_file(load, id, bytes, size, &error);
}

// The pixels stay in the browser, which uploads them when asked.
BRIDGE bool bridge_load_image(CamtexLoad *load, int id, int width, int height) {
  return camtex_load_image(load, id, width, height, NULL, &error);
}

BRIDGE bool bridge_load_is_optional(CamtexLoad *load, int id) { return loader_is_optional(load, id); }

BRIDGE bool bridge_load_skip_image(CamtexLoad *load, int id, const char *cause) {
  return loader_skip_image(load, id, cause, &error);
}

BRIDGE const char *bridge_load_next_compressed(CamtexLoad *load) { return loader_next_compressed(load, &error); }

BRIDGE void *bridge_load_decoded_room(CamtexLoad *load, size_t count) {
  return loader_decoded_room(load, count, &error);
}

BRIDGE bool bridge_load_refuse_compressed(CamtexLoad *load, const char *cause) {
  return loader_refuse_compressed(load, cause, &error);
}

BRIDGE bool bridge_load_commit(CamtexLoad *load, CamtexRenderer *renderer) {
  return camtex_load_commit(load, renderer, &error);
}

// Returns the notices, as JSON.
BRIDGE const char *bridge_load_check(CamtexLoad *load) {
  static Text notices;
  text_clear(&notices);
  text_add(&notices, "[");
  if (!load_check(load, &notices, &error)) return NULL;
  text_add(&notices, "]");
  return finished_text(&notices, &error);
}

BRIDGE bool bridge_render(CamtexRenderer *renderer, double time, double previous_time, bool has_previous_time,
                          bool skip_color) {
  return camtex_render(renderer, &(CamtexFrame){time, previous_time, has_previous_time, skip_color}, &error);
}

// The width in the high half and the height in the low, or 0 if there is nothing to present.
BRIDGE int bridge_frame_size(CamtexRenderer *renderer) {
  int width, height;
  return camtex_canvas_size(renderer, &width, &height) ? width << 16 | height : 0;
}

BRIDGE void bridge_present(CamtexRenderer *renderer) { camtex_present(renderer); }

BRIDGE bool bridge_update(CamtexRenderer *renderer, const char *name, const char *json) {
  return camtex_update(renderer, name, json, &error);
}

BRIDGE bool bridge_resize(CamtexRenderer *renderer, int width, int height) {
  return camtex_resize(renderer, width, height, &error);
}

BRIDGE CamtexRequest *bridge_read(CamtexRenderer *renderer, CamtexTexture texture, const char *camera, bool has_rect,
                                  int x, int y, int width, int height) {
  return camtex_read(renderer, texture, camera, has_rect ? &(CamtexRect){x, y, width, height} : NULL, &error);
}

BRIDGE CamtexRequest *bridge_pick(CamtexRenderer *renderer, int x, int y, const char *camera) {
  return camtex_pick(renderer, x, y, camera, &error);
}

BRIDGE bool bridge_request_ready(CamtexRequest *request) { return camtex_request_ready(request); }
BRIDGE const CamtexPixels *bridge_request_pixels(CamtexRequest *request) {
  return camtex_request_pixels(request, &error);
}
BRIDGE const char *bridge_request_json(CamtexRequest *request) { return camtex_request_json(request, &error); }
BRIDGE void bridge_request_free(CamtexRequest *request) { camtex_request_free(request); }

BRIDGE const char *bridge_explain(CamtexRenderer *renderer, const char *object, int id, const char *camera) {
  return camtex_explain(renderer, object, id, camera, &error);
}

BRIDGE const char *bridge_info(CamtexRenderer *renderer, const char *camera) {
  return camtex_info(renderer, camera, &error);
}
BRIDGE const char *bridge_describe(CamtexRenderer *renderer) { return camtex_describe(renderer, &error); }
