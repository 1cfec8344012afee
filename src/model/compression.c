#include "model/compression.h"

#include "model/buffers.h"
#include "model/reader.h"

#include <assert.h>
#include <string.h>

static CompressedBlock *add_block(Model *model, const char *extension, const cJSON *json) {
  CompressedBlock *block = &model->blocks[model->block_count++];
  *block = (CompressedBlock){.extension = extension, .json = json, .stream_count = 1};
  return block;
}

// A file that does not require the extension vouches for its uncompressed copy, which is exact and needs no decoder.
static bool reads_fallback(const Model *model, const char *extension, bool host_decodes) {
  return !host_decodes || !model_requires(model, extension);
}

// ---- meshopt

static const char *meshopt_filter(const cJSON *json) {
  const char *filter = gltf_string(json, "filter");
  return filter ? filter : "NONE";
}

// The decoder asserts these rules of the specification only in its debug build, and returns noise if they are broken.
static const char *meshopt_fault(const cJSON *json) {
  const char *mode = gltf_string(json, "mode"), *filter = meshopt_filter(json);
  int stride = gltf_integer(json, "byteStride", 0), count = gltf_integer(json, "count", 0);
  bool triangles = strcmp(mode, "TRIANGLES") == 0, unfiltered = strcmp(filter, "NONE") == 0;
  if (triangles || strcmp(mode, "INDICES") == 0) {
    if (stride != 2 && stride != 4) return "needs a byteStride of 2 or 4 for indices";
    if (triangles && count % 3) return "has a count that is not whole triangles";
    return unfiltered ? NULL : "has a filter, which indices cannot have";
  }
  if (strcmp(mode, "ATTRIBUTES") != 0) return "has an unknown mode";
  if (!stride || stride % 4 || stride > 256) return "needs a byteStride that is a multiple of 4, up to 256";
  if (unfiltered || strcmp(filter, "EXPONENTIAL") == 0) return NULL;
  if (strcmp(filter, "QUATERNION") == 0) return stride == 8 ? NULL : "needs a byteStride of 8 for its filter";
  if (strcmp(filter, "OCTAHEDRAL") != 0 && strcmp(filter, "COLOR") != 0) return "has an unknown filter";
  return stride == 4 || stride == 8 ? NULL : "needs a byteStride of 4 or 8 for its filter";
}

static const cJSON *meshopt_json(const Model *model, size_t view, const char **extension) {
  const cJSON *json = model_item_json(model, GLTF_BUFFER_VIEWS, view);
  *extension = gltf_extension(json, KHR_MESHOPT) ? KHR_MESHOPT : EXT_MESHOPT;
  return gltf_extension(json, *extension);
}

static bool has_uncompressed_view(const Model *model, const cgltf_buffer_view *view, const char *extension) {
  const cJSON *buffer = model_item_json(model, GLTF_BUFFERS, view->buffer - model->data->buffers);
  bool placeholder = cJSON_IsTrue(gltf_member(gltf_extension(buffer, extension), "fallback"));
  return gltf_string(buffer, "uri") || (view->buffer == model->data->buffers && !placeholder);
}

// Adds the view's decoded size to `*bytes`.
static bool list_meshopt_view(Model *model, int index, bool host_decodes, uint64_t *bytes) {
  const char *extension;
  const cJSON *json = meshopt_json(model, index, &extension);
  if (!json) return true;
  cgltf_buffer_view *view = &model->data->buffer_views[index];
  if (has_uncompressed_view(model, view, extension) && reads_fallback(model, extension, host_decodes)) return true;
  if (!host_decodes) return refuse_compression(model, extension);
  CompressedBlock *block = add_block(model, extension, json);
  block->view = view;
  text_add(&TEXT_IN(block->place), "/bufferViews/%d", index);
  const char *fault = meshopt_fault(json);
  if (fault) return model_fail(model, "%s: its %s %s", block->place, extension, fault);
  *bytes += (uint64_t)gltf_integer(json, "count", 0) * gltf_integer(json, "byteStride", 0);
  return true;
}

void mark_read_buffers(const Model *model, bool *is_read) {
  const cgltf_data *data = model->data;
  const CompressedBlock *block = model->blocks, *end = block + model->block_count;
  for (size_t i = 0; i < data->buffer_views_count; i++) {
    // The views' blocks come first, in the views' order.
    if (block < end && block->view == &data->buffer_views[i]) is_read[gltf_integer(block++->json, "buffer", 0)] = true;
    else is_read[data->buffer_views[i].buffer - data->buffers] = true;
  }
}

