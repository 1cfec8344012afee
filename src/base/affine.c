#include "base/affine.h"

const Affine affine_identity = {.axis = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

Affine affine_multiply(const Affine *outer, const Affine *inner) {
  Affine product = {.origin = affine_point(outer, inner->origin)};
  for (int i = 0; i < 3; i++) product.axis[i] = affine_vector(outer, inner->axis[i]);
  return product;
}

Affine affine_for_normals(const Affine *m) {
  double determinant = affine_determinant(m);
  double scale = determinant != 0 ? 1 / determinant : 1;
  Affine result = {0};
  for (int i = 0; i < 3; i++) {
    result.axis[i] = double3_scale(double3_cross(m->axis[(i + 1) % 3], m->axis[(i + 2) % 3]), scale);
  }
  return result;
}

Double3 affine_inverse_vector(const Affine *m, Double3 v) {
  if (affine_determinant(m) == 0) return (Double3){NAN, NAN, NAN};
  Affine rows = affine_for_normals(m);
  return (Double3){double3_dot(rows.axis[0], v), double3_dot(rows.axis[1], v), double3_dot(rows.axis[2], v)};
}

bool make_unit(double *values, int count) {
  double sum = 0;
  for (int k = 0; k < count; k++) sum += values[k] * values[k];
  for (int k = 0; k < count && sum > 0; k++) values[k] /= sqrt(sum);
  return sum > 0;
}

void normalize_quaternion(double quaternion[4]) {
  if (make_unit(quaternion, 4)) return;
  for (int i = 0; i < 4; i++) quaternion[i] = i == 3;
}

Affine affine_from_floats(const float matrix[16]) {
  return (Affine){{double3_from_floats(matrix), double3_from_floats(matrix + 4), double3_from_floats(matrix + 8)},
                  double3_from_floats(matrix + 12)};
}
