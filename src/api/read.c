// camtex_read and camtex_read_effect: a rectangle of one texture.
#include "api/request.h"
#include "base/names.h"

static bool check_rendered(const Readable *readable, const Plan *plan, const Camera *camera, CamtexError *error) {
  if (camtex_readable_was_rendered(readable, plan)) return true;
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) {
    if (camtex_camera_textures[i].flag != readable->flag) continue;
    return camtex_fail(error, CAMTEX_NOT_RENDERED,
                       "The camera %s did not render %s. Add it to the camera's depthTextureMode.",
                       camtex_quote(camera->name).text, camtex_camera_textures[i].flag_name);
  }
  return camtex_fail(error, CAMTEX_NOT_RENDERED, "The frame has no colour: it was rendered with color: false.");
}

static CamtexRequest *start_read(CamtexRenderer *renderer, int camera, const Readable *readable, const CamtexRect *rect,
                                 CamtexError *error) {
  LoadedScene *loaded = renderer->loaded;
  const Plan *plan = &loaded->frame->plans[camera];
  CamtexRequest *request =
      camtex_request_create(renderer, readable, plan, rect ? *rect : camtex_readable_bounds(readable, plan), error);
  if (!request) return NULL;
  bool added = camtex_transfer_add(&request->transfer, 0, &loaded->gpu, camera, readable, request->rect, error);
  return camtex_request_send(request, added, error);
}

CamtexRequest *camtex_read(CamtexRenderer *renderer, CamtexTexture texture, const char *camera, const CamtexRect *rect,
                           CamtexError *error) {
  if ((unsigned)texture >= (unsigned)camtex_readable_count()) {
    camtex_fail(error, CAMTEX_ARGUMENT, "There is no texture %d.", texture);
    return NULL;
  }
  LoadedScene *loaded = renderer->loaded;
  const Readable *readable = camtex_readable_get(texture);
  int index = camtex_loaded_scene_camera(loaded, camera, error);
  if (index == NONE) return NULL;
  const Plan *plan = camtex_request_readable_plan(renderer, index, error);
  if (!plan || !check_rendered(readable, plan, &loaded->scene->cameras[index], error)) return NULL;
  return start_read(renderer, index, readable, rect, error);
}

// ---- Effects

// The index of the target that is asked for, or EFFECT_DESTINATION. NONE, and an error, if the effect has no such one.
static int find_target(const Effect *effect, const char *name, CamtexError *error) {
  int target = name ? camtex_effect_find_target(effect, name) : EFFECT_DESTINATION;
  if (target != NONE && target != EFFECT_SOURCE) return target;
  const char *nearest = name && name[0] == '$' ? DESTINATION_NAME : camtex_effect_nearest_target(effect, name);
  camtex_fail_unknown(error, CAMTEX_ARGUMENT, "target", name, nearest);
  return NONE;
}

static bool check_effect_ran(const Effect *effect, const PlannedEffect *planned, int target, CamtexError *error) {
  if (planned->serial != effect->serial) {
    return camtex_fail(error, CAMTEX_NOT_RENDERED, "The effect %s did not run in the last frame: %s.",
                       camtex_quote(effect->name).text,
                       effect->enabled ? "it has been updated since" : "it is not enabled");
  }
  if (target != EFFECT_DESTINATION || !planned->result_is_overwritten) return true;
  return camtex_fail(
      error, CAMTEX_LIMIT,
      "A later effect has drawn over the result of %s, since the limit for keeping a camera's results is "
      "%d MiB. Disable the later ones to read it.",
      camtex_quote(effect->name).text, MAX_KEPT_RESULT_MEBIBYTES);
}

CamtexRequest *camtex_read_effect(CamtexRenderer *renderer, const char *effect, const char *target, const char *camera,
                                  const CamtexRect *rect, CamtexError *error) {
  if (!effect) {
    camtex_fail(error, CAMTEX_ARGUMENT, "Name the effect to read.");
    return NULL;
  }
  int camera_index = camtex_loaded_scene_camera(renderer->loaded, camera, error);
  if (camera_index == NONE) return NULL;
  const Camera *owner = &renderer->loaded->scene->cameras[camera_index];
  int index = camtex_effects_find(owner->effects, owner->effect_count, effect, CAMTEX_ARGUMENT, error);
  if (index == NONE) return NULL;
  int target_index = find_target(&owner->effects[index], target, error);
  if (target_index == NONE) return NULL;

  const Plan *plan = camtex_request_readable_plan(renderer, camera_index, error);
  if (!plan || !check_rendered(camtex_readable_get(CAMTEX_COLOR), plan, owner, error)) return NULL;
  const PlannedEffect *planned = &plan->effects.effects[index];
  if (!check_effect_ran(&owner->effects[index], planned, target_index, error)) return NULL;

  Target image = target_index == EFFECT_DESTINATION ? planned->result : target_of_declared(index, target_index);
  Readable readable = camtex_readable_for_effect(&plan->effects, image, target != NULL);
  return start_read(renderer, camera_index, &readable, rect, error);
}

// ---- Results

const CamtexPixels *camtex_request_pixels(CamtexRequest *request, CamtexError *error) {
  if (!camtex_request_receive(request, REQUEST_READ, error)) return NULL;
  if (request->decoded) return &request->pixels;

  const Readable *readable = &request->readable;
  int width = request->rect.width, height = request->rect.height;
  size_t row_bytes = (size_t)width * camtex_readable_bytes_per_pixel(readable);
  uint8_t *data = camtex_mem_alloc(height, row_bytes);
  if (!data) {
    camtex_fail_memory(error);
    return NULL;
  }
  for (int y = 0; y < height; y++) {
    size_t from_bottom = height - 1 - y;
    const uint8_t *row = request->transfer.bytes + from_bottom * width * camtex_readable_transfer_bytes(readable);
    request->decoding.y = request->rect.y + y;
    camtex_readable_decode(readable, &request->decoding, row, width, data + y * row_bytes);
  }
  request->pixels = (CamtexPixels){.width = width, .height = height, .channels = readable->channels, .data = data};
  request->decoded = true;
  return &request->pixels;
}
