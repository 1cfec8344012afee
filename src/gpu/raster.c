#include "gpu/raster.h"

#include <assert.h>

int raster_viewport_factor(Float4 size, const Capabilities *can) {
  int factor = GUARD_BAND_VIEWS + 1;
  while (factor > 1 && (float)factor * max1(size[2], size[3]) > (float)can->max_side) factor -= 2;
  return factor;
}

void raster_set_viewport(Float4 size, int factor) {
  assert(factor % 2 == 1);
  int width = (int)size[2], height = (int)size[3];
  glViewport(-(factor - 1) * width / 2, -(factor - 1) * height / 2, factor * width, factor * height);
}

float raster_w_scale(const Lens *lens, float far_side) {
  enum { LEAST_EXPONENT = -16, USUAL_EXPONENT = 16, MOST_EXPONENT = 28 };
  int exponent;
  frexpf(min1(far_side, lens->far), &exponent);
  if (lens->orthographic || (exponent >= LEAST_EXPONENT && exponent <= MOST_EXPONENT)) return 1;
  return (float)fmin(ldexp(1, USUAL_EXPONENT - exponent), 0x1p126);
}
