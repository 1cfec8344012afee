#include "model/images.h"

#include "model/buffers.h"
#include "model/reader.h"

#include <string.h>

bool is_cutout(const cgltf_material *material) { return material && material->alpha_mode == cgltf_alpha_mode_mask; }

// The index as the file gives it, which may be out of range, or NONE.
static int stated_source(const cJSON *texture) {
  int source = gltf_integer(texture, "source", NONE);
  if (source == NONE) source = gltf_integer(gltf_extension(texture, "EXT_texture_webp"), "source", NONE);
  if (source == NONE) source = gltf_integer(gltf_extension(texture, "EXT_texture_avif"), "source", NONE);
  return source;
}

// Some exporters name a KTX2 image as a texture's own source.
static bool is_ktx2(const cJSON *image) {
  const char *type = gltf_string(image, "mimeType"), *uri = gltf_string(image, "uri");
  const char *ending = uri ? strrchr(uri, '.') : NULL;
  return (type && strcmp(type, "image/ktx2") == 0) || (ending && strcmp(ending, ".ktx2") == 0);
}

int texture_image(const Model *model, const cgltf_texture *texture) {
  if (!texture) return NONE;
  int source = stated_source(model_item_json(model, GLTF_TEXTURES, texture - model->data->textures));
  if (source == NONE || source >= model->document.counts[GLTF_IMAGES]) return NONE;
  return is_ktx2(model_item_json(model, GLTF_IMAGES, source)) ? NONE : source;
}

// In any format, also through an extension that camtex lacks.
static bool names_an_image(const cJSON *texture) {
  const cJSON *extensions = gltf_member(texture, "extensions");
  for (const cJSON *item = extensions ? extensions->child : NULL; item; item = item->next)
    if (gltf_member(item, "source")) return true;
  return gltf_member(texture, "source");
}

static bool check_source(Model *model, size_t texture) {
  int count = model->document.counts[GLTF_IMAGES];
  return stated_source(model_item_json(model, GLTF_TEXTURES, texture)) < count ||
         model_fail(model, "/textures/%d/source must be the index of one of the %d images", (int)texture, count);
}

// After a failure that is about this image. Returns whether the model goes on without it.
static bool forgive_image(Model *model, int index) {
  if (model->images[index].cuts_out) return false;
  model->images[index].skipped = true;
  return model_forgive(model, "the colour image goes without that texture");
}

static bool mark_image(Model *model, const cgltf_material *material) {
  const cgltf_texture *texture = base_texture(material)->texture;
  if (!texture) return true;
  ptrdiff_t position = texture - model->data->textures;
  if (is_cutout(material) && !names_an_image(model_item_json(model, GLTF_TEXTURES, position)))
    return model_fail(model, "/textures/%d is a cut-out's, and has no source", (int)position);
  if (is_cutout(material) && !check_source(model, position)) return false;
  int index = texture_image(model, texture);
  if (index == NONE) return true;
  model->images[index].needed = true;
  if (is_cutout(material)) model->images[index].cuts_out = true;
  return true;
}

static bool add_image_asset(Model *model, int index) {
  const cJSON *image = model_item_json(model, GLTF_IMAGES, index);
  const char *uri = gltf_string(image, "uri");
  int view = gltf_integer(image, "bufferView", NONE), view_count = model->document.counts[GLTF_BUFFER_VIEWS];
  ModelAsset asset = {.index = index, .image = true, .size = MAX_MODEL_BYTES};
  asset.optional = !model->images[index].cuts_out;
  if (uri) read_uri(model, uri, &asset);
  else if (view == NONE) model_fail(model, "/images/%d has no uri or bufferView", index);
  else if (view >= view_count)
    model_fail(model, "/images/%d/bufferView must be the index of one of the %d bufferViews", index, view_count);
  if (model->failed) return forgive_image(model, index);
  model->assets[model->asset_count++] = asset;
  return true;
}

bool list_images(Model *model) {
  const cgltf_data *data = model->data;
  int count = model->document.counts[GLTF_IMAGES];
  model->images = MODEL_NEW(model, ModelImage, count);
  if (!model->images) return false;
  for (size_t i = 0; i < data->meshes_count; i++)
    for (size_t k = 0; k < data->meshes[i].primitives_count; k++)
      if (!mark_image(model, data->meshes[i].primitives[k].material)) return false;
  for (size_t i = 0; i < data->textures_count; i++)
    if (!check_source(model, i) && !model_forgive(model, "the texture is ignored")) return false;
  for (int i = 0; i < count; i++)
    if (model->images[i].needed && !add_image_asset(model, i)) return false;
  return true;
}

bool locate_image(Model *model, ModelAsset *asset) {
  int index = gltf_integer(model_item_json(model, GLTF_IMAGES, asset->index), "bufferView", NONE);
  const cgltf_buffer_view *view = &model->data->buffer_views[index];
  asset->bytes = view_bytes(model, view);
  asset->size = view->size;
  if (!asset->bytes) forgive_image(model, asset->index);
  return asset->bytes;
}

void model_give_image(Model *model, int index, Image image) {
  image.optional = !model->images[index].cuts_out;
  model->images[index].pixels = image;
}

bool model_skip_image(Model *model, int index, const char *cause, CamtexError *error) {
  model->error = error;
  model->images[index].pixels = (Image){0};
  size_t length = strlen(cause);
  char clause[400] = "";
  text_append(&TEXT_IN(clause), cause, length && cause[length - 1] == '.' ? length - 1 : length);
  model_fail(model, "/images/%d: %s", index, clause);
  return forgive_image(model, index);
}
