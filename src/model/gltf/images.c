// Decides which images a model needs, takes them from the host, and pairs them with their samplers.
#include "model/gltf/images.h"

#include "base/none.h"
#include "model/gltf/budget.h"
#include "model/gltf/buffers.h"
#include "model/gltf/report.h"

#include <assert.h>
#include <string.h>

// glTF's samplers use OpenGL's constants.
enum { GL_NEAREST = 9728, GL_CLAMP_TO_EDGE = 33071, GL_MIRRORED_REPEAT = 33648 };

enum { WRAP_MODE_COUNT = WRAP_MIRROR + 1 };

// The most of a host's reason that a message quotes.
enum { MAX_CAUSE_LENGTH = 399 };

// The content's copy of an image, for one way of sampling it.
typedef struct SampledImage {
  bool exists;
  int index;
} SampledImage;

typedef struct GltfImage {
  bool needed;           // a primitive shows it
  bool needed_by_cutout; // so it is not optional
  bool skipped;          // a notice has said why it is missing
  Image pixels;          // its width is 0 until the host provides it
  SampledImage linear[WRAP_MODE_COUNT][WRAP_MODE_COUNT], nearest[WRAP_MODE_COUNT][WRAP_MODE_COUNT]; // by U and V wrap
} GltfImage;

bool camtex_gltf_is_cutout(const cgltf_material *material) {
  return material && material->alpha_mode == cgltf_alpha_mode_mask;
}

const cgltf_texture_view *camtex_gltf_base_texture(const cgltf_material *material) {
  static const cgltf_texture_view NO_TEXTURE = {0};
  if (!material) return &NO_TEXTURE;
  return material->has_pbr_specular_glossiness ? &material->pbr_specular_glossiness.diffuse_texture
                                               : &material->pbr_metallic_roughness.base_color_texture;
}

static GltfImage *image_at(const Model *model, int index) {
  assert(index >= 0 && index < model->document.counts[GLTF_IMAGES]);
  return &model->images[index];
}

// Call it after a failure that concerns this image. Returns whether the model goes on without the image.
static bool drop_image_if_optional(Model *model, int index) {
  GltfImage *image = image_at(model, index);
  if (image->needed_by_cutout) return false;
  image->skipped = true;
  return camtex_gltf_downgrade_to_notice(model, "the colour image goes without that texture");
}

// ---- From a texture to its image

static int texture_index(const Model *model, const cgltf_texture *texture) {
  return (int)(texture - model->data->textures);
}

// The index as the file gives it, which may be out of range, or NONE.
static int stated_source(const Model *model, int texture) {
  const cJSON *json = camtex_gltf_item(&model->document, GLTF_TEXTURES, texture);
  int source = camtex_gltf_integer(json, "source", NONE);
  if (source == NONE) source = camtex_gltf_integer(camtex_gltf_extension(json, "EXT_texture_webp"), "source", NONE);
  if (source == NONE) source = camtex_gltf_integer(camtex_gltf_extension(json, "EXT_texture_avif"), "source", NONE);
  return source;
}

// Some exporters name a KTX2 image as a texture's own source, and not through KHR_texture_basisu.
static bool is_ktx2(const cJSON *image) {
  if (camtex_gltf_string_equals(image, "mimeType", "image/ktx2")) return true;
  const char *uri = camtex_gltf_string(image, "uri");
  const char *suffix = uri ? strrchr(uri, '.') : NULL;
  return suffix && strcmp(suffix, ".ktx2") == 0;
}

// NONE if the texture has no image in a format that browsers decode.
static int decodable_source(const Model *model, int texture) {
  int source = stated_source(model, texture);
  if (source == NONE || source >= model->document.counts[GLTF_IMAGES]) return NONE;
  return is_ktx2(camtex_gltf_item(&model->document, GLTF_IMAGES, source)) ? NONE : source;
}

