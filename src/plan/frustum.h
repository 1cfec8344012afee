// The volume that a camera sees, the larger one that the GPU is trusted with, and boxes against them.
#ifndef CAMTEX_PLAN_FRUSTUM_H
#define CAMTEX_PLAN_FRUSTUM_H

#include "pose/view.h"

// The points whose clip x and y are within side * w of 0, between two eye depths.
typedef struct Volume {
  double side, near, far;
  bool orthographic; // w is 1, and not the eye depth
} Volume;

// With the near and far planes moved apart by a fraction of their depths or, if orthographic, of the view's size.
Volume view_volume(const View *view, double depth_margin);

// How many pixels the viewport reaches past each end of a side of the target: twice that side, or as many as the device
// has room for. src/gpu/raster.h says why.
int viewport_margin(int side, int max_side);

// The viewport's side over the target's: from 1 to 5.
double viewport_factor(int side, int max_side);

// A rasteriser snaps a triangle's corners to its sub-pixel grid, and some do so before they clip it: SwiftShader, which
// headless browsers draw with, is one. Snapping a corner that is far behind the camera tilts the whole triangle, one
// near the camera's own plane has no usable place on the screen, and a long sliver that the driver clips can gain
// pixels at any depth. So a visible triangle that leaves this volume is clipped on the CPU. Its margins spare small
// triangles. It fills three quarters of the viewport's margins, so it is at most four times as wide as the view.
Volume guard_band(const View *view);

typedef enum Visibility { IN_VIEW, BEFORE_NEAR, BEYOND_FAR, OFF_SCREEN, HIDDEN } Visibility;

// A volume, laid out to test four planes at once. Boxes are relative to the camera.
typedef struct Frustum {
  Matrix sides, side_sizes; // lane i of column j: coefficient j of plane i, and its magnitude
  Float4 forward, forward_size;
  float near, far;
  bool orthographic;
} Frustum;

Frustum frustum_create(const View *view, Volume volume);

// The slack covers rounding, so that what lies on a plane counts as on both sides of it.
INLINE Float4 extent_with_slack(const Box *box) { return box->extent + (abs4(box->center) + box->extent) * 1e-5F; }

// Also gives the eye depth of the box's far side. A box that is not finite is never in view.
INLINE Visibility frustum_test(const Frustum *frustum, const Box *box, float *far_side) {
  Float4 extent = extent_with_slack(box);
  float depth = dot3(box->center, frustum->forward);
  float reach = dot3(extent, frustum->forward_size);
  *far_side = depth + reach;
  if (!(depth + reach >= frustum->near)) return BEFORE_NEAR;
  if (!(depth - reach <= frustum->far)) return BEYOND_FAR;
  Float4 inside = transform_point(&frustum->sides, box->center) + transform_vector(&frustum->side_sizes, extent);
  return any(inside < 0) ? OFF_SCREEN : IN_VIEW;
}

// Whether all of the box is inside.
bool frustum_contains(const Frustum *frustum, const Box *box);

#endif
