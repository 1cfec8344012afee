// The operations on vectors and transforms that are too large to be inline.
#include "base/affine.h"

#include <assert.h>

const Affine camtex_affine_identity = {.axis = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

bool camtex_doubles_normalize(double *values, int count) {
  assert(count > 0);
  double length_squared = 0;
  for (int i = 0; i < count; i++) length_squared += values[i] * values[i];
  if (!(length_squared > 0)) return false;

  double length = sqrt(length_squared);
  for (int i = 0; i < count; i++) values[i] /= length;
  return true;
}

void camtex_quaternion_normalize(double quaternion[4]) {
  if (camtex_doubles_normalize(quaternion, 4)) return;
  quaternion[0] = quaternion[1] = quaternion[2] = 0;
  quaternion[3] = 1;
}

Affine camtex_affine_from_floats(const float matrix[16]) {
  return (Affine){
      .axis = {double3_from_floats(matrix), double3_from_floats(matrix + 4), double3_from_floats(matrix + 8)},
      .origin = double3_from_floats(matrix + 12),
  };
}

Affine camtex_affine_translation(Double3 offset) {
  Affine translation = camtex_affine_identity;
  translation.origin = offset;
  return translation;
}

Affine camtex_affine_multiply(const Affine *outer, const Affine *inner) {
  Affine product = {.origin = affine_transform_point(outer, inner->origin)};
  for (int i = 0; i < 3; i++) product.axis[i] = affine_transform_vector(outer, inner->axis[i]);
  return product;
}

Affine camtex_affine_normal_matrix(const Affine *m) {
  double determinant = affine_determinant(m);
  double scale = determinant != 0 ? 1 / determinant : 1;

  Affine result = {0};
  for (int i = 0; i < 3; i++) {
    Double3 cofactors = double3_cross(m->axis[(i + 1) % 3], m->axis[(i + 2) % 3]);
    result.axis[i] = double3_scale(cofactors, scale);
  }
  return result;
}

Double3 camtex_affine_inverse_vector(const Affine *m, Double3 v) {
  if (affine_determinant(m) == 0) return (Double3){NAN, NAN, NAN};

  // The columns of the inverse transpose are the rows of the inverse.
  Affine rows = camtex_affine_normal_matrix(m);
  return (Double3){double3_dot(rows.axis[0], v), double3_dot(rows.axis[1], v), double3_dot(rows.axis[2], v)};
}