// Whether the texture names an image in any format, even through an extension that camtex lacks.
static bool has_any_source(const Model *model, int texture) {
  const cJSON *json = camtex_gltf_item(&model->document, GLTF_TEXTURES, texture);
  const cJSON *extensions = camtex_gltf_member(json, "extensions");
  const cJSON *extension;
  cJSON_ArrayForEach(extension, extensions) {
    if (camtex_gltf_member(extension, "source")) return true;
  }
  return camtex_gltf_member(json, "source") != NULL;
}

static bool check_source_range(Model *model, int texture) {
  int count = model->document.counts[GLTF_IMAGES];
  if (stated_source(model, texture) < count) return true;
  return camtex_gltf_fail(model, "/textures/%d/source must be the index of one of the %d images", texture, count);
}

// ---- Asking the host

static bool mark_needed_image(Model *model, const cgltf_material *material) {
  const cgltf_texture_view *view = camtex_gltf_base_texture(material);
  if (!view->texture) return true;
  int texture = texture_index(model, view->texture);

  if (camtex_gltf_is_cutout(material)) {
    if (!has_any_source(model, texture))
      return camtex_gltf_fail(model, "/textures/%d is a cut-out's, and has no source", texture);
    if (!check_source_range(model, texture)) return false;
  }

  int source = decodable_source(model, texture);
  if (source == NONE) return true;
  GltfImage *image = image_at(model, source);
  image->needed = true;
  if (camtex_gltf_is_cutout(material)) image->needed_by_cutout = true;
  return true;
}

// An image in a buffer view gets neither a URL nor bytes. camtex_gltf_locate_image finds its bytes later.
static bool read_image_location(Model *model, ModelAsset *asset) {
  const cJSON *json = camtex_gltf_item(&model->document, GLTF_IMAGES, asset->index);
  const char *uri = camtex_gltf_string(json, "uri");
  if (uri) return camtex_gltf_read_uri(model, uri, asset);

  int view = camtex_gltf_integer(json, "bufferView", NONE);
  int view_count = model->document.counts[GLTF_BUFFER_VIEWS];
  if (view == NONE) return camtex_gltf_fail(model, "/images/%d has no uri or bufferView", asset->index);
  if (view < view_count) return true;
  return camtex_gltf_fail(model, "/images/%d/bufferView must be the index of one of the %d bufferViews", asset->index,
                          view_count);
}

static bool add_image_asset(Model *model, int index) {
  ModelAsset asset = {
      .index = index, .image = true, .optional = !image_at(model, index)->needed_by_cutout, .size = MAX_MODEL_BYTES};
  if (!read_image_location(model, &asset)) return drop_image_if_optional(model, index);
  model->assets[model->asset_count++] = asset;
  return true;
}

bool camtex_gltf_list_images(Model *model) {
  const cgltf_data *data = model->data;
  int image_count = model->document.counts[GLTF_IMAGES];
  model->images = GLTF_NEW(model, GltfImage, image_count);
  if (!model->images) return false;

  for (size_t i = 0; i < data->meshes_count; i++) {
    const cgltf_mesh *mesh = &data->meshes[i];
    for (size_t k = 0; k < mesh->primitives_count; k++)
      if (!mark_needed_image(model, mesh->primitives[k].material)) return false;
  }

  // The textures of cut-outs have passed by now, so a fault in any that is left is cosmetic.
  for (int i = 0; i < (int)data->textures_count; i++)
    if (!check_source_range(model, i) && !camtex_gltf_downgrade_to_notice(model, "the texture is ignored"))
      return false;

  for (int i = 0; i < image_count; i++)
    if (model->images[i].needed && !add_image_asset(model, i)) return false;
  return true;
}

