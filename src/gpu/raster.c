#include "gpu/raster.h"

#include "gpu/workarounds.h"
#include "plan/frustum.h"

#include <GLES3/gl3.h>
#include <math.h>

// Binary exponents of clip w. In the safe range, a float can hold the product of a triangle's three values of w and its
// area in pixels. A batch whose farthest w is outside that range is scaled so that it gets RESCALED_EXPONENT.
enum { MIN_SAFE_EXPONENT = -16, MAX_SAFE_EXPONENT = 28, RESCALED_EXPONENT = 16 };

void camtex_raster_set_wide_viewport(const View *view, int width, int height) {
  int margin_x = camtex_frustum_viewport_margin(width, view->max_viewport_side);
  int margin_y = camtex_frustum_viewport_margin(height, view->max_viewport_side);
  glViewport(-margin_x, -margin_y, width + 2 * margin_x, height + 2 * margin_y);
}

// A power of two, so that multiplying by it rounds nothing.
static float w_scale(const View *view, float far_eye_depth) {
  if (view->lens.orthographic || !camtex_workarounds.rescale_clip_w) return 1;
  int exponent;
  frexpf(fminf(far_eye_depth, view->farthest), &exponent);
  if (exponent >= MIN_SAFE_EXPONENT && exponent <= MAX_SAFE_EXPONENT) return 1;
  return (float)fmin(ldexp(1, RESCALED_EXPONENT - exponent), 0x1p126); // the bound keeps it a finite float
}

vec4s camtex_raster_clip_scale(const View *view, int width, int height, float far_eye_depth) {
  float narrow_x = (float)(1 / camtex_frustum_viewport_factor(width, view->max_viewport_side));
  float narrow_y = (float)(1 / camtex_frustum_viewport_factor(height, view->max_viewport_side));
  return glms_vec4_scale((vec4s){{narrow_x, narrow_y, 1, 1}}, w_scale(view, far_eye_depth));
}
