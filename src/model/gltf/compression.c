// The list of a model's compressed blocks, and the host's way through it. meshopt.c and draco.c know the two codecs.
#include "model/gltf/compression.h"

#include "base/json_writer.h"
#include "model/gltf/block.h"
#include "model/gltf/budget.h"
#include "model/gltf/draco.h"
#include "model/gltf/extensions.h"
#include "model/gltf/meshopt.h"
#include "model/gltf/report.h"

#include <assert.h>
#include <stdint.h>
#include <stdio.h>

// ---- Listing

typedef struct Listing {
  Model *model;
  bool host_decodes;
  uint64_t decoded_bytes; // that the file states for the blocks so far
} Listing;

// A file that does not require the extension vouches for its uncompressed copy, which is exact and needs no decoder.
static bool prefers_fallback(const Listing *listing, const CompressedBlock *block) {
  return !listing->host_decodes || !camtex_gltf_requires_extension(listing->model, block->extension);
}

// Returns the model's copy of the block, or NULL if the host cannot decode it.
static CompressedBlock *add_block(const Listing *listing, const CompressedBlock *block) {
  Model *model = listing->model;
  if (!listing->host_decodes) {
    camtex_gltf_fail(model,
                     "it needs a decoder for %s, which camtex has in JavaScript but not in C. "
                     "Convert it: npx @gltf-transform/cli copy in.glb out.glb",
                     block->extension);
    return NULL;
  }
  model->blocks[model->block_count] = *block;
  return &model->blocks[model->block_count++];
}

static bool list_buffer_view(Listing *listing, int index) {
  Model *model = listing->model;
  CompressedBlock found;
  if (!camtex_gltf_meshopt_find_block(model, index, &found)) return true;
  if (camtex_gltf_meshopt_has_fallback(model, &found) && prefers_fallback(listing, &found)) return true;

  const CompressedBlock *block = add_block(listing, &found);
  return block && camtex_gltf_meshopt_prepare(model, block, &listing->decoded_bytes);
}

static bool list_primitive(Listing *listing, int mesh, int index, const cJSON *json) {
  Model *model = listing->model;
  cgltf_primitive *primitive = &model->data->meshes[mesh].primitives[index];
  CompressedBlock found;
  if (!camtex_gltf_draco_find_block(primitive, json, &found)) return true;
  if (camtex_gltf_draco_has_fallback(primitive, &found) && prefers_fallback(listing, &found)) return true;

  snprintf(found.path, sizeof found.path, "/meshes/%d/primitives/%d", mesh, index);
  CompressedBlock *block = add_block(listing, &found);
  if (!block || !camtex_gltf_draco_prepare(model, primitive, block, &listing->decoded_bytes)) return false;
  return listing->decoded_bytes <= MAX_MODEL_BYTES || camtex_gltf_fail_input_size(model);
}

static bool list_mesh(Listing *listing, int mesh) {
  const cJSON *primitives =
      camtex_gltf_member(camtex_gltf_item(&listing->model->document, GLTF_MESHES, mesh), "primitives");
  int index = 0;
  const cJSON *json;
  cJSON_ArrayForEach(json, primitives) {
    if (!list_primitive(listing, mesh, index++, json)) return false;
  }
  return true;
}

// What the file says that its blocks decode to is held against the limit here, before any is fetched or decoded. What
// they really decode to is counted as it comes.
bool camtex_gltf_list_compressed(Model *model, bool host_decodes) {
  const cgltf_data *data = model->data;
  size_t most_blocks = data->buffer_views_count;
  for (size_t i = 0; i < data->meshes_count; i++) most_blocks += data->meshes[i].primitives_count;
  model->blocks = GLTF_NEW(model, CompressedBlock, host_decodes ? most_blocks : 0);
  if (!model->blocks) return false;

  // Buffer views come first, because a Draco block may lie in one that is itself compressed.
  Listing listing = {.model = model, .host_decodes = host_decodes};
  for (int i = 0; i < (int)data->buffer_views_count; i++)
    if (!list_buffer_view(&listing, i)) return false;
  for (int i = 0; i < (int)data->meshes_count; i++)
    if (!list_mesh(&listing, i)) return false;
  return camtex_gltf_check_input_bytes(model, listing.decoded_bytes);
}

// A view that is to be decoded reads its block's buffer, and not its own.
const bool *camtex_gltf_find_used_buffers(Model *model) {
  const cgltf_data *data = model->data;
  bool *is_used = GLTF_NEW(model, bool, data->buffers_count);
  if (!is_used) return NULL;

  int next_block = 0; // the views' blocks come first, in the order of the views
  for (size_t i = 0; i < data->buffer_views_count; i++) {
    const cgltf_buffer_view *view = &data->buffer_views[i];
    bool is_decoded = next_block < model->block_count && model->blocks[next_block].view == view;
    if (is_decoded) is_used[camtex_gltf_meshopt_buffer(&model->blocks[next_block++])] = true;
    else is_used[view->buffer - data->buffers] = true;
  }
  return is_used;
}

// ---- Decoding

static CompressedBlock *current_block(const Model *model) {
  assert(model->blocks_done < model->block_count && model->buffers_missing == 0);
  return &model->blocks[model->blocks_done];
}

bool camtex_gltf_describe_block(Model *model, Text *json) {
  const CompressedBlock *block = current_block(model);
  model->described_block = block;

  size_t size;
  const uint8_t *source = block->codec == CODEC_MESHOPT ? camtex_gltf_meshopt_source(model, block, &size)
                                                        : camtex_gltf_draco_source(model, block, &size);
  if (!source) return false;

  camtex_json_begin_object(json, NULL);
  if (block->codec == CODEC_MESHOPT) camtex_gltf_meshopt_describe(block, json);
  else camtex_gltf_draco_describe(block, json);
  // The module's memory is at most 2 GB, so an address fits an int.
  camtex_json_write_int(json, "address", (int)(uintptr_t)source);
  camtex_json_write_int(json, "size", (int)size);
  camtex_json_end_object(json);
  return true;
}

static void *allocate_view(Model *model, cgltf_buffer_view *view, size_t count, size_t stride) {
  if (!camtex_gltf_count_input_bytes(model, (uint64_t)count * stride)) return NULL;
  view->size = count * stride;
  view->data = GLTF_NEW(model, char, view->size);
  return view->data;
}

void *camtex_gltf_allocate_stream(Model *model, size_t count) {
  CompressedBlock *block = current_block(model);
  assert(block->streams_done < block->stream_count);

  void *room;
  if (block->codec == CODEC_MESHOPT) {
    room = allocate_view(model, block->view, count, camtex_gltf_meshopt_stride(block));
  } else {
    DecodedAccessor *stream = &block->accessors[block->streams_done];
    room = allocate_view(model, &stream->view, count, stream->accessor.stride);
    if (room) stream->accessor.count = count;
  }
  if (!room) return NULL;

  block->streams_done++;
  if (block->streams_done == block->stream_count) model->blocks_done++;
  return room;
}

bool camtex_gltf_refuse_block(Model *model, const char *cause) {
  const CompressedBlock *block = model->described_block;
  assert(block);
  return camtex_gltf_fail(model, "%s: its %s data cannot be decoded: %s", block->path, block->extension, cause);
}
