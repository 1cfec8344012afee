// glTF materials as Standard ones, with their base colour alone.
#include "scene/gltf/reader.h"

#include "base/sine.h"

#include <math.h>
#include <string.h>

enum { GL_NEAREST = 9728, GL_CLAMP_TO_EDGE = 33071, GL_MIRRORED_REPEAT = 33648 };

const cgltf_texture_view *base_texture(const cgltf_material *material) {
  static const cgltf_texture_view none;
  if (!material) return &none;
  return material->has_pbr_specular_glossiness ? &material->pbr_specular_glossiness.diffuse_texture
                                               : &material->pbr_metallic_roughness.base_color_texture;
}

int texture_image(const Model *model, const cgltf_texture *texture) {
  if (!texture) return NONE;
  if (texture->image) return texture->image - model->data->images;
  return extension_index(texture->extensions, texture->extensions_count, "EXT_texture_webp", "\"source\"");
}

static float saturate(float value) { return value > 1 ? 1 : value > 0 ? value : 0; }

// powf would bring its tables into the download. x^(1/2.4) is the fourth root of x t², where t is the cube root of x,
// which is the fixed point of the fourth root of x t.
static float srgb_from_linear(float x) {
  if (x <= 0.0031308F || x == 1) return x == 1 ? 1 : 12.92F * x;
  float t = 1;
  for (int i = 0; i < 9; i++) t = sqrtf(sqrtf(x * t));
  return 1.055F * sqrtf(sqrtf(x * t * t)) - 0.055F;
}

void convert_color(float *rgba, const float *linear, int width) {
  for (int i = 0; i < 3; i++) rgba[i] = srgb_from_linear(saturate(linear[i]));
  rgba[3] = width == 4 ? saturate(linear[3]) : 1;
}

static ImageWrap convert_wrap(int wrap) {
  return wrap == GL_CLAMP_TO_EDGE ? WRAP_CLAMP : wrap == GL_MIRRORED_REPEAT ? WRAP_MIRROR : WRAP_REPEAT;
}

// The scene has an image for each way in which the model samples one.
static bool add_image(Model *model, const cgltf_texture *texture, Material *material) {
  int index = texture_image(model, texture);
  if (index == NONE) return true;
  Image image = model->images[index].pixels;
  if (!image.width) return model_fail(model, "/images/%d is missing", index);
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
  material->cutoff = source->alpha_cutoff;
  convert_color(material->color,
                source->has_pbr_specular_glossiness ? source->pbr_specular_glossiness.diffuse_factor
                                                    : source->pbr_metallic_roughness.base_color_factor,
                material->shader == SHADER_STANDARD ? 3 : 4);
  const cgltf_texture_view *view = base_texture(source);
  if (!isfinite(material->cutoff) ||
      (view->has_transform && !convert_transform(material->uv_transform, &view->transform)))
    return model_fail(model, "/materials/%d holds a number that is not finite", (int)(source - model->data->materials));
  return add_image(model, view->texture, material);
}

int build_material(Model *model, const cgltf_material *source) {
  int *known = &model->materials[source ? (size_t)(source - model->data->materials) : model->data->materials_count];
  if (!*known) {
    Scene *scene = model->scene;
    Material material = {.image = NONE, .color = {1, 1, 1, 1}, .uv_transform = {1, 0, 0, 0, 1, 0}, .cutoff = 0.5F};
    if (source && !convert_material(model, source, &material)) return NONE;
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
