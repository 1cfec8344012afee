#include "plan/frustum.h"

Volume view_volume(const View *view, double depth_margin) {
  const Lens *lens = &view->lens;
  double near_scale = lens->orthographic ? lens->orthographic_size : lens->near;
  double far_scale = lens->orthographic ? lens->orthographic_size : lens->far;
  return (Volume){1, lens->near - depth_margin * near_scale, lens->far + depth_margin * far_scale, lens->orthographic};
}

int viewport_margin(int side, int max_side) {
  int room = max_side > side ? (max_side - side) / 2 : 0;
  return room < 2 * side ? room : 2 * side;
}

double viewport_factor(int side, int max_side) { return 1 + 2.0 * viewport_margin(side, max_side) / side; }

Volume guard_band(const View *view) {
  Volume volume = view_volume(view, 0.02);
  double factor = fmin(viewport_factor(view->width, view->max_side), viewport_factor(view->height, view->max_side));
  volume.side = 1 + 0.75 * (factor - 1);
  return volume;
}

Frustum frustum_create(const View *view, Volume volume) {
  Frustum frustum = {
      .forward = view->world.column[2],
      .forward_size = abs4(view->world.column[2]),
      .near = (float)fmax(volume.near, -FLT_MAX),
      .far = (float)fmin(volume.far, FLT_MAX),
      .orthographic = volume.orthographic,
  };
  for (int i = 0; i < 4; i++) {
    Float4 clip = view->to_clip.column[i];
    frustum.sides.column[i] = (float)volume.side * clip[3] + (Float4){clip[0], -clip[0], clip[1], -clip[1]};
    frustum.side_sizes.column[i] = abs4(frustum.sides.column[i]);
  }
  return frustum;
}

bool frustum_contains(const Frustum *frustum, const Box *box) {
  Float4 extent = extent_with_slack(box);
  float depth = dot3(box->center, frustum->forward);
  float reach = dot3(extent, frustum->forward_size);
  Float4 inside = transform_point(&frustum->sides, box->center) - transform_vector(&frustum->side_sizes, extent);
  return depth - reach >= frustum->near && depth + reach <= frustum->far && !any(inside < 0);
}