static const uint8_t *meshopt_source(Model *model, const CompressedBlock *block, size_t *size) {
  const cgltf_buffer *buffer = &model->data->buffers[gltf_integer(block->json, "buffer", 0)];
  size_t offset = gltf_integer(block->json, "byteOffset", 0);
  *size = gltf_integer(block->json, "byteLength", 0);
  if ((uint64_t)offset + *size <= buffer->size) return (const uint8_t *)buffer->data + offset;
  model_fail(model, "%s: its %s runs past the end of its buffer", block->place, block->extension);
  return NULL;
}

// ---- Draco

DracoAccessor *as_draco_accessor(const cgltf_accessor *accessor) {
  return accessor->buffer_view && !accessor->buffer_view->buffer ? (DracoAccessor *)accessor : NULL;
}

// Points `*slot` at a copy of its accessor, which is empty until it is decoded.
static void redirect(Model *model, cgltf_accessor **slot, DracoAccessor *copy, int draco_id) {
  *copy = (DracoAccessor){.original = *slot ? *slot - model->data->accessors : NONE, .draco_id = draco_id};
  copy->accessor = (cgltf_accessor){
      .buffer_view = &copy->view, .type = cgltf_type_scalar, .component_type = cgltf_component_type_r_32u};
  if (draco_id != NONE) {
    copy->accessor.type = (*slot)->type;
    copy->accessor.component_type = (*slot)->component_type;
    copy->accessor.normalized = (*slot)->normalized;
  }
  copy->accessor.stride = element_size(&copy->accessor);
  *slot = &copy->accessor;
}

static bool has_uncompressed_copy(const cgltf_primitive *primitive, const cJSON *ids) {
  for (size_t i = 0; i < primitive->attributes_count; i++)
    if (gltf_member(ids, primitive->attributes[i].name) && !primitive->attributes[i].data->buffer_view) return false;
  return !primitive->indices || primitive->indices->buffer_view;
}

// Adds the decoded size that the primitive states to `*bytes`.
static bool list_draco_primitive(Model *model, cgltf_primitive *primitive, CompressedBlock *block, uint64_t *bytes) {
  const cJSON *ids = gltf_member(block->json, "attributes");
  block->accessors = MODEL_NEW(model, DracoAccessor, 1 + primitive->attributes_count);
  if (!block->accessors) return false;
  size_t corners = primitive->indices ? primitive->indices->count : 0;
  if (corners / 3 > MAX_TRIANGLES) return model_limit(model, "triangles", MAX_TRIANGLES);
  *bytes += (uint64_t)corners * sizeof(uint32_t);
  redirect(model, &primitive->indices, &block->accessors[0], NONE);
  primitive->type = cgltf_primitive_type_triangles; // the decoder gives a list, also for a strip
  for (size_t i = 0; i < primitive->attributes_count; i++) {
    cgltf_attribute *attribute = &primitive->attributes[i];
    int id = gltf_integer(ids, attribute->name, NONE);
    if (id == NONE && attribute->type == cgltf_attribute_type_position && !attribute->data->buffer_view)
      return model_fail(model, "%s: its %s lacks POSITION", block->place, DRACO);
    if (id == NONE) continue;
    if (!attribute->data->type || !attribute->data->component_type)
      return model_fail(model, "/accessors/%d has the wrong type for its use",
                        (int)(attribute->data - model->data->accessors));
    *bytes += (uint64_t)attribute->data->count * element_size(attribute->data);
    redirect(model, &attribute->data, &block->accessors[block->stream_count++], id);
  }
  return true;
}

static bool list_draco_mesh(Model *model, int index, bool host_decodes, uint64_t *bytes) {
  const cJSON *primitives = gltf_member(model_item_json(model, GLTF_MESHES, index), "primitives");
  int position = 0;
  for (const cJSON *item = primitives ? primitives->child : NULL; item; item = item->next, position++) {
    cgltf_primitive *primitive = &model->data->meshes[index].primitives[position];
    const cJSON *json = gltf_extension(item, DRACO);
    bool has_triangles =
        primitive->type >= cgltf_primitive_type_triangles && primitive->type <= cgltf_primitive_type_triangle_fan;
    if (!json || !has_triangles) continue;
    if (has_uncompressed_copy(primitive, gltf_member(json, "attributes")) && reads_fallback(model, DRACO, host_decodes))
      continue;
    if (!host_decodes) return refuse_compression(model, DRACO);
    CompressedBlock *block = add_block(model, DRACO, json);
    text_add(&TEXT_IN(block->place), "/meshes/%d/primitives/%d", index, position);
    if (!list_draco_primitive(model, primitive, block, bytes)) return false;
    if (*bytes > MAX_MODEL_BYTES) return count_model_bytes(model, *bytes);
  }
  return true;
}

