#include "base/double_matrix.h"

#include "base/affine.h"

DoubleMatrix camtex_double_matrix_from_floats(const mat4s *numbers) {
  DoubleMatrix matrix;
  for (int column = 0; column < 4; column++)
    for (int row = 0; row < 4; row++) matrix.raw[column][row] = numbers->raw[column][row];
  return matrix;
}

mat4s camtex_double_matrix_round(const DoubleMatrix *exact) {
  mat4s rounded;
  for (int column = 0; column < 4; column++) {
    for (int row = 0; row < 4; row++) rounded.raw[column][row] = (float)exact->raw[column][row];
  }
  return rounded;
}

DoubleMatrix camtex_double_matrix_multiply(DoubleMatrix left, DoubleMatrix right) {
  DoubleMatrix product = {0};
  for (int column = 0; column < 4; column++)
    for (int row = 0; row < 4; row++)
      for (int k = 0; k < 4; k++) product.raw[column][row] += left.raw[k][row] * right.raw[column][k];
  return product;
}

// The determinant of what is left without one column and one row, with its sign. Taking the other three in cyclic order
// is an even permutation of them, so the sign is the usual chequerboard.
static double cofactor(const DoubleMatrix *matrix, int column, int row) {
  Double3 columns[3];
  for (int i = 0; i < 3; i++) {
    const double *numbers = matrix->raw[(column + 1 + i) % 4];
    columns[i] = (Double3){numbers[(row + 1) % 4], numbers[(row + 2) % 4], numbers[(row + 3) % 4]};
  }
  double minor = double3_dot(columns[0], double3_cross(columns[1], columns[2]));
  return (column + row) % 2 == 0 ? minor : -minor;
}

DoubleMatrix camtex_double_matrix_invert(DoubleMatrix matrix) {
  double determinant = 0;
  for (int row = 0; row < 4; row++) determinant += matrix.raw[0][row] * cofactor(&matrix, 0, row);

  DoubleMatrix inverse;
  for (int i = 0; i < 4; i++)
    for (int k = 0; k < 4; k++) inverse.raw[i][k] = cofactor(&matrix, k, i) / determinant;
  return inverse;
}
