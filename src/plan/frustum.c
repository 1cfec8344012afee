#include "plan/frustum.h"

#include <assert.h>
#include <float.h>
#include <math.h>

ViewVolume camtex_frustum_view_volume(const View *view, double depth_margin) {
  const Lens *lens = &view->lens;
  double near_scale = lens->orthographic ? lens->orthographic_size : view->nearest;
  double far_scale = lens->orthographic ? lens->orthographic_size : view->farthest;
  return (ViewVolume){
      .side = 1,
      .near = view->nearest - depth_margin * near_scale,
      .far = view->farthest + depth_margin * far_scale,
      .orthographic = lens->orthographic,
  };
}

int camtex_frustum_viewport_margin(int side, int max_side) {
  assert(side > 0);
  int wanted = 2 * side;
  int room = max_side > side ? (max_side - side) / 2 : 0;
  return room < wanted ? room : wanted;
}

double camtex_frustum_viewport_factor(int side, int max_side) {
  return 1 + 2.0 * camtex_frustum_viewport_margin(side, max_side) / side;
}

ViewVolume camtex_frustum_guard_band(const View *view) {
  const double DEPTH_MARGIN = 0.02; // spares small triangles, and still keeps every corner well ahead of the camera
  const double MARGIN_USED = 0.75;  // of the viewport's, so that rounding cannot take a corner outside the viewport

  double factor = fmin(camtex_frustum_viewport_factor(view->width, view->max_viewport_side),
                       camtex_frustum_viewport_factor(view->height, view->max_viewport_side));
  ViewVolume volume = camtex_frustum_view_volume(view, DEPTH_MARGIN);
  volume.side = 1 + MARGIN_USED * (factor - 1);
  return volume;
}

// The planes come from the rows of the matrix (Gribb and Hartmann): for example, x >= -side * w on the left.
Frustum camtex_frustum_create(const View *view, ViewVolume volume) {
  mat4s rows = glms_mat4_transpose(view->relative_to_clip);
  vec4s x = rows.col[0];
  vec4s y = rows.col[1];
  vec4s edge = glms_vec4_scale(rows.col[3], (float)volume.side);
  return (Frustum){
      .sides = {glms_vec4_add(edge, x), glms_vec4_sub(edge, x), glms_vec4_add(edge, y), glms_vec4_sub(edge, y)},
      .forward = view_forward(view),
      // A margin can take a plane past the largest float.
      .near = (float)fmax(volume.near, -FLT_MAX),
      .far = (float)fmin(volume.far, FLT_MAX),
  };
}

// The box's extent, grown by more than the rounding of its own coordinates and of the sums below.
static inline vec3s padded_extent(const Box *box) {
  const float PADDING = 1e-5F; // about 80 float steps of the largest coordinate
  vec3s largest = glms_vec3_add(glms_vec3_abs(box->center), box->extent);
  return glms_vec3_muladds(largest, PADDING, box->extent);
}

static inline float plane_distance(vec4s plane, vec3s point) {
  return glms_vec3_dot(glms_vec3(plane), point) + plane.w;
}

Visibility camtex_frustum_test(const Frustum *frustum, const Box *box, float *far_depth) {
  vec3s extent = padded_extent(box);
  float depth = glms_vec3_dot(box->center, frustum->forward);
  float depth_radius = box_radius_along(extent, frustum->forward);
  *far_depth = depth + depth_radius;

  // These are negated so that NaN fails them.
  if (!(depth + depth_radius >= frustum->near)) return VISIBILITY_BEFORE_NEAR;
  if (!(depth - depth_radius <= frustum->far)) return VISIBILITY_BEYOND_FAR;

  for (int i = 0; i < FRUSTUM_SIDES; i++) {
    vec4s plane = frustum->sides[i];
    if (plane_distance(plane, box->center) + box_radius_along(extent, glms_vec3(plane)) < 0) {
      return VISIBILITY_OFF_SCREEN;
    }
  }
  return VISIBILITY_IN_VIEW;
}

bool camtex_frustum_contains(const Frustum *frustum, const Box *box) {
  vec3s extent = padded_extent(box);
  float depth = glms_vec3_dot(box->center, frustum->forward);
  float depth_radius = box_radius_along(extent, frustum->forward);
  if (!(depth - depth_radius >= frustum->near && depth + depth_radius <= frustum->far)) return false;

  for (int i = 0; i < FRUSTUM_SIDES; i++) {
    vec4s plane = frustum->sides[i];
    if (plane_distance(plane, box->center) - box_radius_along(extent, glms_vec3(plane)) < 0) return false;
  }
  return true;
}
