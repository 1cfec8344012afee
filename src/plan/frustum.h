// The volume that a camera sees, the larger "guard band" that the GPU is trusted with, and tests of boxes against them.
#ifndef CAMTEX_PLAN_FRUSTUM_H
#define CAMTEX_PLAN_FRUSTUM_H

#include "base/box.h"
#include "pose/view.h"

// ---- Volumes

// The points between two eye depths whose clip x and y are within side * w of 0. The view itself has a side of 1.
typedef struct ViewVolume {
  double side, near, far;
  bool orthographic; // w is 1, and not the eye depth
} ViewVolume;

// The view's volume, with its near and far planes each moved outwards by a fraction of its own eye depth. An
// orthographic camera's planes may be at any depth, even 0, so there it is a fraction of the view's half height. For
// oblique planes it is the least such volume that holds them, and they are left to the GPU.
ViewVolume camtex_frustum_view_volume(const View *view, double depth_margin);

// Objects are drawn with a viewport that is larger than their target, so that it holds the guard band and the driver
// has nothing to clip at the sides. This is how many pixels it reaches past each end of one side of the target: twice
// that side, or as many as the device's `max_side` leaves room for.
int camtex_frustum_viewport_margin(int side, int max_side);

// The viewport's side divided by the target's. It is from 1 to 5.
double camtex_frustum_viewport_factor(int side, int max_side);

// The volume within which a triangle can be left to the GPU. A visible triangle that leaves it is clipped on the CPU.
//
// A rasteriser snaps a triangle's corners to its sub-pixel grid, and some do so before they clip it. SwiftShader, which
// headless browsers draw with, is one of those. Snapping a corner that is far behind the camera tilts the whole
// triangle, a corner near the camera's own plane has no usable position on the screen, and a long sliver that the
// driver clips can gain pixels at any depth.
//
// The guard band is larger than the view, by up to four times at the sides, so that the many small triangles which
// cross the view's edge need no such work.
ViewVolume camtex_frustum_guard_band(const View *view);

// ---- Boxes against volumes

// Whether something is in view, or else why not.
typedef enum Visibility {
  VISIBILITY_IN_VIEW,
  VISIBILITY_BEFORE_NEAR,
  VISIBILITY_BEYOND_FAR,
  VISIBILITY_OFF_SCREEN,
  VISIBILITY_HIDDEN, // its model hides it (STATE_HIDDEN). No frustum test gives this
} Visibility;

enum { FRUSTUM_SIDES = 4 };

// A volume as planes in camera-relative space.
typedef struct Frustum {
  vec4s sides[FRUSTUM_SIDES]; // a point p is inside one where dot(xyz, p) + w >= 0. They are not normalised
  vec3s forward;              // dot(forward, p) is the eye depth
  float near, far;
} Frustum;

Frustum camtex_frustum_create(const View *view, ViewVolume volume);

// Both tests take a camera-relative box, and both are conservative: a box that only touches a plane, or misses it by no
// more than rounding, counts as crossing it.

// Gives VISIBILITY_IN_VIEW unless the box is wholly outside one of the planes, or has coordinates that are NaN. It also
// gives the eye depth of the box's farthest corner.
Visibility camtex_frustum_test(const Frustum *frustum, const Box *box, float *far_depth);

// Whether the box is wholly inside all the planes.
bool camtex_frustum_contains(const Frustum *frustum, const Box *box);

#endif
