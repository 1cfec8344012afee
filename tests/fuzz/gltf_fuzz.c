// The input is a .glb; or a .gltf, a zero byte, and the bytes of each of its outside buffers. It is opened by itself,
// and as a model that a scene uses twice.
#include "exercise.h"
#include "scene/loader.h"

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

// `scene` is the model itself, or text that refers to it.
static void run(Bytes scene, Bytes model, Bytes buffer) {
  CamtexError error = {0};
  CamtexLoad *load = camtex_load_begin(scene.start, scene.size, &error);
  bool ok = load != NULL;
  for (const CamtexAsset *asset; ok && (asset = camtex_load_next(load));)
    ok = provide(load, asset, scene.start != model.start && asset->id == 0 ? model : buffer, &error);
  Scene *loaded = ok ? loader_finish(load, &error) : NULL;
  camtex_load_free(load);
  exercise(loaded, (char[]){"@a {\"scale\": -2, \"material\": {}}\n@a {\"active\": false}"}, &error);
  PROMISE(memory_stats.live_bytes == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char twice[] = "{\"objects\": [{\"name\": \"a\", \"model\": \"m\"}, {\"model\": \"m\", \"clip\": 1}]}";
  const uint8_t *zero = size && *data != 'g' ? memchr(data, 0, size) : NULL;
  Bytes model = {data, zero ? (size_t)(zero - data) : size};
  Bytes buffer = {zero ? zero + 1 : data, zero ? size - model.size - 1 : 0};
  run(model, model, buffer);
  run((Bytes){twice, sizeof twice - 1}, model, buffer);
  return 0;
}
