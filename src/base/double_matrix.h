// 4 x 4 matrices in double precision, which cglm lacks. They are for projections; base/affine.h has the transforms.
#ifndef CAMTEX_BASE_DOUBLE_MATRIX_H
#define CAMTEX_BASE_DOUBLE_MATRIX_H

#include "base/vector.h"

// Like cglm's it is column-major: raw[column][row], and m23 is column 2, row 3.
typedef union DoubleMatrix {
  double raw[4][4];
  struct {
    double m00, m01, m02, m03, m10, m11, m12, m13, m20, m21, m22, m23, m30, m31, m32, m33;
  };
} DoubleMatrix;

DoubleMatrix camtex_double_matrix_from_floats(const mat4s *numbers);
mat4s camtex_double_matrix_round(const DoubleMatrix *exact);

DoubleMatrix camtex_double_matrix_multiply(DoubleMatrix left, DoubleMatrix right);
// The matrix must not be singular.
DoubleMatrix camtex_double_matrix_invert(DoubleMatrix matrix);

#endif
