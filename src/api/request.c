// camtex_read and camtex_pick: asking the GPU for pixels, and decoding them when they come.
#include "api/explain.h"
#include "gpu/transfer.h"
#include "plan/ray.h"

#include <string.h>

// A pick has one pixel for each texture, and skips the decoded ones.
enum { TEXTURE_COUNT = CAMTEX_OBJECT_ID + 1 };

struct CamtexRequest {
  View view;
  CamtexDevice *device;
  int losses; // the device's, when it was made
  bool reversed_z, received;
  Transfer transfer;
  CamtexRect rect;

  CamtexTexture texture; // of a read
  CamtexPixels pixels;

  Show *show;      // of a pick
  unsigned picked; // a bit for each texture that it has
  Text json;
};

// The texture that it is read from, or decoded from.
static CamtexTexture stored_as(CamtexTexture texture) {
  return texture == CAMTEX_EYE_DEPTH ? CAMTEX_DEPTH : texture == CAMTEX_NORMALS ? CAMTEX_DEPTH_NORMALS : texture;
}

static int flag_index(CamtexTexture texture) { return texture == CAMTEX_OBJECT_ID ? 0 : (int)stored_as(texture); }

static bool was_rendered(const Plan *plan, CamtexTexture texture) {
  return texture == CAMTEX_COLOR ? plan->color : plan->flags >> flag_index(texture) & 1;
}

static bool fail_lost(CamtexError *error) {
  return fail(error, CAMTEX_CONTEXT_LOST, "The WebGL context is lost. The frame can be read once it is restored.");
}

static bool check_readable(const Show *show, int camera, CamtexTexture texture, CamtexError *error) {
  const Plan *plan = show_plan(show, camera);
  const char *name = show->scene->cameras[camera].name;
  if (!device_usable(show->stage.device)) return fail_lost(error);
  if (!show->has_frame) return fail(error, CAMTEX_NOT_RENDERED, "There is no frame to read: call render() first.");
  if (!plan) return fail(error, CAMTEX_NOT_RENDERED, "The camera %q is not enabled, so it was not rendered.", name);
  if ((int)texture == NONE || was_rendered(plan, texture)) return true;
  if (texture == CAMTEX_COLOR)
    return fail(error, CAMTEX_NOT_RENDERED, "The frame has no colour: it was rendered with color: false.");
  return fail(error, CAMTEX_NOT_RENDERED, "The camera %q did not render %s. Add it to the camera's depthTextureMode.",
              name, flag_names[flag_index(texture)]);
}

// A `texture` of NONE makes a pick.
static CamtexRequest *create_request(CamtexRenderer *renderer, int camera, CamtexTexture texture,
                                     const CamtexRect *rect, CamtexError *error) {
  Show *show = renderer->show;
  if (camera == NONE || !check_readable(show, camera, texture, error)) return NULL;
  const View *view = &show->frame->plans[camera].view;
  CamtexRect area = rect ? *rect : (CamtexRect){0, 0, view->width, view->height};
  bool pick = (int)texture == NONE;
  if (area.x < 0 || area.y < 0 || area.width < 1 || area.height < 1 || area.width > view->width - area.x ||
      area.height > view->height - area.y) {
    fail(error, CAMTEX_ARGUMENT, "The camera's textures are %d by %d, and do not hold %d by %d pixels at (%d, %d).",
         view->width, view->height, area.width, area.height, area.x, area.y);
    return NULL;
  }
  CamtexRequest *request = NEW(CamtexRequest, 1);
  if (!request) {
    fail_memory(error);
    return NULL;
  }
  request->view = *view;
  request->device = renderer->device;
  request->losses = renderer->device->losses;
  request->reversed_z = show->scene->reversed_z;
  request->rect = area;
  request->texture = texture;
  Transfer *transfer = &request->transfer;
  bool ok =
      transfer_begin(transfer, pick ? TEXTURE_COUNT : area.width * area.height, &renderer->device->gpu.can, error);
  for (CamtexTexture each = 0; ok && (int)each < TEXTURE_COUNT; each++) {
    if (pick ? stored_as(each) != each || !was_rendered(&show->frame->plans[camera], each) : each != texture) continue;
    ok = transfer_add(transfer, pick ? each : 0, &show->stage, camera, stored_as(each), area, error);
    request->picked |= 1U << each;
  }
  if (ok) {
    transfer_send(transfer);
    return request;
  }
  if (!device_usable(&renderer->device->gpu)) fail_lost(error);
  camtex_request_free(request);
  return NULL;
}

