#include "pose/projection.h"

#include <math.h>

// ---- The rows for x and y

// Fill and Overscan each fit the sensor's width or its height to the image, according to which is the wider shape.
static GateFit resolve_gate_fit(GateFit fit, bool image_is_wider) {
  if (fit == FIT_FILL) return image_is_wider ? FIT_HORIZONTAL : FIT_VERTICAL;
  if (fit == FIT_OVERSCAN) return image_is_wider ? FIT_VERTICAL : FIT_HORIZONTAL;
  return fit;
}

// Sets the x and y rows for a physical camera. With no gate fit, its sensor is stretched over the image. Otherwise one
// axis is fitted, and the other is scaled so that pixels are square.
static void apply_physical_lens(DoubleMatrix *projection, const Lens *lens, float aspect) {
  float stretch = aspect * lens->sensor_size[1] / lens->sensor_size[0]; // the image's aspect over the sensor's
  GateFit fit = resolve_gate_fit(lens->gate_fit, stretch > 1);
  float scale_x = fit == FIT_VERTICAL ? 1 / stretch : 1;
  float scale_y = fit == FIT_HORIZONTAL ? stretch : 1;

  projection->m00 = 2 * lens->focal_length / lens->sensor_size[0] * scale_x;
  projection->m11 = 2 * lens->focal_length / lens->sensor_size[1] * scale_y;
  projection->m20 = 2 * lens->lens_shift[0] * scale_x;
  projection->m21 = 2 * lens->lens_shift[1] * scale_y;
}

// Device coordinates span 2 across the image, with +Y up. The third column shifts the view, and so the image the other
// way.
static void apply_intrinsics(DoubleMatrix *projection, const Intrinsics *intrinsics, int scene_width,
                             int scene_height) {
  double width = intrinsics->width ? intrinsics->width : scene_width;
  double height = intrinsics->height ? intrinsics->height : scene_height;
  double to_corner_origin = 0.5 - intrinsics->pixel_center;
  projection->m00 = 2 * intrinsics->fx / width;
  projection->m11 = 2 * intrinsics->fy / height;
  projection->m20 = 1 - 2 * (intrinsics->cx + to_corner_origin) / width;
  projection->m21 = 2 * (intrinsics->cy + to_corner_origin) / height - 1;
}

static void apply_square_pixels(DoubleMatrix *projection, float y_scale, float aspect) {
  projection->m00 = y_scale / aspect;
  projection->m11 = y_scale;
}

// ---- The rows for z and w

// cglm's glm_perspective and glm_ortho work in floats throughout. A far plane may be as distant as a float allows, and
// then its sum or product with the near plane overflows.
static void apply_planes(DoubleMatrix *projection, const Lens *lens) {
  double near = lens->near, far = lens->far;
  if (lens->orthographic) {
    projection->m22 = -2 / (far - near);
    projection->m32 = -(far + near) / (far - near);
    projection->m33 = 1;
  } else {
    projection->m22 = -(far + near) / (far - near);
    projection->m32 = -2 * near * (far / (far - near));
    projection->m23 = -1;
  }
}

DoubleMatrix camtex_projection_of_lens(const Lens *lens, float aspect, int scene_width, int scene_height) {
  DoubleMatrix projection = {0};
  if (lens->has_matrix) projection = lens->matrix;
  else if (lens->orthographic) apply_square_pixels(&projection, 1 / lens->orthographic_size, aspect);
  else if (lens->intrinsics.fx > 0) apply_intrinsics(&projection, &lens->intrinsics, scene_width, scene_height);
  else if (lens->focal_length > 0) apply_physical_lens(&projection, lens, aspect);
  else apply_square_pixels(&projection, (float)(1 / tan(lens->field_of_view * (M_PI / 360))), aspect);

  if (!lens->depth_needs_matrix) apply_planes(&projection, lens);
  return projection;
}
