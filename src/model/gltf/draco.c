// Sets a Draco primitive up to be read like any other.
//
// Files give several primitives the same accessor, and state counts that differ from what they encode. So a primitive's
// accessors are replaced by new ones of its own, which describe what was really decoded.
#include "model/gltf/draco.h"

#include "base/json_writer.h"
#include "base/none.h"
#include "model/gltf/accessor.h"
#include "model/gltf/budget.h"
#include "model/gltf/buffers.h"
#include "model/gltf/extensions.h"
#include "model/gltf/report.h"
#include "model/gltf/triangles.h"

#include <assert.h>

// The object that maps the names of the compressed attributes to their ids in the block.
static const cJSON *attribute_ids(const CompressedBlock *block) {
  return camtex_gltf_member(block->json, "attributes");
}

bool camtex_gltf_draco_find_block(const cgltf_primitive *primitive, const cJSON *json, CompressedBlock *block) {
  const cJSON *extension = camtex_gltf_extension(json, GLTF_DRACO);
  if (!extension || camtex_gltf_topology(primitive) != TOPOLOGY_TRIANGLES) return false;
  *block = (CompressedBlock){.codec = CODEC_DRACO, .extension = GLTF_DRACO, .json = extension};
  return true;
}

bool camtex_gltf_draco_has_fallback(const cgltf_primitive *primitive, const CompressedBlock *block) {
  for (size_t i = 0; i < primitive->attributes_count; i++) {
    const cgltf_attribute *attribute = &primitive->attributes[i];
    if (camtex_gltf_member(attribute_ids(block), attribute->name) && !attribute->data->buffer_view) return false;
  }
  return !primitive->indices || primitive->indices->buffer_view;
}

// Adds a stream to the block, and returns its accessor, which is empty until the stream is decoded. `original` may be
// NULL, and `format` gives only the type, the component type and whether it is normalised.
static cgltf_accessor *add_stream(const Model *model, CompressedBlock *block, const cgltf_accessor *original,
                                  const cgltf_accessor *format, int draco_id) {
  DecodedAccessor *stream = &block->accessors[block->stream_count++];
  stream->original = original ? (int)(original - model->data->accessors) : NONE;
  stream->draco_id = draco_id;
  stream->accessor = (cgltf_accessor){.buffer_view = &stream->view,
                                      .type = format->type,
                                      .component_type = format->component_type,
                                      .normalized = format->normalized,
                                      .stride = camtex_gltf_element_size(format)};
  return &stream->accessor;
}

static bool redirect_indices(Model *model, cgltf_primitive *primitive, CompressedBlock *block, uint64_t *bytes) {
  static const cgltf_accessor FORMAT = {.type = cgltf_type_scalar, .component_type = cgltf_component_type_r_32u};
  size_t count = primitive->indices ? primitive->indices->count : 0;
  if (count / 3 > GLTF_MAX_TRIANGLES) return camtex_gltf_fail_limit(model, GLTF_MAX_TRIANGLES, "triangles");

  *bytes += (uint64_t)count * sizeof(uint32_t);
  primitive->indices = add_stream(model, block, primitive->indices, &FORMAT, NONE);
  primitive->type = cgltf_primitive_type_triangles; // the decoder gives a list, even for a strip
  return true;
}

// An attribute that is not in the block is left to be read from its own buffer view.
static bool redirect_attribute(Model *model, cgltf_attribute *attribute, CompressedBlock *block, uint64_t *bytes) {
  const cgltf_accessor *original = attribute->data;
  int id = camtex_gltf_integer(attribute_ids(block), attribute->name, NONE);
  if (id == NONE) {
    if (attribute->type != cgltf_attribute_type_position || original->buffer_view) return true;
    return camtex_gltf_fail(model, "%s: its %s lacks POSITION", block->path, GLTF_DRACO);
  }
  if (original->type == cgltf_type_invalid || original->component_type == cgltf_component_type_invalid)
    return camtex_gltf_fail_accessor_type(model, original);

  *bytes += (uint64_t)original->count * camtex_gltf_element_size(original);
  attribute->data = add_stream(model, block, original, original, id);
  return true;
}

bool camtex_gltf_draco_prepare(Model *model, cgltf_primitive *primitive, CompressedBlock *block,
                               uint64_t *decoded_bytes) {
  assert(block->stream_count == 0);
  block->accessors = GLTF_NEW(model, DecodedAccessor, 1 + primitive->attributes_count);
  if (!block->accessors || !redirect_indices(model, primitive, block, decoded_bytes)) return false;

  for (size_t i = 0; i < primitive->attributes_count; i++)
    if (!redirect_attribute(model, &primitive->attributes[i], block, decoded_bytes)) return false;
  return true;
}

const uint8_t *camtex_gltf_draco_source(Model *model, const CompressedBlock *block, size_t *size) {
  const cgltf_buffer_view *view = &model->data->buffer_views[camtex_gltf_integer(block->json, "bufferView", 0)];
  *size = view->size;
  return camtex_gltf_view_bytes(model, view);
}

void camtex_gltf_draco_describe(const CompressedBlock *block, Text *json) {
  // Draco's names for the component types.
  static const char *const DATA_TYPES[] = {
      [cgltf_component_type_r_8] = "INT8",     [cgltf_component_type_r_8u] = "UINT8",
      [cgltf_component_type_r_16] = "INT16",   [cgltf_component_type_r_16u] = "UINT16",
      [cgltf_component_type_r_32u] = "UINT32", [cgltf_component_type_r_32f] = "FLOAT32"};

  camtex_json_write_string(json, "codec", "draco");
  camtex_json_begin_array(json, "attributes");
  for (int i = 1; i < block->stream_count; i++) { // the first stream is the indices
    const DecodedAccessor *stream = &block->accessors[i];
    camtex_json_begin_object(json, NULL);
    camtex_json_write_int(json, "id", stream->draco_id);
    camtex_json_write_string(json, "type", DATA_TYPES[stream->accessor.component_type]);
    camtex_json_write_int(json, "components", (int)cgltf_num_components(stream->accessor.type));
    camtex_json_write_int(json, "stride", (int)stream->accessor.stride);
    camtex_json_end_object(json);
  }
  camtex_json_end_array(json);
}
