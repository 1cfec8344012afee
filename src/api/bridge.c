// The functions that the wasm module exports to TypeScript, which declares them in web/core/bridge.ts.
//
// Most are those of camtex.h, reshaped for a caller that can pass only numbers and addresses: a struct argument is
// spread into its fields, and every failure is written to one CamtexError, which the caller reads after a result of
// false or NULL. JavaScript runs one call at a time, so one error is enough. No C code calls these, so there is no
// header.
#include "api/renderer.h"
#include "base/error.h"
#include "base/json_writer.h"
#include "base/lazy.h"
#include "base/memory.h"
#include "base/text.h"
#include "camtex.h"
#include "model/gltf/layout.h"
#include "scene/loader.h"
#include "shader/includes.h"

#include <assert.h>
#include <emscripten.h>
#include <stdbool.h>
#include <stddef.h>

#define EXPORT EMSCRIPTEN_KEEPALIVE

typedef struct CanvasSize {
  int width, height;
} CanvasSize;

// TypeScript reads these structs straight from memory, so it holds a copy of their layout.
#define ASSERT_OFFSET(type, field, bytes) static_assert(offsetof(type, field) == (bytes), "update web/core/structs.ts")

ASSERT_OFFSET(CamtexError, code, 0);
ASSERT_OFFSET(CamtexError, line, 4);
ASSERT_OFFSET(CamtexError, column, 8);
ASSERT_OFFSET(CamtexError, path, 12);
ASSERT_OFFSET(CamtexError, message, 524);
ASSERT_OFFSET(CamtexError, file, 1292);

ASSERT_OFFSET(CamtexAsset, id, 0);
ASSERT_OFFSET(CamtexAsset, image, 4);
ASSERT_OFFSET(CamtexAsset, url, 8);
ASSERT_OFFSET(CamtexAsset, base, 12);
ASSERT_OFFSET(CamtexAsset, bytes, 16);
ASSERT_OFFSET(CamtexAsset, size, 20);
ASSERT_OFFSET(CamtexAsset, path, 24);
ASSERT_OFFSET(CamtexAsset, line, 28);
ASSERT_OFFSET(CamtexAsset, column, 32);

ASSERT_OFFSET(CamtexPixels, width, 0);
ASSERT_OFFSET(CamtexPixels, height, 4);
ASSERT_OFFSET(CamtexPixels, channels, 8);
ASSERT_OFFSET(CamtexPixels, data, 12);

ASSERT_OFFSET(CanvasSize, width, 0);
ASSERT_OFFSET(CanvasSize, height, 4);

// ---- Errors and memory

static CamtexError last_error;

EXPORT const CamtexError *camtex_bridge_last_error(void) { return &last_error; }

// Zeroed memory, for the caller to copy a string or bytes into.
EXPORT void *camtex_bridge_alloc(size_t size) {
  void *block = camtex_mem_alloc(size, 1);
  if (!block) camtex_fail_memory(&last_error);
  return block;
}

EXPORT void camtex_bridge_free(void *block) { camtex_mem_free(block); }

EXPORT size_t camtex_bridge_live_bytes(void) { return camtex_memory_stats.live_bytes; }

EXPORT size_t camtex_bridge_allocation_count(void) { return camtex_memory_stats.allocations; }

// ---- Devices and renderers

EXPORT CamtexDevice *camtex_bridge_device_create(void) { return camtex_device_create(&last_error); }

EXPORT void camtex_bridge_device_lost(CamtexDevice *device) { camtex_device_lost(device); }

EXPORT bool camtex_bridge_device_restore(CamtexDevice *device) { return camtex_device_restore(device, &last_error); }

EXPORT void camtex_bridge_device_dispose(CamtexDevice *device) { camtex_device_dispose(device); }

EXPORT CamtexRenderer *camtex_bridge_create(CamtexDevice *device) { return camtex_create(device, &last_error); }

