// The entry points of the glTF reader, whose stages are in gltf/. Each call that can fail first records where its
// errors go, so that the stages need to pass only the model.
#include "model/model.h"

#include "base/error.h"
#include "model/formats.h"
#include "model/gltf/budget.h"
#include "model/gltf/buffers.h"
#include "model/gltf/camera.h"
#include "model/gltf/clip.h"
#include "model/gltf/compression.h"
#include "model/gltf/container.h"
#include "model/gltf/images.h"
#include "model/gltf/parser.h"
#include "model/gltf/parts.h"
#include "model/gltf/report.h"
#include "model/gltf/state.h"

#include <assert.h>

// ---- Opening

bool camtex_model_sniff(const void *bytes, size_t size) { return camtex_gltf_sniff(bytes, size); }

// Compression comes first, because it decides which buffers are read.
static bool list_assets(Model *model, const GltfChunks *chunks, bool host_decodes) {
  const int *counts = model->document.counts;
  model->assets = GLTF_NEW(model, ModelAsset, counts[GLTF_BUFFERS] + counts[GLTF_IMAGES]);
  if (!model->assets) return false;
  if (model->has_rare_extension && !camtex_gltf_list_compressed(model, host_decodes)) return false;

  const bool *is_buffer_used = camtex_gltf_find_used_buffers(model);
  return is_buffer_used && camtex_gltf_list_buffers(model, is_buffer_used, chunks->binary, chunks->binary_size) &&
         camtex_gltf_list_images(model);
}

static bool read_file(Model *model, const char *bytes, size_t size, bool host_decodes) {
  OtherFormat other;
  if (!camtex_model_recognize_other_format(bytes, size, &other, model->error)) return false;
  if (other.name) return camtex_gltf_fail(model, "it is %s, not glTF. %s", other.name, other.advice);

  GltfChunks chunks;
  return camtex_gltf_count_input_bytes(model, size) && camtex_gltf_split_chunks(model, bytes, size, &chunks) &&
         camtex_gltf_parse(model, chunks.json, chunks.json_size) && list_assets(model, &chunks, host_decodes);
}

Model *camtex_model_open(const char *name, const void *bytes, size_t size, bool host_decodes, CamtexError *error) {
  Model *model = NEW(Model, 1);
  if (!model) {
    camtex_fail_memory(error);
    return NULL;
  }
  model->name = name;
  model->error = error;

  if (read_file(model, bytes, size, host_decodes)) return model;
  camtex_model_free(model);
  return NULL;
}

void camtex_model_free(Model *model) {
  if (!model) return;
  camtex_mem_free(model->content.parts);
  camtex_mem_free(model->content.meshes);
  camtex_mem_free(model->content.materials);
  camtex_mem_free(model->content.images);
  camtex_pool_free(&model->pool);
  camtex_mem_free(model);
}

// ---- Messages

const char *camtex_model_name(const Model *model) { return model->name; }

const char *camtex_model_next_notice(Model *model) {
  return model->notices_taken < model->notice_count ? model->notices[model->notices_taken++] : NULL;
}

bool camtex_model_fail_limit(Model *model, int limit, const char *what, CamtexError *error) {
  model->error = error;
  return camtex_gltf_fail_limit(model, limit, what);
}

// ---- Buffers and images

bool camtex_model_next_asset(Model *model, ModelAsset *asset) {
  while (model->assets_taken < model->asset_count && !model->failed) {
    *asset = model->assets[model->assets_taken];
    bool is_in_buffer_view = !asset->url && !asset->bytes;
    if (is_in_buffer_view && model->buffers_missing > 0) return false;

    model->assets_taken++;
    if (!is_in_buffer_view || camtex_gltf_locate_image(model, asset)) return true;
  }
  return false;
}

bool camtex_model_failed(const Model *model) { return model->failed; }

bool camtex_model_give_buffer(Model *model, int index, const void *bytes, size_t size, CamtexError *error) {
  model->error = error;
  model->failed = false; // this may be a second try
  return camtex_gltf_store_buffer(model, index, bytes, size);
}

void camtex_model_give_image(Model *model, int index, Image image) { camtex_gltf_store_image(model, index, image); }

bool camtex_model_skip_image(Model *model, int index, const char *cause, CamtexError *error) {
  model->error = error;
  return camtex_gltf_skip_image(model, index, cause);
}

// ---- Compressed geometry

bool camtex_model_has_compressed(const Model *model) { return model->blocks_done < model->block_count; }

bool camtex_model_describe_compressed(Model *model, Text *json, CamtexError *error) {
  model->error = error;
  return camtex_gltf_describe_block(model, json);
}

void *camtex_model_decoded_room(Model *model, size_t count, CamtexError *error) {
  model->error = error;
  return camtex_gltf_allocate_stream(model, count);
}

bool camtex_model_refuse_compressed(Model *model, const char *cause, CamtexError *error) {
  model->error = error;
  return camtex_gltf_refuse_block(model, cause);
}

// ---- Content and clips

const ModelContent *camtex_model_build(Model *model, Pool *output, int max_parts, CamtexError *error) {
  assert(output && !model->output);
  model->error = error;
  model->output = output;
  model->max_parts = max_parts;
  return camtex_gltf_build_parts(model) && camtex_gltf_choose_camera(model) ? &model->content : NULL;
}

int camtex_model_clip_count(const Model *model) { return (int)model->data->animations_count; }

int camtex_model_find_clip(Model *model, ClipQuery query, CamtexError *error) {
  model->error = error;
  return camtex_gltf_find_clip(model, query);
}

bool camtex_model_play(Model *model, Playback playback, ModelAnimations *animations, CamtexError *error) {
  assert(model->output && playback.clip_count > 0);
  model->error = error;
  return camtex_gltf_play_clips(model, playback, animations);
}
