// Reads and checks the parameters of a meshopt block.
#include "model/gltf/meshopt.h"

#include "base/json_writer.h"
#include "model/gltf/extensions.h"
#include "model/gltf/report.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

static bool equals(const char *a, const char *b) { return strcmp(a, b) == 0; }

static const char *block_mode(const CompressedBlock *block) { return camtex_gltf_string(block->json, "mode"); }

static const char *block_filter(const CompressedBlock *block) {
  const char *filter = camtex_gltf_string(block->json, "filter");
  return filter ? filter : "NONE";
}

static int element_count(const CompressedBlock *block) { return camtex_gltf_integer(block->json, "count", 0); }

int camtex_gltf_meshopt_stride(const CompressedBlock *block) {
  return camtex_gltf_integer(block->json, "byteStride", 0);
}

int camtex_gltf_meshopt_buffer(const CompressedBlock *block) { return camtex_gltf_integer(block->json, "buffer", 0); }

bool camtex_gltf_meshopt_find_block(Model *model, int view_index, CompressedBlock *block) {
  const cJSON *view = camtex_gltf_item(&model->document, GLTF_BUFFER_VIEWS, view_index);
  const char *extension = camtex_gltf_extension(view, GLTF_KHR_MESHOPT) ? GLTF_KHR_MESHOPT : GLTF_EXT_MESHOPT;
  const cJSON *json = camtex_gltf_extension(view, extension);
  if (!json) return false;

  *block = (CompressedBlock){.codec = CODEC_MESHOPT,
                             .extension = extension,
                             .json = json,
                             .view = &model->data->buffer_views[view_index],
                             .stream_count = 1};
  snprintf(block->path, sizeof block->path, "/bufferViews/%d", view_index);
  return true;
}

// The view's own buffer has data if it has a URI, or if it is the binary chunk. Otherwise it is only a placeholder,
// which the extension marks as "fallback".
bool camtex_gltf_meshopt_has_fallback(const Model *model, const CompressedBlock *block) {
  size_t index = block->view->buffer - model->data->buffers;
  const cJSON *buffer = camtex_gltf_item(&model->document, GLTF_BUFFERS, index);
  bool is_placeholder = cJSON_IsTrue(camtex_gltf_member(camtex_gltf_extension(buffer, block->extension), "fallback"));
  return camtex_gltf_string(buffer, "uri") || (index == 0 && !is_placeholder);
}

// The decoder asserts the specification's rules only in its debug build, and returns noise if they are broken. These
// functions return the rule that a block breaks, or NULL.

static const char *index_fault(const CompressedBlock *block) {
  int stride = camtex_gltf_meshopt_stride(block);
  if (stride != 2 && stride != 4) return "needs a byteStride of 2 or 4 for indices";
  if (equals(block_mode(block), "TRIANGLES") && element_count(block) % 3 != 0)
    return "has a count that is not whole triangles";
  if (!equals(block_filter(block), "NONE")) return "has a filter, which indices cannot have";
  return NULL;
}

static const char *attribute_fault(const CompressedBlock *block) {
  int stride = camtex_gltf_meshopt_stride(block);
  if (stride == 0 || stride % 4 != 0 || stride > 256) return "needs a byteStride that is a multiple of 4, up to 256";

  const char *filter = block_filter(block);
  if (equals(filter, "NONE") || equals(filter, "EXPONENTIAL")) return NULL;
  if (equals(filter, "QUATERNION")) return stride == 8 ? NULL : "needs a byteStride of 8 for its filter";
  if (equals(filter, "OCTAHEDRAL") || equals(filter, "COLOR"))
    return stride == 4 || stride == 8 ? NULL : "needs a byteStride of 4 or 8 for its filter";
  return "has an unknown filter";
}

static const char *block_fault(const CompressedBlock *block) {
  const char *mode = block_mode(block);
  if (equals(mode, "TRIANGLES") || equals(mode, "INDICES")) return index_fault(block);
  if (equals(mode, "ATTRIBUTES")) return attribute_fault(block);
  return "has an unknown mode";
}

bool camtex_gltf_meshopt_prepare(Model *model, const CompressedBlock *block, uint64_t *decoded_bytes) {
  const char *fault = block_fault(block);
  if (fault) return camtex_gltf_fail(model, "%s: its %s %s", block->path, block->extension, fault);
  *decoded_bytes += (uint64_t)element_count(block) * camtex_gltf_meshopt_stride(block);
  return true;
}

const uint8_t *camtex_gltf_meshopt_source(Model *model, const CompressedBlock *block, size_t *size) {
  const cgltf_buffer *buffer = &model->data->buffers[camtex_gltf_meshopt_buffer(block)];
  assert(buffer->data);
  size_t offset = camtex_gltf_integer(block->json, "byteOffset", 0);
  *size = camtex_gltf_integer(block->json, "byteLength", 0);
  if ((uint64_t)offset + *size <= buffer->size) return (const uint8_t *)buffer->data + offset;

  camtex_gltf_fail(model, "%s: its %s runs past the end of its buffer", block->path, block->extension);
  return NULL;
}

void camtex_gltf_meshopt_describe(const CompressedBlock *block, Text *json) {
  assert(!block_fault(block));
  camtex_json_write_string(json, "codec", "meshopt");
  camtex_json_write_int(json, "count", element_count(block));
  camtex_json_write_int(json, "stride", camtex_gltf_meshopt_stride(block));
  camtex_json_write_string(json, "mode", block_mode(block));
  camtex_json_write_string(json, "filter", block_filter(block));
}