CamtexRequest *camtex_read(CamtexRenderer *renderer, CamtexTexture texture, const char *camera, const CamtexRect *rect,
                           CamtexError *error) {
  if ((unsigned)texture < TEXTURE_COUNT)
    return create_request(renderer, show_camera(renderer->show, camera, error), texture, rect, error);
  fail(error, CAMTEX_ARGUMENT, "There is no texture %d.", texture);
  return NULL;
}

CamtexRequest *camtex_pick(CamtexRenderer *renderer, int x, int y, const char *camera, CamtexError *error) {
  int index = show_camera(renderer->show, camera, error);
  CamtexRequest *request = create_request(renderer, index, (CamtexTexture)NONE, &(CamtexRect){x, y, 1, 1}, error);
  if (!request) return NULL;
  request->show = renderer->show;
  request->show->holders++;
  // This part is about the scene as it is now; the rest waits for the pixels.
  text_add(&request->json, "{\"x\":%d,\"y\":%d,\"missing\":", x, y);
  explain_missing(&request->json, request->show, index, x, y);
  return request;
}

static bool is_lost(const CamtexRequest *request) {
  return request->losses != request->device->losses || !device_usable(&request->device->gpu);
}

bool camtex_request_ready(CamtexRequest *request) { return is_lost(request) || transfer_ready(&request->transfer); }

static bool receive(CamtexRequest *request, bool pick, CamtexError *error) {
  if (pick != !!request->show) return fail(error, CAMTEX_ARGUMENT, "A read gives pixels, and a pick gives JSON.");
  if (request->received) return true;
  if (!is_lost(request)) transfer_receive(&request->transfer);
  return !is_lost(request) || fail_lost(error);
}

static float eye_depth(const CamtexRequest *request, float depth) {
  const Lens *lens = &request->view.lens;
  double nearness = request->reversed_z ? depth : 1.0 - depth, near = lens->near, far = lens->far;
  return (float)(lens->orthographic ? far - nearness * (far - near) : near * far / (near + nearness * (far - near)));
}

// Writes a pixel's channels as floats, or for the textures that are read as stored, its four bytes.
static void decode(const CamtexRequest *request, CamtexTexture texture, const uint8_t *pixel, float *out) {
  if (stored_as(texture) == CAMTEX_DEPTH) {
    *out = transferred_depth(pixel, request->device->gpu.can.webgl2);
    if (texture == CAMTEX_EYE_DEPTH) *out = eye_depth(request, *out);
  } else if (texture == CAMTEX_MOTION_VECTORS) {
    out[0] = transferred_half(pixel);
    out[1] = transferred_half(pixel + 2);
  } else if (texture == CAMTEX_NORMALS) {
    float p = 1.7777F * (pixel[0] / 127.5F - 1), q = 1.7777F * (pixel[1] / 127.5F - 1), t = 2 / (1 + p * p + q * q);
    store3(out, (Float4){t * p, t * q, t - 1});
  } else {
    memcpy(out, pixel, 4);
  }
}

const CamtexPixels *camtex_request_pixels(CamtexRequest *request, CamtexError *error) {
  static const uint8_t channels[TEXTURE_COUNT] = {1, 4, 2, 4, 1, 3, 1};
  if (!receive(request, false, error)) return NULL;
  if (request->received) return &request->pixels;
  int width = request->rect.width, height = request->rect.height, count = channels[request->texture];
  int words = count == 4 ? 1 : count;
  float *data = mem_alloc(width * height, words * sizeof(float));
  if (!data) {
    fail_memory(error);
    return NULL;
  }
  request->pixels = (CamtexPixels){width, height, count, data};
  request->received = true;
  bool as_stored = count == 4 || request->texture == CAMTEX_OBJECT_ID ||
                   (request->texture == CAMTEX_DEPTH && request->device->gpu.can.webgl2);
  for (int y = height - 1; y >= 0; y--, data += words * width) {
    const uint8_t *row = request->transfer.bytes + 4 * y * width;
    if (as_stored) memcpy(data, row, 4 * width);
    for (int x = 0; !as_stored && x < width; x++) decode(request, request->texture, row + 4 * x, data + words * x);
  }
  return &request->pixels;
}