EXPORT void camtex_bridge_dispose(CamtexRenderer *renderer) { camtex_dispose(renderer); }

// ---- Loading

// The module links the cgltf that it was compiled with, so this takes the place of model/gltf/layout.c and its probe.
bool camtex_gltf_check_struct_layout(Model *model) {
  (void)model;
  return true;
}

// Unlike camtex_load_begin, this accepts Draco and meshopt, since TypeScript has their decoders.
EXPORT CamtexLoad *camtex_bridge_load_begin(const void *bytes, size_t size) {
  return camtex_loader_begin(bytes, size, (LoadSettings){.host_decodes = true}, &last_error);
}

// The name of a shader file that is opened by itself, for its errors. Call it before providing any asset.
EXPORT bool camtex_bridge_load_name(CamtexLoad *load, const char *name) {
  return camtex_loader_set_name(load, name, &last_error);
}

// The JSON of the scene around such a shader. It is NULL for any other load, which is not an error.
EXPORT const char *camtex_bridge_load_scene_text(CamtexLoad *load) { return camtex_loader_scene_text(load); }

// Ask straight after beginning a load, and again once every asset is provided. If it has ShaderLab, install the
// includes and continue the load, which may then ask for more assets.
EXPORT bool camtex_bridge_load_has_shaderlab(CamtexLoad *load) { return camtex_loader_has_shaderlab(load); }

EXPORT bool camtex_bridge_load_continue_shaderlab(CamtexLoad *load) {
  return camtex_loader_continue_shaderlab(load, &last_error);
}

// The bytes are copied, and kept as long as the module.
EXPORT bool camtex_bridge_set_includes(const char *bytes, size_t size) {
  return camtex_includes_install(bytes, size) || camtex_fail_memory(&last_error);
}

EXPORT void camtex_bridge_set_rare_part_missing(bool is_missing) { camtex_rare_part.is_missing = is_missing; }

// Ask when beginning a load or providing a file has failed. If so, link that part and make the call again.
EXPORT bool camtex_bridge_failed_for_rare_part(void) {
  bool is_wanted = camtex_rare_part.is_wanted;
  camtex_rare_part.is_wanted = false;
  return is_wanted;
}

EXPORT bool camtex_bridge_load_playback(CamtexLoad *load, const char *json) {
  return camtex_load_playback(load, json, &last_error);
}

EXPORT const CamtexAsset *camtex_bridge_load_next(CamtexLoad *load) { return camtex_load_next(load); }

EXPORT bool camtex_bridge_load_file(CamtexLoad *load, int id, const void *bytes, size_t size) {
  return camtex_load_file(load, id, bytes, size, &last_error);
}

// Takes only the size. The pixels stay in the browser, which uploads them when it is asked to.
EXPORT bool camtex_bridge_load_image(CamtexLoad *load, int id, int width, int height) {
  return camtex_load_image(load, id, width, height, NULL, &last_error);
}

EXPORT bool camtex_bridge_load_is_optional(CamtexLoad *load, int id) { return camtex_loader_is_optional(load, id); }

EXPORT bool camtex_bridge_load_skip_image(CamtexLoad *load, int id, const char *cause) {
  return camtex_loader_skip_image(load, id, cause, &last_error);
}

EXPORT const char *camtex_bridge_load_next_compressed(CamtexLoad *load) {
  return camtex_loader_next_compressed(load, &last_error);
}

EXPORT void *camtex_bridge_load_decoded_room(CamtexLoad *load, size_t count) {
  return camtex_loader_decoded_room(load, count, &last_error);
}

EXPORT bool camtex_bridge_load_refuse_compressed(CamtexLoad *load, const char *cause) {
  return camtex_loader_refuse_compressed(load, cause, &last_error);
}

EXPORT bool camtex_bridge_load_commit(CamtexLoad *load, CamtexRenderer *renderer) {
  return camtex_load_commit(load, renderer, &last_error);
}

