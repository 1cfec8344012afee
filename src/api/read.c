// camtex_read: a rectangle of one texture.
#include "api/request.h"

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

  CamtexRect whole = {.width = plan->view.width, .height = plan->view.height};
  CamtexRequest *request = camtex_request_create(renderer, REQUEST_READ, plan, rect ? *rect : whole, 1, error);
  if (!request) return NULL;
  request->readable = readable;
  bool added = camtex_transfer_add(&request->transfer, 0, &loaded->gpu, index, readable, request->rect, error);
  return camtex_request_send(request, added, error);
}

const CamtexPixels *camtex_request_pixels(CamtexRequest *request, CamtexError *error) {
  if (!camtex_request_receive(request, REQUEST_READ, error)) return NULL;
  if (request->decoded) return &request->pixels;

  const Readable *readable = request->readable;
  int width = request->rect.width, height = request->rect.height;
  size_t row_bytes = (size_t)width * camtex_readable_bytes_per_pixel(readable);
  uint8_t *data = camtex_mem_alloc(height, row_bytes);
  if (!data) {
    camtex_fail_memory(error);
    return NULL;
  }
  for (int y = 0; y < height; y++) {
    size_t from_bottom = height - 1 - y;
    const uint8_t *row = request->transfer.bytes + from_bottom * width * TRANSFER_BYTES_PER_PIXEL;
    camtex_readable_decode(readable, &request->decoding, row, width, data + y * row_bytes);
  }
  request->pixels = (CamtexPixels){.width = width, .height = height, .channels = readable->channels, .data = data};
  request->decoded = true;
  return &request->pixels;
}
