// Makes a ModelMaterial from either of glTF's two shading models.
#include "model/gltf/material.h"

#include "base/none.h"
#include "model/gltf/accessor.h"
#include "model/gltf/convert.h"
#include "model/gltf/images.h"
#include "model/gltf/report.h"

#include <math.h>
#include <string.h>

static const ModelMaterial DEFAULT_MATERIAL = {.alpha_mode = ALPHA_OPAQUE,
                                               .image = NONE,
                                               .color = {1, 1, 1, 1},
                                               .uv_transform = {1, 0, 0, 0, 1, 0},
                                               .cutoff = 0.5F};

static AlphaMode convert_alpha_mode(cgltf_alpha_mode mode) {
  switch (mode) {
  case cgltf_alpha_mode_mask: return ALPHA_CUTOUT;
  case cgltf_alpha_mode_blend: return ALPHA_BLEND;
  default: return ALPHA_OPAQUE;
  }
}

static const float *base_color_factor(const cgltf_material *source) {
  return source->has_pbr_specular_glossiness ? source->pbr_specular_glossiness.diffuse_factor
                                             : source->pbr_metallic_roughness.base_color_factor;
}

// KHR_texture_transform scales, rotates and then offsets UVs that start at the top left. camtex's start at the bottom
// left, so the matrix is that transform with v = 1 - v both before and after it.
static void convert_uv_transform(const cgltf_texture_transform *transform, float matrix[6]) {
  float cosine = (float)cos((double)transform->rotation), sine = (float)sin((double)transform->rotation);
  float scale_u = transform->scale[0], scale_v = transform->scale[1];

  matrix[0] = cosine * scale_u;
  matrix[1] = -sine * scale_v;
  matrix[2] = sine * scale_v + transform->offset[0];
  matrix[3] = sine * scale_u;
  matrix[4] = cosine * scale_v;
  matrix[5] = 1 - cosine * scale_v - transform->offset[1];
}

// `material` starts as the default one, whose cutoff and UV transform stay if the file's are not finite.
static bool convert_material(Model *model, const cgltf_material *source, ModelMaterial *material) {
  material->alpha_mode = convert_alpha_mode(source->alpha_mode);
  material->double_sided = source->double_sided;
  material->uses_vertex_alpha = true;
  int channel_count = material->alpha_mode == ALPHA_OPAQUE ? 3 : 4; // glTF ignores an opaque material's alpha
  camtex_gltf_convert_color(base_color_factor(source), channel_count, material->color);

  float uv_transform[COUNT_OF(material->uv_transform)];
  memcpy(uv_transform, material->uv_transform, sizeof uv_transform);
  const cgltf_texture_view *view = camtex_gltf_base_texture(source);
  if (view->has_transform) convert_uv_transform(&view->transform, uv_transform);

  if (!isfinite(source->alpha_cutoff) || !camtex_gltf_all_finite(uv_transform, COUNT_OF(uv_transform))) {
    camtex_gltf_fail(model, "/materials/%td holds a number that is not finite", source - model->data->materials);
    return !camtex_gltf_is_cutout(source) &&
           camtex_gltf_downgrade_to_notice(model, "the colour image goes without its texture");
  }
  material->cutoff = source->alpha_cutoff;
  memcpy(material->uv_transform, uv_transform, sizeof uv_transform);
  return camtex_gltf_build_image(model, source, &material->image);
}

int camtex_gltf_build_material(Model *model, const cgltf_material *source) {
  size_t source_index = source ? (size_t)(source - model->data->materials) : model->data->materials_count;
  int *index = &model->material_indices[source_index];
  if (*index != NONE) return *index;

  ModelMaterial material = DEFAULT_MATERIAL;
  if (source && !convert_material(model, source, &material)) return NONE;

  ModelContent *content = &model->content;
  if (!RESERVE(content->materials, content->material_count + 1)) {
    camtex_gltf_fail_memory(model);
    return NONE;
  }
  *index = content->material_count++;
  content->materials[*index] = material;
  return *index;
}
