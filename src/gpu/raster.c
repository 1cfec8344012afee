#include "gpu/raster.h"

void raster_widen_viewport(Float4 size, const Capabilities *can) {
  int width = (int)size[2], height = (int)size[3];
  int left = viewport_margin(width, can->max_side), below = viewport_margin(height, can->max_side);
  glViewport(-left, -below, width + 2 * left, height + 2 * below);
}

void raster_restore_viewport(Float4 size) { glViewport(0, 0, (int)size[2], (int)size[3]); }

Float4 raster_narrowing(Float4 size, const Capabilities *can) {
  return (Float4){(float)(1 / viewport_factor((int)size[2], can->max_side)),
                  (float)(1 / viewport_factor((int)size[3], can->max_side)), 1, 1};
}

float raster_w_scale(const Lens *lens, float far_side) {
  enum { LEAST_EXPONENT = -16, USUAL_EXPONENT = 16, MOST_EXPONENT = 28 };
  int exponent;
  frexpf(min1(far_side, lens->far), &exponent);
  if (lens->orthographic || (exponent >= LEAST_EXPONENT && exponent <= MOST_EXPONENT)) return 1;
  return (float)fmin(ldexp(1, USUAL_EXPONENT - exponent), 0x1p126);
}
