// Arithmetic on runs of floats from a file, which may be unaligned, huge or all zero.
#include "model/reader.h"

#include <math.h>

bool copy_floats(float *to, const float *from, int count, int mirror) {
  bool finite = true;
  for (int i = 0; i < count; i++, mirror >>= 1) {
    to[i] = mirror & 1 ? -from[i] : from[i];
    if (!isfinite(to[i])) finite = false;
  }
  return finite;
}

void normalize_floats(float *vector, int width) {
  double square = 0;
  for (int i = 0; i < width; i++) square += (double)vector[i] * vector[i];
  if (square == 0) vector[width - 1] = square = 1;
  for (int i = 0; i < width; i++) vector[i] /= sqrt(square);
}

void cross_floats(float *to, const float *a, const float *b) {
  for (int i = 0; i < 3; i++) to[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}
