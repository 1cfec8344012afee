// A model's container, and the buffers and images that it needs.
#include "scene/gltf/reader.h"

#include <string.h>

static bool starts_with(const char *text, const char *start) { return strncmp(text, start, strlen(start)) == 0; }

static bool is_glb(const char *bytes, size_t size) { return size >= 4 && memcmp(bytes, "glTF", 4) == 0; }

// A .gltf has a top-level "asset", as no scene has. With sorted keys, "accessors" may be all that is left of it.
bool model_sniff(const void *bytes, size_t size) {
  const char *text = bytes;
  int depth = 0;
  for (size_t i = 0; i < size && text[i] != '/'; i++) { // only a scene has comments
    depth += (text[i] == '{' || text[i] == '[') - (text[i] == '}' || text[i] == ']');
    if (text[i] != '"') continue;
    if (depth == 1 && size - i > 11 && (starts_with(text + i, "\"asset\"") || starts_with(text + i, "\"accessors\"")))
      return true;
    for (i++; i < size && text[i] != '"'; i++) i += text[i] == '\\';
  }
  return is_glb(text, size);
}

static bool count_bytes(Model *model, size_t size) {
  if (size > MAX_MODEL_BYTES - model->bytes) return model_limit(model, "MiB for a model with its buffers", 256);
  model->bytes += size;
  return true;
}

// The copy ends with a zero byte.
static char *copy_bytes(Model *model, const void *bytes, size_t size) {
  char *copy = MODEL_NEW(model, char, size + 1);
  return copy ? memcpy(copy, bytes, size) : NULL;
}

static uint32_t word_at(const char *bytes, size_t offset) {
  uint32_t word;
  memcpy(&word, bytes + offset, 4);
  return word;
}

// The container is read here because cgltf's sums of its lengths can wrap where size_t has 32 bits.
static bool parse_file(Model *model, const char *bytes, size_t size) {
  const char *json = bytes, *bin = NULL;
  size_t json_size = size, bin_size = 0;
  if (is_glb(bytes, size)) {
    if (size >= 8 && word_at(bytes, 4) != 2) return model_fail(model, "it is not glTF 2.0");
    if (size < 20 || word_at(bytes, 8) > size) return model_fail(model, "the file is cut short at %d bytes", (int)size);
    json = bytes + 20, json_size = word_at(bytes, 12);
    bool sound = json_size <= size - 20 && memcmp(bytes + 16, "JSON", 4) == 0;
    size_t rest = size - 20 - json_size;
    if (sound && rest >= 8 && memcmp(json + json_size + 4, "BIN", 4) == 0) {
      bin = json + json_size + 8, bin_size = word_at(json, json_size);
      sound = bin_size <= rest - 8;
    }
    if (!sound) return model_fail(model, "its chunks do not fit the file");
  } else if (size >= 3 && memcmp(json, "\xEF\xBB\xBF", 3) == 0) {
    json += 3, json_size -= 3;
  }
  json = copy_bytes(model, json, json_size);
  if (!json || !parse_gltf(model, json, json_size)) return false;
  model->data->bin = bin, model->data->bin_size = bin_size;
  const char *version = model->data->asset.version;
  return (version && starts_with(version, "2.")) || model_fail(model, "it is not glTF 2.0");
}

static bool check_extensions(Model *model) {
  // camtex lights the colour image in its own way, so it can do without the last two.
  static const char *const SUPPORTED[] = {"KHR_mesh_quantization",
                                          "EXT_mesh_gpu_instancing",
                                          "KHR_texture_transform",
                                          "EXT_texture_webp",
                                          "KHR_materials_pbrSpecularGlossiness",
                                          "KHR_materials_unlit",
                                          "KHR_lights_punctual"};
  for (size_t i = 0; i < model->data->extensions_required_count; i++) {
    const char *name = model->data->extensions_required[i];
    for (int k = 0; strcmp(SUPPORTED[k], name) != 0;)
      if (++k == COUNT_OF(SUPPORTED)) return refuse_extension(model, name);
  }
  return true;
}

