// Each value is what a Unity script gets from its Camera, so view space looks along -Z and a projection is OpenGL's
// whatever the depth buffer holds. Products and inverses are worked out in doubles, and rounded once.
#include "pose/camera_values.h"

#include <assert.h>
#include <string.h>

static DoubleMatrix camera_matrix(const View *view, ParamSource source) {
  DoubleMatrix world_to_view = view->exact_world_to_view;
  DoubleMatrix projection = camtex_double_matrix_from_floats(&view->jittered_projection);
  DoubleMatrix previous = view->previous_view_projection;
  switch (source) {
  case PARAM_WORLD_TO_CAMERA: return world_to_view;
  case PARAM_CAMERA_TO_WORLD: return camtex_double_matrix_invert(world_to_view);
  case PARAM_PROJECTION: return projection;
  case PARAM_INVERSE_PROJECTION: return camtex_double_matrix_invert(projection);
  case PARAM_VIEW_PROJECTION: return camtex_double_matrix_multiply(projection, world_to_view);
  case PARAM_INVERSE_VIEW_PROJECTION:
    return camtex_double_matrix_multiply(camtex_double_matrix_invert(world_to_view),
                                         camtex_double_matrix_invert(projection));
  case PARAM_PREVIOUS_VIEW_PROJECTION: return previous;
  default: assert(source == PARAM_INVERSE_PREVIOUS_VIEW_PROJECTION); return camtex_double_matrix_invert(previous);
  }
}

// In the order of Camera.CalculateFrustumCorners. A script fills a matrix with SetRow, so there each is a row.
static void write_frustum_corners(const View *view, const Param *uniform, float *values) {
  static const float corners[4][2] = {{-1, -1}, {-1, 1}, {1, 1}, {1, -1}};
  bool is_matrix = uniform->count == uniform->width;
  for (int i = 0; i < 4; i++) {
    vec3s corner = camtex_view_unproject(view, corners[i][0], corners[i][1], view->lens.far);
    for (int axis = 0; axis < 3; axis++)
      values[is_matrix ? 4 * axis + i : uniform->width * i + axis] = corner.raw[axis];
  }
}

void camtex_camera_values_write(const View *view, ParamSource source, const Param *uniform, float *values) {
  assert(camtex_param_source_fits(source, uniform));
  memset(values, 0, uniform->count * sizeof *values);
  if (source == PARAM_FRUSTUM_CORNERS) {
    write_frustum_corners(view, uniform, values);
  } else if (source == PARAM_CAMERA_POSITION) {
    memcpy(values, view->camera_to_world.col[3].raw, 3 * sizeof *values);
  } else if (source == PARAM_JITTER) {
    memcpy(values, view->jitter, sizeof view->jitter);
  } else {
    DoubleMatrix matrix = camera_matrix(view, source);
    for (int i = 0; i < 16; i++) values[i] = (float)matrix.raw[i / 4][i % 4];
  }
}
