// glTF materials as Standard ones, with their base colour alone.
#include "model/images.h"
#include "model/reader.h"

#include "base/sine.h"

#include <math.h>
#include <string.h>

enum { GL_NEAREST = 9728, GL_CLAMP_TO_EDGE = 33071, GL_MIRRORED_REPEAT = 33648 };

static const Material PLAIN_MATERIAL = {
    .image = NONE, .color = {1, 1, 1, 1}, .uv_transform = {1, 0, 0, 0, 1, 0}, .cutoff = 0.5F};

const cgltf_texture_view *base_texture(const cgltf_material *material) {
  static const cgltf_texture_view none;
  if (!material) return &none;
  return material->has_pbr_specular_glossiness ? &material->pbr_specular_glossiness.diffuse_texture
                                               : &material->pbr_metallic_roughness.base_color_texture;
}

static float saturate(float value) { return value > 1 ? 1 : value > 0 ? value : 0; }

static float srgb_from_linear(float x) {
  if (x == 1) return 1; // exactly, which the curve misses by a rounding error
  return x <= 0.0031308F ? 12.92F * x : 1.055F * powf(x, 1 / 2.4F) - 0.055F;
}

void convert_color(float *rgba, const float *linear, int width) {
  for (int i = 0; i < 3; i++) rgba[i] = srgb_from_linear(saturate(linear[i]));
  rgba[3] = width == 4 ? saturate(linear[3]) : 1;
}

static ImageWrap convert_wrap(int wrap) {
  return wrap == GL_CLAMP_TO_EDGE ? WRAP_CLAMP : wrap == GL_MIRRORED_REPEAT ? WRAP_MIRROR : WRAP_REPEAT;
}

// `explain` speaks for a whole model through one of its parts, so every material of the model carries the mark.
static void mark_holes_missing(Model *model) {
  if (model->holes_missing) return;
  model->holes_missing = true;
  for (size_t i = 0; i <= model->data->materials_count; i++)
    if (model->materials[i]) model->scene->materials[model->materials[i] - 1].holes_missing = true;
}

// For a texture that has no image in a format that browsers decode.
static bool go_without_image(Model *model, const cgltf_material *source) {
  if (!is_cutout(source))
    return model_notice(model, "a texture has no image but KTX2 or another that camtex cannot decode, "
                               "and the colour image goes without it");
  mark_holes_missing(model);
  return model_notice(model,
                      "/materials/%d is a cut-out whose texture has no image but KTX2 or another that camtex cannot "
                      "decode, so its holes are missing from every texture. Convert it: "
                      "npx @gltf-transform/cli ktxdecompress in.glb out.glb",
                      (int)(source - model->data->materials));
}

// The scene has an image for each way in which the model samples one.
static bool add_image(Model *model, const cgltf_material *source, Material *material) {
  const cgltf_texture *texture = base_texture(source)->texture;
  if (!texture) return true;
  int index = texture_image(model, texture);
  if (index == NONE) return go_without_image(model, source);
  if (model->images[index].skipped) return true;
  Image image = model->images[index].pixels;
  if (!image.width) return model_skip_image(model, index, "it was not provided", model->error);
  const cgltf_sampler *sampler = texture->sampler;
  image.wrap[0] = convert_wrap(sampler ? (int)sampler->wrap_s : 0);
  image.wrap[1] = convert_wrap(sampler ? (int)sampler->wrap_t : 0);
  image.nearest = sampler && (int)sampler->mag_filter == GL_NEAREST;
  int *known = &model->images[index].in_scene[image.wrap[0] + 3 * image.wrap[1] + 9 * image.nearest];
  if (!*known) {
    Scene *scene = model->scene;
    if (!RESERVE(scene->images, scene->image_count + 1)) return model_out_of_memory(model);
    scene->images[scene->image_count] = image;
    *known = ++scene->image_count;
  }
  material->image = *known - 1;
  return true;
}

// KHR_texture_transform works on UVs from the top left, so V is turned over before it and after it.
static bool convert_transform(float *matrix, const cgltf_texture_transform *transform) {
  double turns = transform->rotation * TURNS_PER_RADIAN;
  float c = sine(turns + 0.25), s = sine(turns);
  float x = transform->scale[0], y = transform->scale[1];
  const float rows[] = {c * x, -s * y, s * y + transform->offset[0], s * x, c * y, 1 - c * y - transform->offset[1]};
  return copy_floats(matrix, rows, 6, MIRROR_NONE);
}

static bool convert_material(Model *model, const cgltf_material *source, Material *material) {
  material->shader = source->alpha_mode == cgltf_alpha_mode_mask    ? SHADER_STANDARD_CUTOUT
                     : source->alpha_mode == cgltf_alpha_mode_blend ? SHADER_STANDARD_TRANSPARENT
                                                                    : SHADER_STANDARD;
  material->double_sided = source->double_sided;
  material->uses_vertex_alpha = true;
  material->cutoff = source->alpha_cutoff;
  convert_color(material->color,
                source->has_pbr_specular_glossiness ? source->pbr_specular_glossiness.diffuse_factor
                                                    : source->pbr_metallic_roughness.base_color_factor,
                material->shader == SHADER_STANDARD ? 3 : 4);
  const cgltf_texture_view *view = base_texture(source);
  if (isfinite(material->cutoff) &&
      (!view->has_transform || convert_transform(material->uv_transform, &view->transform)))
    return add_image(model, source, material);
  model_fail(model, "/materials/%d holds a number that is not finite", (int)(source - model->data->materials));
  material->cutoff = PLAIN_MATERIAL.cutoff;
  memcpy(material->uv_transform, PLAIN_MATERIAL.uv_transform, sizeof material->uv_transform);
  return !is_cutout(source) && model_forgive(model, "the colour image goes without its texture");
}

int build_material(Model *model, const cgltf_material *source) {
  int *known = &model->materials[source ? (size_t)(source - model->data->materials) : model->data->materials_count];
  if (!*known) {
    Scene *scene = model->scene;
    Material material = PLAIN_MATERIAL;
    if (source && !convert_material(model, source, &material)) return NONE;
    material.holes_missing = model->holes_missing;
    material.queue = scene->shaders[material.shader].queue;
    if (!RESERVE(scene->materials, scene->material_count + 1)) {
      model_out_of_memory(model);
      return NONE;
    }
    scene->materials[scene->material_count] = material;
    *known = ++scene->material_count;
  }
  return *known - 1;
}
