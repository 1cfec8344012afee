// The arithmetic of mirroring in X, and of the sRGB curve.
#include "model/gltf/convert.h"

#include <assert.h>
#include <cglm/util.h>
#include <math.h>

void camtex_gltf_mirror_position(double position[3]) { position[0] = -position[0]; }

// Mirroring negates the X of the axis and reverses the angle, which together negate Y and Z.
void camtex_gltf_mirror_quaternion(double quaternion[4]) {
  quaternion[1] = -quaternion[1];
  quaternion[2] = -quaternion[2];
}

void camtex_gltf_mirror_transform(Transform *transform) {
  assert(transform->quaternion);
  camtex_gltf_mirror_position(transform->position);
  camtex_gltf_mirror_quaternion(transform->rotation);
}

void camtex_gltf_mirror_vectors(float *vectors, size_t count) {
  for (size_t i = 0; i < count; i++) vectors[3 * i] = -vectors[3 * i];
}

// With S as the mirror, the result is S M S. That negates the first row and the first column, but not their corner.
void camtex_gltf_mirror_matrix(float matrix[16]) {
  for (size_t i = 1; i < 4; i++) {
    matrix[i] = -matrix[i];
    matrix[4 * i] = -matrix[4 * i];
  }
}

// The transfer function of IEC 61966-2-1.
static float srgb_from_linear(float linear) {
  if (linear == 1) return 1; // exactly, which the curve misses by a rounding error
  return linear <= 0.0031308F ? 12.92F * linear : 1.055F * powf(linear, 1 / 2.4F) - 0.055F;
}

void camtex_gltf_convert_color(const float *linear, int channel_count, float rgba[4]) {
  assert(channel_count == 3 || channel_count == 4);
  for (int i = 0; i < 3; i++) rgba[i] = srgb_from_linear(glm_clamp_zo(linear[i]));
  rgba[3] = channel_count == 4 ? glm_clamp_zo(linear[3]) : 1;
}
