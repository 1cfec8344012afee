// Fuzzes the glTF reader. The input is either a .glb, or a .gltf followed by a zero byte and the bytes that stand for
// each of its external buffers. It is opened by itself with no decoders, and then with decoders as a model that a scene
// uses twice.
#include "exercise.h"
#include "model/model.h"
#include "scene/loader.h"

#include <cJSON.h>
#include <string.h>

typedef struct Bytes {
  const void *start;
  size_t size;
} Bytes;

static bool provide(CamtexLoad *load, const CamtexAsset *asset, Bytes file, CamtexError *error) {
  if (!asset->image) return camtex_load_file(load, asset->id, file.start, file.size, error);
  // The host would decode these bytes, so the last is read for the sanitizer to check.
  if (asset->bytes && asset->size) (void)((const volatile char *)asset->bytes)[asset->size - 1];
  return camtex_load_image(load, asset->id, 1, 1, "rgba", error);
}

static int integer(const cJSON *object, const char *key) {
  return cJSON_GetObjectItemCaseSensitive(object, key)->valueint;
}

static bool fill_stream(CamtexLoad *load, size_t count, size_t stride, CamtexError *error) {
  void *room = camtex_loader_decoded_room(load, count, error);
  if (room) memset(room, 0, count * stride);
  return room;
}

// Stands in for the host's decoders: every stream is zeros, and a Draco block is two triangles of four vertices.
static bool decode_block(CamtexLoad *load, const cJSON *block, CamtexError *error) {
  const cJSON *attributes = cJSON_GetObjectItemCaseSensitive(block, "attributes");
  if (!attributes) return fill_stream(load, integer(block, "count"), integer(block, "stride"), error);
  bool ok = fill_stream(load, 6, sizeof(uint32_t), error);
  for (const cJSON *item = attributes->child; ok && item; item = item->next)
    ok = fill_stream(load, 4, integer(item, "stride"), error);
  return ok;
}

static bool decode_all(CamtexLoad *load, CamtexError *error) {
  for (;;) {
    const char *text = camtex_loader_next_compressed(load, error);
    if (!text || strcmp(text, "null") == 0) return text;
    cJSON *block = cJSON_Parse(text);
    PROMISE(block);
    bool ok = decode_block(load, block, error);
    cJSON_Delete(block);
    if (!ok) return false;
  }
}

// `scene` is the model itself, or text that refers to it.
static void run(Bytes scene, Bytes model, Bytes buffer, LoadSettings settings) {
  CamtexError error = {0};
  CamtexLoad *load = camtex_loader_begin(scene.start, scene.size, settings, &error);
  bool ok = load != NULL;
  for (const CamtexAsset *asset; ok && (asset = camtex_load_next(load));) {
    bool is_model = scene.start != model.start && asset->id == 0;
    ok = provide(load, asset, is_model ? model : buffer, &error);
  }
  Scene *loaded = ok && decode_all(load, &error) ? camtex_loader_finish(load, &error) : NULL;
  camtex_load_free(load);
  exercise(loaded, (char[]){"@a {\"scale\": -2, \"material\": {}}\n@a {\"active\": false}"}, &error);
  PROMISE(camtex_memory_stats.live_bytes == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char twice[] = "{\"objects\": [{\"name\": \"a\", \"model\": \"m\"}, {\"model\": \"m\", \"clip\": 1}]}";
  Bytes model = {.start = data, .size = size}, buffer = {.start = data};
  bool is_glb = size > 0 && data[0] == 'g';
  const uint8_t *zero = size > 0 && !is_glb ? memchr(data, 0, size) : NULL;
  if (zero) {
    model.size = zero - data;
    buffer = (Bytes){.start = zero + 1, .size = size - model.size - 1};
  }

  // Any other text would be taken for a scene or a shader, which have their own fuzzers.
  if (camtex_model_sniff(model.start, model.size)) run(model, model, buffer, (LoadSettings){0});
  run((Bytes){.start = twice, .size = strlen(twice)}, model, buffer, (LoadSettings){.host_decodes = true});
  return 0;
}
