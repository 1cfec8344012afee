#include "model/buffers.h"

#include "model/reader.h"

#include <assert.h>
#include <string.h>

bool count_model_bytes(Model *model, uint64_t size) {
  if (size > MAX_MODEL_BYTES - model->bytes)
    return model_limit(model, "MiB for a model with its buffers, decompressed", MAX_MODEL_BYTES >> 20);
  model->bytes += size;
  return true;
}

static void *copy_bytes(Model *model, const void *bytes, size_t size) {
  char *copy = MODEL_NEW(model, char, size);
  return copy ? memcpy(copy, bytes, size) : NULL;
}

bool read_uri(Model *model, const char *uri, ModelAsset *asset) {
  const char *comma = strncmp(uri, "data:", 5) == 0 ? strchr(uri, ',') : NULL;
  if (!comma || comma - uri < 12 || strncmp(comma - 7, ";base64", 7) != 0) {
    asset->url = uri;
    return true;
  }
  size_t digits = strlen(comma + 1);
  while (comma[digits] == '=') digits--;
  asset->size = digits * 3 / 4;
  cgltf_options options = {.memory = model->data->memory};
  void *bytes = NULL;
  cgltf_load_buffer_base64(&options, asset->size, comma + 1, &bytes);
  asset->bytes = bytes;
  if (bytes || model->failed) return !model->failed;
  return model_fail(model, "/%s/%d/uri is not valid base64", asset->image ? "images" : "buffers", asset->index);
}

static bool check_length(Model *model, int index, size_t size) {
  size_t stated = model->data->buffers[index].size;
  return size >= stated ||
         model_fail(model, "/buffers/%d has %d bytes, but its byteLength is %d", index, (int)size, (int)stated);
}

bool list_buffers(Model *model, const void *bin, size_t bin_size) {
  bool *is_read = MODEL_NEW(model, bool, model->data->buffers_count);
  if (!is_read) return false;
  mark_read_buffers(model, is_read);
  size_t spare = MAX_MODEL_BYTES - model->bytes;
  for (int i = 0; i < (int)model->data->buffers_count; i++) {
    if (!is_read[i]) continue;
    cgltf_buffer *buffer = &model->data->buffers[i];
    const char *uri = gltf_string(model_item_json(model, GLTF_BUFFERS, i), "uri");
    ModelAsset asset = {.index = i};
    if (uri) {
      if (!read_uri(model, uri, &asset)) return false;
    } else if (i == 0 && bin) {
      asset.size = bin_size;
      asset.bytes = copy_bytes(model, bin, bin_size);
      if (!asset.bytes) return false;
    } else {
      return model_fail(model, "/buffers/%d is missing: it has no uri, and is not in the file", i);
    }
    if (asset.url) {
      if (buffer->size > spare) return count_model_bytes(model, UINT64_MAX);
      asset.size = spare;
      spare -= buffer->size;
      model->assets[model->asset_count++] = asset;
      model->buffers_missing++;
    } else if (!check_length(model, i, asset.size)) {
      return false;
    }
    buffer->data = (void *)asset.bytes;
  }
  return true;
}

bool model_give_buffer(Model *model, int index, const void *bytes, size_t size, CamtexError *error) {
  model->error = error;
  model->failed = false; // the host may try again after a failure
  cgltf_buffer *buffer = &model->data->buffers[index];
  if (buffer->data) return true;
  if (!check_length(model, index, size) || !count_model_bytes(model, buffer->size)) return false;
  buffer->data = copy_bytes(model, bytes, buffer->size);
  if (buffer->data) model->buffers_missing--;
  return buffer->data;
}

const uint8_t *view_bytes(Model *model, const cgltf_buffer_view *view) {
  assert(!model->buffers_missing);
  if (view->data) return view->data; // decompressed
  if (view->buffer->data && (uint64_t)view->offset + view->size <= view->buffer->size)
    return (const uint8_t *)view->buffer->data + view->offset;
  model_fail(model, "/bufferViews/%d runs past the end of its buffer", (int)(view - model->data->buffer_views));
  return NULL;
}