bool camtex_gltf_locate_image(Model *model, ModelAsset *asset) {
  int view_index =
      camtex_gltf_integer(camtex_gltf_item(&model->document, GLTF_IMAGES, asset->index), "bufferView", NONE);
  assert(view_index >= 0 && (size_t)view_index < model->data->buffer_views_count);
  const cgltf_buffer_view *view = &model->data->buffer_views[view_index];

  asset->bytes = camtex_gltf_view_bytes(model, view);
  asset->size = view->size;
  if (asset->bytes) return true;
  drop_image_if_optional(model, asset->index);
  return false;
}

void camtex_gltf_store_image(Model *model, int index, Image pixels) {
  GltfImage *image = image_at(model, index);
  image->pixels = pixels;
  image->pixels.optional = !image->needed_by_cutout;
}

bool camtex_gltf_skip_image(Model *model, int index, const char *cause) {
  image_at(model, index)->pixels = (Image){0};

  // The cause becomes a clause of a longer sentence, so it loses its full stop.
  size_t length = strlen(cause);
  if (length > 0 && cause[length - 1] == '.') length--;
  if (length > MAX_CAUSE_LENGTH) length = MAX_CAUSE_LENGTH;

  camtex_gltf_fail(model, "/images/%d: %.*s", index, (int)length, cause);
  return drop_image_if_optional(model, index);
}

// ---- The content's images

static ImageWrap convert_wrap(int gl_wrap) {
  switch (gl_wrap) {
  case GL_CLAMP_TO_EDGE: return WRAP_CLAMP;
  case GL_MIRRORED_REPEAT: return WRAP_MIRROR;
  default: return WRAP_REPEAT;
  }
}

static Image apply_sampler(Image image, const cgltf_sampler *sampler) {
  image.wrap[0] = sampler ? convert_wrap((int)sampler->wrap_s) : WRAP_REPEAT;
  image.wrap[1] = sampler ? convert_wrap((int)sampler->wrap_t) : WRAP_REPEAT;
  image.nearest = sampler && (int)sampler->mag_filter == GL_NEAREST;
  return image;
}

// An Image includes its sampler, as a WebGL 1 texture does, so the content has one for each pair that is used.
static bool add_sampled_image(Model *model, GltfImage *source, const cgltf_sampler *sampler, int *index) {
  Image image = apply_sampler(source->pixels, sampler);
  ImageWrap u = image.wrap[0], v = image.wrap[1];
  SampledImage *sampled = image.nearest ? &source->nearest[u][v] : &source->linear[u][v];

  if (!sampled->exists) {
    ModelContent *content = &model->content;
    if (!RESERVE(content->images, content->image_count + 1)) return camtex_gltf_fail_memory(model);
    *sampled = (SampledImage){.exists = true, .index = content->image_count++};
    content->images[sampled->index] = image;
  }
  *index = sampled->index;
  return true;
}

static bool report_undecodable(Model *model, const cgltf_material *material) {
  if (!camtex_gltf_is_cutout(material)) {
    return camtex_gltf_notice(model, "a texture has no image but KTX2 or another that camtex cannot decode, "
                                     "and the colour image goes without it");
  }
  model->content.holes_missing = true;
  return camtex_gltf_notice(
      model,
      "/materials/%td is a cut-out whose texture has no image but KTX2 or another that camtex cannot "
      "decode, so its holes are missing from every texture. Convert it: "
      "npx @gltf-transform/cli ktxdecompress in.glb out.glb",
      material - model->data->materials);
}

bool camtex_gltf_build_image(Model *model, const cgltf_material *material, int *image) {
  *image = NONE;
  const cgltf_texture *texture = camtex_gltf_base_texture(material)->texture;
  if (!texture) return true;
  int index = decodable_source(model, texture_index(model, texture));
  if (index == NONE) return report_undecodable(model, material);

  GltfImage *source = image_at(model, index);
  if (source->skipped) return true;
  if (source->pixels.width == 0) return camtex_gltf_skip_image(model, index, "it was not provided");
  return add_sampled_image(model, source, texture->sampler, image);
}
