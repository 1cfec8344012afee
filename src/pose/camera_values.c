// Each value is what a Unity script gets from its Camera, so view space looks along -Z and a projection is OpenGL's
// whatever the depth buffer holds. Products and inverses are worked out in doubles, and rounded once.
#include "pose/camera_values.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static DoubleMatrix from_floats(const mat4s *numbers) {
  DoubleMatrix matrix;
  for (int column = 0; column < 4; column++)
    for (int row = 0; row < 4; row++) matrix.raw[column][row] = numbers->raw[column][row];
  return matrix;
}

static DoubleMatrix multiply(DoubleMatrix left, DoubleMatrix right) {
  DoubleMatrix product = {0};
  for (int column = 0; column < 4; column++)
    for (int row = 0; row < 4; row++)
      for (int k = 0; k < 4; k++) product.raw[column][row] += left.raw[k][row] * right.raw[column][k];
  return product;
}

// The determinant of what is left without one column and one row, with its sign. Taking the other three in cyclic order
// is an even permutation of them, so the sign is the usual chequerboard.
static double cofactor(const DoubleMatrix *matrix, int column, int row) {
  Double3 columns[3];
  for (int i = 0; i < 3; i++) {
    const double *numbers = matrix->raw[(column + 1 + i) % 4];
    columns[i] = (Double3){numbers[(row + 1) % 4], numbers[(row + 2) % 4], numbers[(row + 3) % 4]};
  }
  double minor = double3_dot(columns[0], double3_cross(columns[1], columns[2]));
  return (column + row) % 2 == 0 ? minor : -minor;
}

static DoubleMatrix invert(DoubleMatrix matrix) {
  double determinant = 0;
  for (int row = 0; row < 4; row++) determinant += matrix.raw[0][row] * cofactor(&matrix, 0, row);

  DoubleMatrix inverse;
  for (int i = 0; i < 4; i++)
    for (int k = 0; k < 4; k++) inverse.raw[i][k] = cofactor(&matrix, k, i) / determinant;
  return inverse;
}

static DoubleMatrix camera_matrix(const View *view, ParamSource source) {
  DoubleMatrix world_to_view = view->exact_world_to_view;
  DoubleMatrix projection = from_floats(&view->jittered_projection);
  DoubleMatrix previous = view->previous_view_projection;
  switch (source) {
  case PARAM_WORLD_TO_CAMERA: return world_to_view;
  case PARAM_CAMERA_TO_WORLD: return invert(world_to_view);
  case PARAM_PROJECTION: return projection;
  case PARAM_INVERSE_PROJECTION: return invert(projection);
  case PARAM_VIEW_PROJECTION: return multiply(projection, world_to_view);
  case PARAM_INVERSE_VIEW_PROJECTION: return multiply(invert(world_to_view), invert(projection));
  case PARAM_PREVIOUS_VIEW_PROJECTION: return previous;
  default: assert(source == PARAM_INVERSE_PREVIOUS_VIEW_PROJECTION); return invert(previous);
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
