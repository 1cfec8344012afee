// Lists a scene's assets, and takes each from the host within its limits.
#include "scene/assets.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/none.h"
#include "base/text.h"
#include "scene/json/encoding.h"
#include "scene/read/code.h"

#include <assert.h>
#include <string.h>

enum { MAX_ASSETS = 4096, MAX_IMAGE_FILE_BYTES = 256 << 20 };
enum { MAX_IMAGE_PIXELS = 4 * MAX_IMAGE_SIDE * MAX_IMAGE_SIDE }; // in all images together
enum { BYTES_PER_PIXEL = 4 };
enum { MODEL_NAMESPACE = 0 }; // AssetList.models_by_url has only one

void camtex_assets_free(AssetList *assets) {
  for (int i = 0; i < assets->count; i++) camtex_model_free(assets->items[i].placement.model);
  camtex_mem_free(assets->items);
  camtex_table_free(&assets->models_by_url);
}

bool camtex_assets_locate_error(const AssetList *assets, const Asset *asset) {
  if (asset->url) camtex_reader_place_error(assets->reader, asset->url);
  return false;
}

// ---- Listing

static bool add_asset(AssetList *assets, Asset asset) {
  CamtexError *error = assets->reader->error;
  if (assets->count == MAX_ASSETS) {
    camtex_fail(error, CAMTEX_LIMIT, "The limit is %d files and images.", MAX_ASSETS);
    return camtex_assets_locate_error(assets, &asset);
  }
  if (!RESERVE(assets->items, assets->count + 1)) return camtex_fail_memory(error);

  asset.request.id = assets->count++;
  assets->items[asset.request.id] = asset;
  return true;
}

// Adds what the model has come to need since the last call. `model_id` is the asset of its own file, against which its
// URLs are resolved, and `url` names that file. For a model opened by itself they are NONE and NULL.
static bool add_from_model(AssetList *assets, Model *model, int model_id, Node *url) {
  ModelAsset next;
  while (camtex_model_next_asset(model, &next)) {
    if (next.optional && assets->count == MAX_ASSETS) {
      const char *cause = "it is over the limit of files and images";
      if (!camtex_model_skip_image(model, next.index, cause, assets->reader->error)) return false;
      continue;
    }
    Asset asset = {
        .kind = next.image ? ASSET_MODEL_IMAGE : ASSET_MODEL_BUFFER,
        .request = {.image = next.image, .url = next.url, .base = model_id, .bytes = next.bytes, .size = next.size},
        .url = url,
        .index = next.index,
        .owner = model,
        .optional = next.optional,
    };
    if (!add_asset(assets, asset)) return false;
  }
  return !camtex_model_failed(model);
}

bool camtex_assets_add_from_lone_model(AssetList *assets, Model *model) {
  return add_from_model(assets, model, NONE, NULL);
}

static bool add_named_file(AssetList *assets, const Reference *reference, AssetKind kind, size_t max_bytes) {
  const char *url = reference->include ? reference->include : reference->url->valuestring;
  Asset asset = {
      .kind = kind,
      .optional = reference->include != NULL,
      .request = {.image = kind == ASSET_IMAGE, .url = url, .base = NONE, .size = max_bytes},
      .url = reference->url,
      .index = reference->index,
  };
  return add_asset(assets, asset);
}

// The reader lists an image or a file of code once, but a model once for each object that uses it.
static bool add_named_model(AssetList *assets, const Reference *reference) {
  const char *url = reference->url->valuestring;
  if (camtex_table_get(&assets->models_by_url, MODEL_NAMESPACE, url) != NONE) return true;
  if (!camtex_table_set(&assets->models_by_url, MODEL_NAMESPACE, url, assets->count))
    return camtex_fail_memory(assets->reader->error);
  return add_named_file(assets, reference, ASSET_MODEL, MAX_MODEL_BYTES);
}

static bool add_from_reference(AssetList *assets, const Reference *reference) {
  if (reference->kind == NAME_IMAGE) return add_named_file(assets, reference, ASSET_IMAGE, MAX_IMAGE_FILE_BYTES);
  if (reference->kind == NAME_CODE) return add_named_file(assets, reference, ASSET_CODE, MAX_SOURCE_BYTES);
  assert(reference->kind == NAME_MODEL);
  return add_named_model(assets, reference);
}

bool camtex_assets_add_from_scene(AssetList *assets) {
  const Reader *reader = assets->reader;
  for (; assets->reference_count < reader->reference_count; assets->reference_count++)
    if (!add_from_reference(assets, &reader->references[assets->reference_count])) return false;
  return true;
}

// ---- Files

// NULL, with an error, unless the host may provide such an asset. It may not once the load has given its scene away.
static Asset *find_awaited(const AssetList *assets, int id, bool image) {
  if (assets->reader->scene && id >= 0 && id < assets->count) {
    Asset *asset = &assets->items[id];
    if (!asset->provided && asset->request.image == image) return asset;
  }
  camtex_fail(assets->reader->error, CAMTEX_ARGUMENT, "The load is not waiting for %s with id %d.",
              image ? "an image" : "a file", id);
  return NULL;
}

