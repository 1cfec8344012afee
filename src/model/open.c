// A model's container, and the assets that it asks its host for.
#include "model/buffers.h"
#include "model/formats.h"
#include "model/images.h"
#include "model/reader.h"

#include <string.h>

static bool starts_with(const char *text, const char *start) { return strncmp(text, start, strlen(start)) == 0; }

static bool is_glb(const char *bytes, size_t size) { return size >= 4 && memcmp(bytes, "glTF", 4) == 0; }

// A .gltf has a top-level "asset", as no scene has. With sorted keys, "accessors" may be all that is left of it.
bool model_sniff(const void *bytes, size_t size) {
  const char *text = bytes;
  int depth = 0;
  for (size_t i = 0; i < size && text[i] != '/'; i++) { // only a scene has comments
    depth += (text[i] == '{' || text[i] == '[') - (text[i] == '}' || text[i] == ']');
    if (text[i] != '"') continue;
    if (depth == 1 && size - i > 11 && (starts_with(text + i, "\"asset\"") || starts_with(text + i, "\"accessors\"")))
      return true;
    for (i++; i < size && text[i] != '"'; i++) i += text[i] == '\\';
  }
  return is_glb(text, size);
}

static uint32_t word_at(const char *bytes, size_t offset) {
  uint32_t word;
  memcpy(&word, bytes + offset, 4);
  return word;
}

// The two parts of a file. `bin` is NULL unless it is a .glb with a binary chunk.
typedef struct Chunks {
  const char *json, *bin;
  size_t json_size, bin_size;
} Chunks;

// The container is read here because cgltf's sums of its lengths can wrap where size_t has 32 bits.
static bool split_glb(Model *model, const char *bytes, size_t size, Chunks *chunks) {
  if (size >= 8 && word_at(bytes, 4) == 1) return refuse_gltf_1(model);
  if (size >= 8 && word_at(bytes, 4) != 2) return model_fail(model, "it is not glTF 2.0");
  if (size < 20 || word_at(bytes, 8) > size) return model_fail(model, "the file is cut short at %d bytes", (int)size);
  const char *json = bytes + 20;
  size_t json_size = word_at(bytes, 12), rest = size - 20 - json_size;
  *chunks = (Chunks){.json = json, .json_size = json_size};
  bool sound = json_size <= size - 20 && memcmp(bytes + 16, "JSON", 4) == 0;
  if (sound && rest >= 8 && memcmp(json + json_size + 4, "BIN", 4) == 0) {
    chunks->bin = json + json_size + 8;
    chunks->bin_size = word_at(json, json_size);
    sound = chunks->bin_size <= rest - 8;
  }
  return sound || model_fail(model, "its chunks do not fit the file");
}

static bool read_file(Model *model, const char *bytes, size_t size, bool host_decodes) {
  OtherFormat other = recognize_format(bytes, size);
  if (other.name) return model_fail(model, "it is %s, not glTF. %s", other.name, other.advice);
  Chunks chunks = {.json = bytes, .json_size = size};
  if (!count_model_bytes(model, size) || (is_glb(bytes, size) && !split_glb(model, bytes, size, &chunks)) ||
      !parse_gltf(model, chunks.json, chunks.json_size))
    return false;
  const int *counts = model->document.counts;
  model->assets = MODEL_NEW(model, ModelAsset, counts[GLTF_BUFFERS] + counts[GLTF_IMAGES]);
  return model->assets && list_compressed(model, host_decodes) && list_buffers(model, chunks.bin, chunks.bin_size) &&
         list_images(model);
}

Model *model_open(const char *name, const void *bytes, size_t size, bool host_decodes, CamtexError *error) {
  Model *model = NEW(Model, 1);
  if (!model) {
    fail_memory(error);
    return NULL;
  }
  model->name = name;
  model->error = error;
  if (read_file(model, bytes, size, host_decodes)) return model;
  model_free(model);
  return NULL;
}

void model_free(Model *model) {
  if (!model) return;
  pool_free(&model->pool);
  mem_free(model->parts);
  mem_free(model);
}

bool model_next_asset(Model *model, ModelAsset *asset) {
  while (model->assets_asked < model->asset_count && !model->failed) {
    *asset = model->assets[model->assets_asked];
    bool in_buffer = !asset->url && !asset->bytes;
    if (in_buffer && model->buffers_missing) return false;
    model->assets_asked++;
    if (!in_buffer || locate_image(model, asset)) return true;
  }
  return false;
}

bool model_failed(const Model *model) { return model->failed; }
