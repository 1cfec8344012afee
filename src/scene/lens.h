// A camera's lens, in each of the ways that a scene can give one, and what the depths that it stores mean.
#ifndef CAMTEX_SCENE_LENS_H
#define CAMTEX_SCENE_LENS_H

#include "base/double_matrix.h"

#include <stdbool.h>

// How a physical camera's sensor is fitted to an image of another shape.
typedef enum GateFit { FIT_NONE, FIT_VERTICAL, FIT_HORIZONTAL, FIT_FILL, FIT_OVERSCAN } GateFit;

// A pinhole camera, in pixels from the top left. `fx` is 0 for none.
typedef struct Intrinsics {
  double fx, fy, cx, cy;
  double pixel_center; // the coordinates of the first pixel's centre
  int width, height;   // of the image that they are for, or 0 for whatever size the scene is drawn at
} Intrinsics;

// The first of these that it has gives the shape of the view: a matrix, `orthographic`, intrinsics, a focal length, and
// the field of view.
typedef struct Lens {
  float field_of_view; // vertical, in degrees
  float near, far;     // the distances to the clipping planes
  bool orthographic;
  float orthographic_size; // half the height of the view
  float focal_length;      // in millimetres; 0 unless the camera is physical
  float sensor_size[2];    // in millimetres
  float lens_shift[2];     // in sensor sizes
  GateFit gate_fit;
  Intrinsics intrinsics;

  // OpenGL's projection, which neither shears nor mirrors the image. In perspective the eye is at the origin.
  bool has_matrix;
  DoubleMatrix matrix;
  bool has_far; // the scene gives `far`, so the matrix's far plane does not replace it

  // Set by camtex_lens_resolve. The matrix's clip planes are tilted, or its far plane is absent or is not at `far`.
  // `near` is then the least eye depth that can be seen, and `far` is only the scale of DepthNormals.
  bool depth_needs_matrix;
} Lens;

// Whether the field of view, the size and the clipping planes make a finite view volume that is not empty.
bool camtex_lens_is_possible(const Lens *lens);

// Whether its matrix tilts the clip planes, as one for a mirror or a portal does.
static inline bool lens_is_oblique(const Lens *lens) {
  return lens->has_matrix && (lens->matrix.m02 != 0 || lens->matrix.m12 != 0);
}

// The lens as it is drawn. If it has a matrix, then `orthographic`, its size and the planes are the matrix's.
Lens camtex_lens_resolve(const Lens *given);

// ---- Depth

// Every projection stores depth in this form, where (x, y) is the place in the image, from -1 to 1:
//
//   nearness = gain / eye depth + offset + tilt[0] * x + tilt[1] * y
//
// Nearness is 1 on the near plane and 0 on the far one: it is what reversed Z stores. An orthographic camera has
// gain * eye depth as the first term. The gain is positive in perspective, and otherwise negative.
typedef struct DepthMapping {
  bool orthographic;
  double gain, offset, tilt[2];
} DepthMapping;

DepthMapping camtex_depth_mapping_of_matrix(const DoubleMatrix *projection);
DepthMapping camtex_depth_mapping_of_lens(const Lens *resolved);

double camtex_depth_mapping_nearness(const DepthMapping *mapping, double eye_depth, double x, double y);

// The inverse. It is INFINITY if the ray never gets that far, as when there is no far plane.
double camtex_depth_mapping_eye_depth(const DepthMapping *mapping, double nearness, double x, double y);

// The least and greatest eye depths that can be seen anywhere in the image. Neither is above FLT_MAX.
void camtex_depth_mapping_range(const DepthMapping *mapping, float *nearest, float *farthest);

#endif