static void describe_draco(const CompressedBlock *block, Text *json) {
  static const char *const ARRAY_TYPES[] = {
      [cgltf_component_type_r_8] = "INT8",     [cgltf_component_type_r_8u] = "UINT8",
      [cgltf_component_type_r_16] = "INT16",   [cgltf_component_type_r_16u] = "UINT16",
      [cgltf_component_type_r_32u] = "UINT32", [cgltf_component_type_r_32f] = "FLOAT32"};
  text_item(json, "\"codec\":\"draco\",\"attributes\":[");
  for (int i = 1; i < block->stream_count; i++) {
    const cgltf_accessor *accessor = &block->accessors[i].accessor;
    text_item(json, "{\"id\":%d,\"type\":%q,\"components\":%d,\"stride\":%d}", block->accessors[i].draco_id,
              ARRAY_TYPES[accessor->component_type], (int)cgltf_num_components(accessor->type), (int)accessor->stride);
  }
  text_add(json, "]");
}

// ---- Both

// What the file says that its blocks decode to is held against the limit here, before any is fetched or decoded. What
// they really decode to is counted as it comes.
bool list_compressed(Model *model, bool host_decodes) {
  const cgltf_data *data = model->data;
  size_t most = data->buffer_views_count;
  for (size_t i = 0; i < data->meshes_count; i++) most += data->meshes[i].primitives_count;
  model->blocks = MODEL_NEW(model, CompressedBlock, host_decodes ? most : 0);
  if (!model->blocks) return false;
  uint64_t bytes = 0;
  for (size_t i = 0; i < data->buffer_views_count; i++)
    if (!list_meshopt_view(model, i, host_decodes, &bytes)) return false;
  for (size_t i = 0; i < data->meshes_count; i++)
    if (!list_draco_mesh(model, i, host_decodes, &bytes)) return false;
  return bytes <= MAX_MODEL_BYTES - model->bytes || count_model_bytes(model, bytes);
}

bool model_has_compressed(const Model *model) { return model->blocks_done < model->block_count; }

bool model_describe_compressed(Model *model, Text *json, CamtexError *error) {
  assert(model_has_compressed(model) && !model->buffers_missing);
  model->error = error;
  const CompressedBlock *block = model->block_in_hand = &model->blocks[model->blocks_done];
  const uint8_t *source;
  size_t size;
  text_add(json, "{");
  if (block->view) {
    source = meshopt_source(model, block, &size);
    text_item(json, "\"codec\":\"meshopt\",\"count\":%d,\"stride\":%d,\"mode\":%q,\"filter\":%q",
              gltf_integer(block->json, "count", 0), gltf_integer(block->json, "byteStride", 0),
              gltf_string(block->json, "mode"), meshopt_filter(block->json));
  } else {
    const cgltf_buffer_view *view = &model->data->buffer_views[gltf_integer(block->json, "bufferView", 0)];
    source = view_bytes(model, view);
    size = view->size;
    describe_draco(block, json);
  }
  text_item(json, "\"address\":%d,\"size\":%d}", (int)(uintptr_t)source, (int)size);
  return source;
}

void *model_decoded_room(Model *model, size_t count, CamtexError *error) {
  assert(model_has_compressed(model));
  model->error = error;
  CompressedBlock *block = &model->blocks[model->blocks_done];
  DracoAccessor *draco = block->view ? NULL : &block->accessors[block->streams_done];
  size_t stride = draco ? draco->accessor.stride : (size_t)gltf_integer(block->json, "byteStride", 0);
  if (!count_model_bytes(model, (uint64_t)count * stride)) return NULL;
  cgltf_buffer_view *view = draco ? &draco->view : block->view;
  assert(view);
  view->size = count * stride;
  view->data = MODEL_NEW(model, char, view->size);
  if (!view->data) return NULL;
  if (draco) draco->accessor.count = count;
  if (++block->streams_done == block->stream_count) model->blocks_done++;
  return view->data;
}

bool model_refuse_compressed(Model *model, const char *cause, CamtexError *error) {
  const CompressedBlock *block = model->block_in_hand;
  assert(block);
  model->error = error;
  return model_fail(model, "%s: its %s data cannot be decoded: %s", block->place, block->extension, cause);
}
