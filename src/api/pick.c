// camtex_pick: all that is known of one pixel. Its JSON is written in two halves. What depends on the scene as it is
// now comes at once, and the textures' values follow when they arrive.
#include "api/missing.h"
#include "api/request.h"
#include "base/json_writer.h"
#include "plan/ray.h"

#include <assert.h>

// One decoded pixel.
typedef union Value {
  float floats[MAX_CHANNELS];
  uint8_t bytes[MAX_CHANNELS];
  uint32_t integers[MAX_CHANNELS];
} Value;

// Where a texture's pixel is in the transfer. Those that are decoded from the same bytes share the first one's.
static int slot_of(CamtexTexture texture) {
  const char *variant = camtex_readable_get(texture)->variant;
  for (int earlier = 0; variant && earlier < (int)texture; earlier++) {
    if (camtex_readable_get(earlier)->variant == variant) return earlier;
  }
  return (int)texture;
}

static CamtexRequest *start_pick(CamtexRenderer *renderer, int x, int y, const char *camera, bool quick,
                                 CamtexError *error) {
  LoadedScene *loaded = renderer->loaded;
  int index = camtex_loaded_scene_camera(loaded, camera, error);
  if (index == NONE) return NULL;
  const Plan *plan = camtex_request_readable_plan(renderer, index, error);
  if (!plan) return NULL;
  CamtexRect pixel = {.x = x, .y = y, .width = 1, .height = 1};
  CamtexRequest *request = camtex_request_create(renderer, NULL, plan, pixel, error);
  if (!request) return NULL;

  bool added = true;
  assert(camtex_readable_count() <= 32); // the bits of `picked`
  for (int texture = 0; added && texture < camtex_readable_count(); texture++) {
    const Readable *readable = camtex_readable_get(texture);
    if (!camtex_readable_was_rendered(readable, plan) || (quick && readable->slow_to_pick)) continue;
    request->picked |= 1U << texture;
    if (slot_of(texture) != texture) continue;
    added = camtex_transfer_add(&request->transfer, texture, &loaded->gpu, index, readable, pixel, error);
  }
  if (!camtex_request_send(request, added, error)) return NULL;

  camtex_json_begin_object(&request->json, NULL);
  camtex_json_write_int(&request->json, "x", x);
  camtex_json_write_int(&request->json, "y", y);
  camtex_missing_write(&request->json, "missing", loaded, index, x, y);
  return request;
}

CamtexRequest *camtex_pick(CamtexRenderer *renderer, int x, int y, const char *camera, CamtexError *error) {
  return start_pick(renderer, x, y, camera, false, error);
}

CamtexRequest *camtex_pick_quick(CamtexRenderer *renderer, int x, int y, const char *camera, CamtexError *error) {
  return start_pick(renderer, x, y, camera, true, error);
}

// NULL if the texture was not picked.
static const uint8_t *picked_bytes(const CamtexRequest *request, CamtexTexture texture) {
  if (!(request->picked & (1U << texture))) return NULL;
  return request->transfer.bytes + (size_t)slot_of(texture) * TRANSFER_BYTES_PER_PIXEL;
}

// Returns false if the texture was not picked. The value is then zero.
static bool decode_value(const CamtexRequest *request, CamtexTexture texture, Value *value) {
  *value = (Value){0};
  const uint8_t *pixel = picked_bytes(request, texture);
  if (!pixel) return false;
  camtex_readable_decode(camtex_readable_get(texture), &request->decoding, pixel, 1, value);
  return true;
}

static void write_channel(Text *json, const char *key, ChannelType type, const Value *value, int channel) {
  switch (type) {
  case CHANNEL_FLOAT: camtex_json_write_float(json, key, value->floats[channel]); break;
  case CHANNEL_UINT8: camtex_json_write_int(json, key, value->bytes[channel]); break;
  case CHANNEL_UINT32: camtex_json_write_double(json, key, value->integers[channel]); break;
  }
}

// A number for one channel, an array for several, and null for a texture that was not picked.
static void write_texture(CamtexRequest *request, CamtexTexture texture) {
  const Readable *readable = camtex_readable_get(texture);
  Text *json = &request->json;
  Value value;
  if (!decode_value(request, texture, &value)) {
    camtex_json_write_null(json, readable->pick_key);
  } else if (readable->channels == 1) {
    write_channel(json, readable->pick_key, readable->type, &value, 0);
  } else {
    camtex_json_begin_array(json, readable->pick_key);
    for (int channel = 0; channel < readable->channels; channel++) {
      write_channel(json, NULL, readable->type, &value, channel);
    }
    camtex_json_end_array(json);
  }
}

// The same values in other units.
static void write_derived(CamtexRequest *request) {
  const View *view = &request->decoding.view;
  Text *json = &request->json;
  Value value;

  if (!decode_value(request, CAMTEX_EYE_DEPTH, &value)) camtex_json_write_null(json, "linear01Depth");
  else camtex_json_write_float(json, "linear01Depth", value.floats[0] / view->lens.far);

  if (!decode_value(request, CAMTEX_DEPTH_NORMALS, &value)) camtex_json_write_null(json, "packedDepth");
  else camtex_json_write_float(json, "packedDepth", (value.bytes[2] + value.bytes[3] / 255.F) / 255); // DecodeFloatRG

  if (!decode_value(request, CAMTEX_MOTION_VECTORS, &value)) {
    camtex_json_write_null(json, "motionPixels");
  } else {
    float pixels[2] = {value.floats[0] * view->width, value.floats[1] * view->height};
    camtex_json_write_floats(json, "motionPixels", pixels, 2);
  }
}

// The object and the part that Depth holds there, and the point on it. Unlike a read, this gives that point in doubles.
static void write_object(CamtexRequest *request) {
  const Scene *scene = request->loaded->scene;
  Text *json = &request->json;
  Value id_value, part_id, eye_depth;
  decode_value(request, CAMTEX_PART_ID, &part_id);
  decode_value(request, CAMTEX_OBJECT_ID, &id_value);
  decode_value(request, CAMTEX_EYE_DEPTH, &eye_depth);
  const uint8_t *exact = picked_bytes(request, CAMTEX_WORLD_POSITION);
  if (exact) eye_depth.floats[0] = camtex_readable_exact_eye_depth(exact);
  int id = (int)id_value.integers[0];

  if (id == 0) {
    camtex_json_write_null(json, "worldPosition");
  } else {
    Ray ray = camtex_ray_through_pixel(&request->decoding.view, request->rect.x, request->rect.y);
    double position[3];
    double3_store(position, double3_add_scaled(ray.origin, ray.direction, eye_depth.floats[0]));
    camtex_json_write_doubles(json, "worldPosition", position, 3);
  }
  camtex_json_write_int(json, "objectId", id);
  camtex_json_write_string(json, "object", id == 0 ? NULL : scene->objects[id - 1].name);
  camtex_json_write_string(json, "part", id == 0 ? NULL : scene->objects[part_id.integers[0] - 1].name);
}

const char *camtex_request_json(CamtexRequest *request, CamtexError *error) {
  if (!camtex_request_receive(request, REQUEST_PICK, error)) return NULL;
  if (!request->decoded) {
    for (int texture = 0; texture < camtex_readable_count(); texture++) {
      if (camtex_readable_get(texture)->pick_key) write_texture(request, texture);
    }
    write_derived(request);
    write_object(request);
    camtex_json_end_object(&request->json);
    request->decoded = true;
  }
  return camtex_finished_text(&request->json, error);
}
