// The input is a .glb; or a .gltf, a zero byte, and the bytes of each of its outside buffers. It is opened by itself,
// and as a model that a scene uses twice. Only the second time has decoders.
#include "exercise.h"
#include "scene/loader.h"

#include <cJSON.h>
#include <string.h>

typedef struct Bytes {
  const void *start;
  size_t size;
} Bytes;

static bool provide(CamtexLoad *load, const CamtexAsset *asset, Bytes file, CamtexError *error) {
  if (!asset->image) return camtex_load_file(load, asset->id, file.start, file.size, error);
  // The host would decode these bytes.
  if (asset->bytes && asset->size) (void)((const volatile char *)asset->bytes)[asset->size - 1];
  return camtex_load_image(load, asset->id, 1, 1, "rgba", error);
}

static int integer(const cJSON *object, const char *key) {
  return cJSON_GetObjectItemCaseSensitive(object, key)->valueint;
}

static bool fill_stream(CamtexLoad *load, size_t count, size_t stride, CamtexError *error) {
  void *room = loader_decoded_room(load, count, error);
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
    const char *text = loader_next_compressed(load, error);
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
  CamtexLoad *load = loader_begin(scene.start, scene.size, settings, &error);
  bool ok = load != NULL;
  for (const CamtexAsset *asset; ok && (asset = camtex_load_next(load));)
    ok = provide(load, asset, scene.start != model.start && asset->id == 0 ? model : buffer, &error);
  Scene *loaded = ok && decode_all(load, &error) ? loader_finish(load, &error) : NULL;
  camtex_load_free(load);
  exercise(loaded, (char[]){"@a {\"scale\": -2, \"material\": {}}\n@a {\"active\": false}"}, &error);
  PROMISE(memory_stats.live_bytes == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char twice[] = "{\"objects\": [{\"name\": \"a\", \"model\": \"m\"}, {\"model\": \"m\", \"clip\": 1}]}";
  const uint8_t *zero = size && *data != 'g' ? memchr(data, 0, size) : NULL;
  Bytes model = {data, zero ? (size_t)(zero - data) : size};
  Bytes buffer = {zero ? zero + 1 : data, zero ? size - model.size - 1 : 0};
  run(model, model, buffer, (LoadSettings){0});
  run((Bytes){twice, sizeof twice - 1}, model, buffer, (LoadSettings){.host_decodes = true});
  return 0;
}