// Finishes a load with no renderer. Returns its notices as a JSON array, which is valid until the next call.
EXPORT const char *camtex_bridge_load_check(CamtexLoad *load) {
  static Text notices;
  camtex_text_clear(&notices);
  camtex_json_begin_array(&notices, NULL);
  if (!camtex_load_check(load, &notices, &last_error)) return NULL;
  camtex_json_end_array(&notices);
  return camtex_finished_text(&notices, &last_error);
}

EXPORT void camtex_bridge_load_free(CamtexLoad *load) { camtex_load_free(load); }

// ---- Frames

EXPORT bool camtex_bridge_render(CamtexRenderer *renderer, double time, double previous_time, bool has_previous_time,
                                 bool skip_color) {
  CamtexFrame frame = {
      .time = time,
      .previous_time = previous_time,
      .has_previous_time = has_previous_time,
      .skip_color = skip_color,
  };
  return camtex_render(renderer, &frame, &last_error);
}

// The size of the last frame's colour image, valid until the next call. NULL if there is none, which is not an error.
EXPORT const CanvasSize *camtex_bridge_canvas_size(CamtexRenderer *renderer) {
  static CanvasSize size;
  return camtex_canvas_size(renderer, &size.width, &size.height) ? &size : NULL;
}

EXPORT void camtex_bridge_present(CamtexRenderer *renderer) { camtex_present(renderer); }

EXPORT bool camtex_bridge_update(CamtexRenderer *renderer, const char *name, const char *json) {
  return camtex_update(renderer, name, json, &last_error);
}

EXPORT bool camtex_bridge_resize(CamtexRenderer *renderer, int width, int height) {
  return camtex_resize(renderer, width, height, &last_error);
}

// ---- Reading the last frame

// Without `has_rect`, reads the whole texture and ignores the four numbers after it.
EXPORT CamtexRequest *camtex_bridge_read(CamtexRenderer *renderer, CamtexTexture texture, const char *camera,
                                         bool has_rect, int x, int y, int width, int height) {
  CamtexRect rect = {.x = x, .y = y, .width = width, .height = height};
  return camtex_read(renderer, texture, camera, has_rect ? &rect : NULL, &last_error);
}

EXPORT CamtexRequest *camtex_bridge_read_effect(CamtexRenderer *renderer, const char *effect, const char *target,
                                                const char *camera, bool has_rect, int x, int y, int width,
                                                int height) {
  CamtexRect rect = {.x = x, .y = y, .width = width, .height = height};
  return camtex_read_effect(renderer, effect, target, camera, has_rect ? &rect : NULL, &last_error);
}

EXPORT CamtexRequest *camtex_bridge_pick(CamtexRenderer *renderer, int x, int y, const char *camera, bool quick) {
  return (quick ? camtex_pick_quick : camtex_pick)(renderer, x, y, camera, &last_error);
}

EXPORT bool camtex_bridge_request_ready(CamtexRequest *request) { return camtex_request_ready(request); }

EXPORT const CamtexPixels *camtex_bridge_request_pixels(CamtexRequest *request) {
  return camtex_request_pixels(request, &last_error);
}

EXPORT const char *camtex_bridge_request_json(CamtexRequest *request) {
  return camtex_request_json(request, &last_error);
}

EXPORT void camtex_bridge_request_free(CamtexRequest *request) { camtex_request_free(request); }

// ---- Reports

EXPORT const char *camtex_bridge_explain(CamtexRenderer *renderer, const char *object, int id, const char *camera) {
  return camtex_explain(renderer, object, id, camera, &last_error);
}

EXPORT const char *camtex_bridge_info(CamtexRenderer *renderer, const char *camera) {
  return camtex_info(renderer, camera, &last_error);
}

EXPORT const char *camtex_bridge_describe(CamtexRenderer *renderer) { return camtex_describe(renderer, &last_error); }