// Fills in `url`, or for base64 data `bytes` and `size`.
static bool read_uri(Model *model, char *uri, ModelAsset *asset) {
  if (!unescape(model, uri)) return false;
  const char *comma = starts_with(uri, "data:") ? strchr(uri, ',') : NULL;
  if (!comma || comma - uri < 12 || !starts_with(comma - 7, ";base64")) {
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

static bool check_buffer(Model *model, int index, size_t size) {
  size_t stated = model->data->buffers[index].size;
  return size >= stated ||
         model_fail(model, "/buffers/%d has %d bytes, but its byteLength is %d", index, (int)size, (int)stated);
}

static bool list_buffers(Model *model) {
  const cgltf_data *data = model->data;
  size_t spare = MAX_MODEL_BYTES - model->bytes;
  for (int i = 0; i < (int)data->buffers_count; i++) {
    cgltf_buffer *buffer = &data->buffers[i];
    ModelAsset asset = {.index = i};
    if (buffer->uri) {
      if (!read_uri(model, buffer->uri, &asset)) return false;
    } else if (i == 0 && data->bin) {
      asset.size = data->bin_size;
      asset.bytes = copy_bytes(model, data->bin, asset.size);
      if (!asset.bytes) return false;
    } else {
      return model_fail(model, "/buffers/%d is missing: it has no uri, and is not in the file", i);
    }
    if (asset.url) {
      if (buffer->size > spare) return count_bytes(model, SIZE_MAX);
      asset.size = spare;
      spare -= buffer->size;
      model->assets[model->asset_count++] = asset;
      model->buffers_missing++;
    } else if (!check_buffer(model, i, asset.size)) {
      return false;
    }
    buffer->data = (void *)asset.bytes;
  }
  for (int i = 0; i < (int)data->buffer_views_count; i++) {
    const cgltf_buffer_view *view = &data->buffer_views[i];
    if ((uint64_t)view->offset + view->size > view->buffer->size)
      return model_fail(model, "/bufferViews/%d runs past the end of its buffer", i);
  }
  return true;
}

static bool list_image(Model *model, const cgltf_material *material) {
  const cgltf_data *data = model->data;
  const cgltf_texture *texture = base_texture(material)->texture;
  int index = texture_image(model, texture);
  if (index == NONE) return true;
  if (index >= (int)data->images_count)
    return model_fail(model, "/textures/%d has no such source", (int)(texture - data->textures));
  if (model->images[index].needed) return true;
  model->images[index].needed = true;
  ModelAsset *asset = &model->assets[model->asset_count++];
  *asset = (ModelAsset){.index = index, .image = true, .size = MAX_MODEL_BYTES};
  const cgltf_image *image = &data->images[index];
  if (image->uri) return read_uri(model, image->uri, asset);
  return image->buffer_view || model_fail(model, "/images/%d has no uri or bufferView", index);
}

static bool list_assets(Model *model) {
  const cgltf_data *data = model->data;
  model->assets = MODEL_NEW(model, ModelAsset, data->buffers_count + data->images_count);
  model->images = MODEL_NEW(model, ModelImage, data->images_count);
  if (model->failed || !list_buffers(model)) return false;
  for (size_t i = 0; i < data->meshes_count; i++)
    for (size_t k = 0; k < data->meshes[i].primitives_count; k++)
      if (!list_image(model, data->meshes[i].primitives[k].material)) return false;
  return true;
}

Model *model_open(const char *name, const void *bytes, size_t size, CamtexError *error) {
  Model *model = NEW(Model, 1);
  if (!model) {
    fail_memory(error);
    return NULL;
  }
  model->name = name;
  model->error = error;
  if (count_bytes(model, size) && parse_file(model, bytes, size) && check_extensions(model) && list_assets(model))
    return model;
  model_free(model);
  return NULL;
}

void model_free(Model *model) {
  if (!model) return;
  pool_free(&model->pool);
  mem_free(model->parts);
  mem_free(model);
}

bool model_next_asset(Model *model, ModelAsset *asset) {
  if (model->assets_asked == model->asset_count) return false;
  *asset = model->assets[model->assets_asked];
  if (!asset->url && !asset->bytes) {
    if (model->buffers_missing) return false;
    const cgltf_buffer_view *view = model->data->images[asset->index].buffer_view;
    asset->bytes = (const char *)view->buffer->data + view->offset;
    asset->size = view->size;
  }
  model->assets_asked++;
  return true;
}

bool model_give_buffer(Model *model, int index, const void *bytes, size_t size, CamtexError *error) {
  model->error = error;
  cgltf_buffer *buffer = &model->data->buffers[index];
  if (buffer->data) return true;
  if (!check_buffer(model, index, size) || !count_bytes(model, buffer->size)) return false;
  buffer->data = copy_bytes(model, bytes, buffer->size);
  if (buffer->data) model->buffers_missing--;
  return buffer->data;
}

void model_give_image(Model *model, int index, Image image) { model->images[index].pixels = image; }
