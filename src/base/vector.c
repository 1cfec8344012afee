#include "base/vector.h"

const Matrix identity_matrix = {.m = GLM_MAT4_IDENTITY_INIT};

void matrix_multiply(Matrix *out, const Matrix *a, const Matrix *b) {
  *out = (Matrix){{transform_vector(a, b->column[0]), transform_vector(a, b->column[1]),
                   transform_vector(a, b->column[2]), transform_point(a, b->column[3])}};
}