// A value from a texture that was not rendered is null.
static void add_value(CamtexRequest *request, CamtexTexture texture, const char *name, int count, Float4 value) {
  text_item(&request->json, "%q:", name);
  if (!(request->picked >> texture & 1)) text_add(&request->json, "null");
  else if (count == 1) text_add(&request->json, "%f", value[0]);
  else text_add(&request->json, "%v", count, &value);
}

static Float4 picked_value(const CamtexRequest *request, CamtexTexture texture) {
  const uint8_t *pixel = request->transfer.bytes + 4 * stored_as(texture);
  Float4 value = {pixel[0], pixel[1], pixel[2], pixel[3]};
  if (texture != CAMTEX_DEPTH_NORMALS && texture != CAMTEX_COLOR) decode(request, texture, pixel, (float *)&value);
  return value;
}

const char *camtex_request_json(CamtexRequest *request, CamtexError *error) {
  if (!receive(request, true, error)) return NULL;
  if (request->received) return finished_text(&request->json, error);
  request->received = true;
  const View *view = &request->view;
  Float4 eye = picked_value(request, CAMTEX_EYE_DEPTH), packed = picked_value(request, CAMTEX_DEPTH_NORMALS);
  Float4 motion = picked_value(request, CAMTEX_MOTION_VECTORS);
  add_value(request, CAMTEX_DEPTH, "depth", 1, picked_value(request, CAMTEX_DEPTH));
  add_value(request, CAMTEX_DEPTH, "eyeDepth", 1, eye);
  add_value(request, CAMTEX_DEPTH, "linear01Depth", 1, eye / view->lens.far);
  add_value(request, CAMTEX_DEPTH_NORMALS, "depthNormals", 4, packed);
  add_value(request, CAMTEX_DEPTH_NORMALS, "normal", 3, picked_value(request, CAMTEX_NORMALS));
  add_value(request, CAMTEX_DEPTH_NORMALS, "packedDepth", 1, splat((packed[2] + packed[3] / 255) / 255));
  add_value(request, CAMTEX_MOTION_VECTORS, "motionVectors", 2, motion);
  add_value(request, CAMTEX_MOTION_VECTORS, "motionPixels", 2, motion * (Float4){view->width, view->height});
  add_value(request, CAMTEX_COLOR, "color", 4, picked_value(request, CAMTEX_COLOR));

  const Scene *scene = request->show->scene;
  uint32_t id;
  memcpy(&id, request->transfer.bytes + 4 * CAMTEX_OBJECT_ID, sizeof id);
  if (!(request->picked >> CAMTEX_OBJECT_ID & 1) || id > (uint32_t)scene->own_object_count) id = 0;
  Ray ray = pixel_ray(view, request->rect.x, request->rect.y);
  double position[3];
  double3_store(position, double3_add_scaled(ray.origin, ray.direction, eye[0]));
  text_item(&request->json, id ? "\"worldPosition\":%V" : "\"worldPosition\":null", 3, position);
  text_add(&request->json, ",\"objectId\":%d,\"object\":%q}", id, id ? scene->objects[id - 1].name : NULL);
  return finished_text(&request->json, error);
}

void camtex_request_free(CamtexRequest *request) {
  if (!request) return;
  // A restored context knows nothing of the objects from before.
  transfer_release(&request->transfer, request->losses == request->device->losses || request->device->gpu.lost);
  mem_free(request->transfer.bytes);
  mem_free((void *)request->pixels.data);
  text_free(&request->json);
  show_release(request->show);
  mem_free(request);
}
