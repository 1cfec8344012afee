// Converts a glTF camera's projection, and supplies the clipping planes that glTF may leave out but camtex needs.
#include "model/gltf/camera.h"

#include "base/none.h"
#include "model/gltf/report.h"

#include <cgltf.h>
#include <math.h>

static const float DEGREES_PER_RADIAN = 57.29578F;

// glTF lets an orthographic near plane be 0. It is moved out by this share of the far plane, which is too small to see.
static const float NEAR_PER_FAR = 1e-6F;

// DepthNormals needs a far plane, which glTF may leave at infinity. It becomes Unity's default, unless the near plane
// is so distant that the model must be of a larger scale.
static const float DEFAULT_FAR = 1000, LARGE_NEAR = 0.1F, FAR_PER_NEAR = 1e4F;

static ModelCamera convert_orthographic(const cgltf_camera_orthographic *source) {
  return (ModelCamera){.orthographic = true,
                       .orthographic_size = fabsf(source->ymag),
                       .near = source->znear == 0 ? source->zfar * NEAR_PER_FAR : source->znear,
                       .far = source->zfar};
}

static ModelCamera convert_perspective(const cgltf_camera_perspective *source) {
  float finite_far = source->znear > LARGE_NEAR ? source->znear * FAR_PER_NEAR : DEFAULT_FAR;
  return (ModelCamera){.field_of_view = source->yfov * DEGREES_PER_RADIAN,
                       .near = source->znear,
                       .far = source->has_zfar ? source->zfar : finite_far};
}

static ModelCamera convert_camera(const cgltf_camera *source) {
  if (source->type == cgltf_camera_type_orthographic) return convert_orthographic(&source->data.orthographic);
  return convert_perspective(&source->data.perspective);
}

static bool has_possible_lens(const ModelCamera *camera) {
  bool has_depth_range = camera->near > 0 && camera->near < camera->far && isfinite(camera->far);
  if (!has_depth_range) return false;
  if (camera->orthographic) return camera->orthographic_size > 0 && isfinite(camera->orthographic_size);
  return camera->field_of_view > 0 && camera->field_of_view < 180;
}

bool camtex_gltf_choose_camera(Model *model) {
  model->content.camera.part = NONE;

  for (size_t node = 0; node < model->data->nodes_count; node++) {
    const cgltf_camera *source = model->data->nodes[node].camera;
    if (!source || !model->nodes[node].in_scene) continue;

    ModelCamera camera = convert_camera(source);
    if (has_possible_lens(&camera)) {
      camera.part = model->nodes[node].part;
      model->content.camera = camera;
      return true;
    }
    if (!camtex_gltf_notice(model, "a camera with an impossible lens is skipped")) return false;
  }
  return true;
}
