// The files and images that a scene needs from its host: those that it names, and those that its models turn out to
// need. A function that fails sets the reader's error, placed at the URL that led to the asset.
#ifndef CAMTEX_SCENE_ASSETS_H
#define CAMTEX_SCENE_ASSETS_H

#include "camtex.h"
#include "model/model.h"
#include "scene/index.h"
#include "scene/placement.h"
#include "scene/read/reader.h"
#include "scene/table.h"

#include <stdbool.h>
#include <stddef.h>

typedef enum AssetKind {
  ASSET_IMAGE,
  ASSET_CODE,
  ASSET_MODEL,
  ASSET_MODEL_BUFFER,
  ASSET_MODEL_IMAGE,
} AssetKind;

typedef struct Asset {
  AssetKind kind;
  CamtexAsset request; // what the host is told, but for the place
  Node *url;           // in the scene's text, that names it or its model; NULL for a model opened by itself
  int index;           // among the scene's images or files of code, or among its model's buffers or images
  Model *owner;        // of a model's buffer or image
  Placement placement; // of an ASSET_MODEL. Its model is NULL until the file is provided
  bool optional;       // an image that its model can go without, or a file that an #include may mean
  bool provided;
} Asset;

// Set `reader` and `host_decodes`, and zero the rest.
typedef struct AssetList {
  Reader *reader;
  bool host_decodes; // as for camtex_model_open
  Asset *items;      // by id. Providing a file may add more, and so move them
  int count;
  int reference_count; // of the reader's, that have their asset
  int pixel_count;     // of all the images that have been provided
  Table models_by_url; // to their ids
} AssetList;

// Also frees the models.
void camtex_assets_free(AssetList *assets);

// Adds an asset for each file that the reader has listed since the last call. All the uses of a model share one.
bool camtex_assets_add_from_scene(AssetList *assets);
// Adds what a model that is opened by itself needs. That model stays the caller's.
bool camtex_assets_add_from_lone_model(AssetList *assets, Model *model);

// These are camtex_load_file and camtex_load_image. A wrong `id` is an `argument` error.
bool camtex_assets_provide_file(AssetList *assets, int id, const void *bytes, size_t size);
bool camtex_assets_provide_image(AssetList *assets, int id, int width, int height, const void *rgba);

// Fails if an asset that is not optional has not been provided.
bool camtex_assets_check_complete(const AssetList *assets);

// The model that the scene names by `url`, once it has been provided.
Placement *camtex_assets_find_model(AssetList *assets, const char *url);

// Gives the error that is already set the place of the asset's URL, if it has one. Returns false.
bool camtex_assets_locate_error(const AssetList *assets, const Asset *asset);

#endif
