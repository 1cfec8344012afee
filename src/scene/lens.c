#include "scene/lens.h"

#include <float.h>
#include <math.h>

// Each comparison is false for NaN.
bool camtex_lens_is_possible(const Lens *lens) {
  bool angle_ok = lens->field_of_view > 0 && lens->field_of_view < 180;
  bool size_ok = lens->orthographic_size > 0 && isfinite(lens->orthographic_size);
  bool planes_ok = isfinite(lens->near) && isfinite(lens->far) && lens->near < lens->far;
  // A perspective projection divides by the depth, but an orthographic one may start behind the camera.
  return angle_ok && size_ok && planes_ok && (lens->orthographic || lens->near > 0);
}

Lens camtex_lens_resolve(const Lens *given) {
  // A matrix of floats places its far plane only this well, so a `far` that is as close to it is taken as that plane.
  const double NEARNESS_ROUNDING = 2 * FLT_EPSILON;
  Lens lens = *given;
  if (!lens.has_matrix) return lens;

  DepthMapping mapping = camtex_depth_mapping_of_matrix(&lens.matrix);
  lens.orthographic = mapping.orthographic;
  if (lens.orthographic) lens.orthographic_size = (float)(1 / lens.matrix.m11);

  float farthest;
  camtex_depth_mapping_range(&mapping, &lens.near, &farthest);
  bool has_plain_planes = !lens_is_oblique(&lens) && farthest > 0 && farthest < FLT_MAX;
  if (has_plain_planes && !lens.has_far) lens.far = farthest;
  bool far_is_its_own = fabs(camtex_depth_mapping_nearness(&mapping, lens.far, 0, 0)) <= NEARNESS_ROUNDING;
  lens.depth_needs_matrix = !(has_plain_planes && far_is_its_own && lens.near < lens.far);
  return lens;
}

// ---- Depth

// The row for clip z is split into multiples of the rows for clip x and y, which are the tilt, and a remainder that
// depends on eye depth alone. Nearness is (1 - clip z / clip w) / 2.
DepthMapping camtex_depth_mapping_of_matrix(const DoubleMatrix *p) {
  double per_x = p->m02 / p->m00, per_y = p->m12 / p->m11;
  double per_eye_depth = per_x * p->m20 + per_y * p->m21 - p->m22;
  double at_eye = p->m32 - per_x * p->m30 - per_y * p->m31;

  bool orthographic = p->m23 == 0;
  return (DepthMapping){
      .orthographic = orthographic,
      .gain = -(orthographic ? per_eye_depth : at_eye) / 2,
      .offset = (1 - (orthographic ? at_eye : per_eye_depth)) / 2,
      .tilt = {-per_x / 2, -per_y / 2},
  };
}

DepthMapping camtex_depth_mapping_of_lens(const Lens *resolved) {
  if (resolved->depth_needs_matrix) return camtex_depth_mapping_of_matrix(&resolved->matrix);
  double near = resolved->near, far = resolved->far, range = far - near;
  if (resolved->orthographic) return (DepthMapping){.orthographic = true, .gain = -1 / range, .offset = far / range};
  return (DepthMapping){.gain = near * (far / range), .offset = -near / range};
}

static double offset_at(const DepthMapping *mapping, double x, double y) {
  return mapping->offset + mapping->tilt[0] * x + mapping->tilt[1] * y;
}

double camtex_depth_mapping_nearness(const DepthMapping *mapping, double eye_depth, double x, double y) {
  return mapping->gain * (mapping->orthographic ? eye_depth : 1 / eye_depth) + offset_at(mapping, x, y);
}

double camtex_depth_mapping_eye_depth(const DepthMapping *mapping, double nearness, double x, double y) {
  double term = offset_at(mapping, x, y) - nearness;
  if (mapping->orthographic) return term / -mapping->gain;
  return term < 0 ? mapping->gain / -term : INFINITY;
}

// Tilted planes are nearest at one corner of the image, and farthest at the opposite one.
void camtex_depth_mapping_range(const DepthMapping *mapping, float *nearest, float *farthest) {
  double x = copysign(1, mapping->tilt[0]), y = copysign(1, mapping->tilt[1]);
  *nearest = (float)fmin(camtex_depth_mapping_eye_depth(mapping, 1, -x, -y), FLT_MAX);
  *farthest = (float)fmin(camtex_depth_mapping_eye_depth(mapping, 0, x, y), FLT_MAX);
}
