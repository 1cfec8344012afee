// Axis-aligned bounding boxes. cglm's own are pairs of corners, but the tests against planes want a centre and extents.
#ifndef CAMTEX_BASE_BOX_H
#define CAMTEX_BASE_BOX_H

#include "base/vector.h"

#include <float.h>

typedef struct Box {
  vec3s center;
  vec3s extent; // half of its size along each axis
} Box;

// A box while it is being grown around points and other boxes. Coordinates that are NaN are skipped.
typedef struct Bounds {
  vec3s min, max;
} Bounds;

static inline Bounds bounds_empty(void) {
  return (Bounds){.min = glms_vec3_broadcast(FLT_MAX), .max = glms_vec3_broadcast(-FLT_MAX)};
}

static inline void bounds_add_point(Bounds *bounds, vec3s point) {
  bounds->min = glms_vec3_minv(point, bounds->min);
  bounds->max = glms_vec3_maxv(point, bounds->max);
}

void camtex_bounds_add_box(Bounds *bounds, const Box *box);

// The bounds of `count` points, which are three floats each.
Bounds camtex_bounds_of_points(const float *points, int count);

// Empty bounds give a box with a negative extent.
Box camtex_box_from_bounds(const Bounds *bounds);

// How far a box of this extent reaches from its centre along a direction, times the direction's length.
static inline float box_radius_along(vec3s extent, vec3s direction) {
  return glms_vec3_dot(extent, glms_vec3_abs(direction));
}

// The extent of a box that had `extent` before it was transformed by `m`.
static inline vec3s box_transform_extent(const Affine *m, vec3s extent) {
  vec3s sum = glms_vec3_scale(glms_vec3_abs(vec3s_from_double3(m->axis[0])), extent.x);
  sum = glms_vec3_muladds(glms_vec3_abs(vec3s_from_double3(m->axis[1])), extent.y, sum);
  return glms_vec3_muladds(glms_vec3_abs(vec3s_from_double3(m->axis[2])), extent.z, sum);
}

// The axis-aligned box around a transformed box.
Box camtex_box_transform(const Affine *m, const Box *box);

// Takes a box whose centre is measured from the point `from`, and measures it from the point `to`.
Box camtex_box_rebase(const Box *box, Double3 from, Double3 to);

#endif
