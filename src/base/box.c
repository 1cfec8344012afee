// Grows bounds, and converts and transforms boxes.
#include "base/box.h"

#include <assert.h>
#include <stddef.h>

void camtex_bounds_add_box(Bounds *bounds, const Box *box) {
  bounds->min = glms_vec3_minv(glms_vec3_sub(box->center, box->extent), bounds->min);
  bounds->max = glms_vec3_maxv(glms_vec3_add(box->center, box->extent), bounds->max);
}

Bounds camtex_bounds_of_points(const float *points, int count) {
  assert(count >= 0);
  Bounds bounds = bounds_empty();
  for (ptrdiff_t i = 0; i < count; i++) bounds_add_point(&bounds, vec3s_load(points + 3 * i));
  return bounds;
}

Box camtex_box_from_bounds(const Bounds *bounds) {
  // Halving before adding cannot overflow.
  vec3s center = glms_vec3_add(glms_vec3_scale(bounds->max, 0.5F), glms_vec3_scale(bounds->min, 0.5F));
  // The centre is rounded, so one side may be further from it than the other.
  vec3s extent = glms_vec3_maxv(glms_vec3_sub(center, bounds->min), glms_vec3_sub(bounds->max, center));
  return (Box){.center = center, .extent = extent};
}

Box camtex_box_transform(const Affine *m, const Box *box) {
  return (Box){
      .center = vec3s_from_double3(affine_transform_point(m, double3_from_vec3s(box->center))),
      .extent = box_transform_extent(m, box->extent),
  };
}

Box camtex_box_rebase(const Box *box, Double3 from, Double3 to) {
  Double3 center = double3_add(from, double3_from_vec3s(box->center));
  return (Box){.center = vec3s_from_double3(double3_sub(center, to)), .extent = box->extent};
}
