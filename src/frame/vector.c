#include "frame/vector.h"

const Matrix identity_matrix = {.m = GLM_MAT4_IDENTITY_INIT};

void matrix_multiply(Matrix *out, const Matrix *a, const Matrix *b) {
  *out = (Matrix){{transform_vector(a, b->column[0]), transform_vector(a, b->column[1]),
                   transform_vector(a, b->column[2]), transform_point(a, b->column[3])}};
}

void matrix_for_normals(Matrix *out, const Matrix *m) {
  const Float4 *axis = m->column;
  float volume = determinant(m);
  float scale = volume != 0 ? 1 / volume : 1;
  *out = (Matrix){
      {cross3(axis[1], axis[2]) * scale, cross3(axis[2], axis[0]) * scale, cross3(axis[0], axis[1]) * scale, splat(0)}};
}

Float4 matrix_untransform(const Matrix *m, Float4 v, float w) {
  if (determinant(m) == 0) return splat(NAN);
  Matrix rows;
  matrix_for_normals(&rows, m);
  v -= m->column[3] * w;
  return (Float4){dot3(rows.column[0], v), dot3(rows.column[1], v), dot3(rows.column[2], v), 0};
}