static bool take_code(AssetList *assets, const Asset *asset, const void *bytes, size_t size) {
  Reader *reader = assets->reader;
  int capped_size = size > MAX_SOURCE_BYTES ? MAX_SOURCE_BYTES + 1 : (int)size; // so that it fits an int
  if (!camtex_reader_check_limit(reader, asset->url, capped_size, MAX_SOURCE_BYTES, "bytes in a shader file"))
    return false;

  Text text = {0};
  const char *copy = NULL;
  CamtexError *error = reader->error;
  if (camtex_encoding_decode_code(bytes, size, &text, error)) {
    copy = camtex_reader_copy(reader, text.data);
  } else if (error->code == CAMTEX_SYNTAX) {
    // A `syntax` error would point into the scene's own text.
    camtex_fail(error, CAMTEX_ASSET, "%s: %s", asset->request.url, error->message);
  }
  camtex_text_free(&text);
  return copy && camtex_code_provide_file(reader, asset->index, asset->url, copy, asset->optional) &&
         camtex_assets_add_from_scene(assets);
}

// A second try finds the model already open if the first failed while adding what it needs.
static bool take_model(AssetList *assets, Asset *asset, const void *bytes, size_t size) {
  if (!asset->placement.model) {
    // As a name, a data URL would crowd the cause out of every message.
    const char *url = asset->request.url;
    const char *name = text_starts_with(url, "data:") ? "The model" : url;
    asset->placement.model = camtex_model_open(name, bytes, size, assets->host_decodes, assets->reader->error);
    if (!asset->placement.model) return false;
  }
  return add_from_model(assets, asset->placement.model, asset->request.id, asset->url);
}

static bool take_file(AssetList *assets, Asset *asset, const void *bytes, size_t size) {
  if (asset->kind == ASSET_CODE) return take_code(assets, asset, bytes, size);
  if (asset->kind == ASSET_MODEL) return take_model(assets, asset, bytes, size);

  assert(asset->kind == ASSET_MODEL_BUFFER);
  return camtex_model_give_buffer(asset->owner, asset->index, bytes, size, assets->reader->error) &&
         add_from_model(assets, asset->owner, asset->request.base, asset->url);
}

bool camtex_assets_provide_file(AssetList *assets, int id, const void *bytes, size_t size) {
  Asset *asset = find_awaited(assets, id, false);
  if (!asset) return false;
  bool ok = take_file(assets, asset, bytes, size);

  asset = &assets->items[id]; // the list may have moved
  asset->provided = ok;
  return ok || camtex_assets_locate_error(assets, asset);
}

// ---- Images

static bool check_image_size(const AssetList *assets, int width, int height) {
  CamtexError *error = assets->reader->error;
  bool is_empty = width < 1 || height < 1;
  if (is_empty || width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE) {
    return camtex_fail(error, is_empty ? CAMTEX_ASSET : CAMTEX_LIMIT,
                       "An image is %d x %d, and a side must be from 1 to %d pixels.", width, height, MAX_IMAGE_SIDE);
  }
  if (width * height > MAX_IMAGE_PIXELS - assets->pixel_count)
    return camtex_fail(error, CAMTEX_LIMIT, "The limit is %d pixels in all images together.", MAX_IMAGE_PIXELS);
  return true;
}

bool camtex_assets_provide_image(AssetList *assets, int id, int width, int height, const void *rgba) {
  Asset *asset = find_awaited(assets, id, true);
  if (!asset) return false;
  if (!check_image_size(assets, width, height)) return camtex_assets_locate_error(assets, asset);

  Image image = {.width = width, .height = height, .asset = id};
  if (rgba) {
    void *copy = camtex_reader_alloc(assets->reader, width * height, BYTES_PER_PIXEL);
    if (!copy) return false;
    image.rgba = memcpy(copy, rgba, (size_t)width * height * BYTES_PER_PIXEL);
  }

  if (asset->kind == ASSET_MODEL_IMAGE) camtex_model_give_image(asset->owner, asset->index, image);
  else assets->reader->scene->images[asset->index] = image;
  assets->pixel_count += width * height;
  asset->provided = true;
  return true;
}

// ---- When all are in

bool camtex_assets_check_complete(const AssetList *assets) {
  for (int i = 0; i < assets->count; i++) {
    const Asset *asset = &assets->items[i];
    if (asset->provided || asset->optional) continue;
    camtex_fail(assets->reader->error, CAMTEX_ASSET, "The scene needs %s, which was not provided.",
                asset->request.url ? asset->request.url : "an image decoded");
    return camtex_assets_locate_error(assets, asset);
  }
  return true;
}

Placement *camtex_assets_find_model(AssetList *assets, const char *url) {
  int id = camtex_table_get(&assets->models_by_url, MODEL_NAMESPACE, url);
  assert(id != NONE && assets->items[id].placement.model);
  return &assets->items[id].placement;
}
