// Finds the bytes of each buffer: in the binary chunk, in a base64 URI, or in a file that the host fetches.
#include "model/gltf/buffers.h"

#include "base/text.h"
#include "model/gltf/arena.h"
#include "model/gltf/budget.h"
#include "model/gltf/report.h"

#include <assert.h>
#include <string.h>

// The digits of a "data:...;base64," URI, or NULL for any other. The host fetches other data URIs as it does files.
static const char *base64_digits(const char *uri) {
  static const char SCHEME[] = "data:", ENCODING[] = ";base64";
  if (!text_starts_with(uri, SCHEME)) return NULL;

  const char *comma = strchr(uri, ',');
  if (!comma || (size_t)(comma - uri) < strlen(SCHEME) + strlen(ENCODING)) return NULL;
  return text_starts_with(comma - strlen(ENCODING), ENCODING) ? comma + 1 : NULL;
}

static bool decode_base64(Model *model, const char *digits, ModelAsset *asset) {
  size_t digit_count = strlen(digits);
  while (digit_count > 0 && digits[digit_count - 1] == '=') digit_count--;
  asset->size = digit_count * 3 / 4; // four digits hold three bytes

  GltfArena arena = {.bytes = GLTF_NEW(model, char, asset->size), .size = asset->size};
  if (!arena.bytes) return false;
  cgltf_options options = camtex_gltf_arena_options(&arena);
  void *bytes = NULL;
  if (cgltf_load_buffer_base64(&options, asset->size, digits, &bytes) != cgltf_result_success)
    return camtex_gltf_fail(model, "/%s/%d/uri is not valid base64", asset->image ? "images" : "buffers", asset->index);

  asset->bytes = bytes;
  return true;
}

bool camtex_gltf_read_uri(Model *model, const char *uri, ModelAsset *asset) {
  const char *digits = base64_digits(uri);
  if (digits) return decode_base64(model, digits, asset);
  asset->url = uri;
  return true;
}

static void *copy_bytes(Model *model, const void *bytes, size_t size) {
  char *copy = GLTF_NEW(model, char, size);
  return copy ? memcpy(copy, bytes, size) : NULL;
}

// A buffer may have more bytes than it states, such as padding, but not fewer.
static bool check_length(Model *model, int index, size_t size) {
  size_t stated = model->data->buffers[index].size;
  if (size >= stated) return true;
  return camtex_gltf_fail(model, "/buffers/%d has %zu bytes, but its byteLength is %zu", index, size, stated);
}

// Fills in either the asset's `url`, or its `bytes` and `size`.
static bool locate_buffer(Model *model, const void *binary, size_t binary_size, ModelAsset *asset) {
  const char *uri = camtex_gltf_string(camtex_gltf_item(&model->document, GLTF_BUFFERS, asset->index), "uri");
  if (uri) return camtex_gltf_read_uri(model, uri, asset);

  // Only the first buffer may stand for the binary chunk.
  if (asset->index != 0 || !binary)
    return camtex_gltf_fail(model, "/buffers/%d is missing: it has no uri, and is not in the file", asset->index);
  asset->size = binary_size;
  asset->bytes = copy_bytes(model, binary, binary_size);
  return asset->bytes != NULL;
}

// The stated sizes of external buffers are held against the limit here, so that nothing is fetched in vain.
bool camtex_gltf_list_buffers(Model *model, const bool *is_used, const void *binary, size_t binary_size) {
  size_t bytes_left = MAX_MODEL_BYTES - model->input_bytes;

  for (int i = 0; i < (int)model->data->buffers_count; i++) {
    if (!is_used[i]) continue;
    cgltf_buffer *buffer = &model->data->buffers[i];
    ModelAsset asset = {.index = i};
    if (!locate_buffer(model, binary, binary_size, &asset)) return false;

    if (asset.url) {
      if (buffer->size > bytes_left) return camtex_gltf_fail_input_size(model);
      asset.size = bytes_left;
      bytes_left -= buffer->size;
      model->assets[model->asset_count++] = asset;
      model->buffers_missing++;
    } else {
      if (!check_length(model, i, asset.size)) return false;
      buffer->data = (void *)asset.bytes;
    }
  }
  return true;
}

bool camtex_gltf_store_buffer(Model *model, int index, const void *bytes, size_t size) {
  assert(index >= 0 && (size_t)index < model->data->buffers_count);
  cgltf_buffer *buffer = &model->data->buffers[index];
  if (buffer->data) return true; // an earlier try stored it, and then failed on an image inside it
  if (!check_length(model, index, size) || !camtex_gltf_count_input_bytes(model, buffer->size)) return false;

  buffer->data = copy_bytes(model, bytes, buffer->size);
  if (!buffer->data) return false;
  assert(model->buffers_missing > 0);
  model->buffers_missing--;
  return true;
}

const uint8_t *camtex_gltf_view_bytes(Model *model, const cgltf_buffer_view *view) {
  assert(model->buffers_missing == 0);
  if (view->data) return view->data; // it was compressed, and the host has decoded it

  const cgltf_buffer *buffer = view->buffer;
  if (buffer->data && (uint64_t)view->offset + view->size <= buffer->size)
    return (const uint8_t *)buffer->data + view->offset;
  camtex_gltf_fail(model, "/bufferViews/%td runs past the end of its buffer", view - model->data->buffer_views);
  return NULL;
}
