// A camera in one frame: its matrices, and how they have changed since the frame before.
//
// Culling and drawing use floats, in "relative" space: the world's axes, with the camera's position as the origin. They
// then have the same precision wherever in the world the camera is. The other spaces are these:
//
//   view       the camera's axes, looking along -Z. "Eye depth" is the distance ahead, so it is -z
//   clip       OpenGL's
//   projected  clip x, clip y and eye depth. Unlike clip z, eye depth is as precise far away as it is nearby
#ifndef CAMTEX_POSE_VIEW_H
#define CAMTEX_POSE_VIEW_H

#include "base/double_matrix.h"
#include "base/vector.h"
#include "pose/camera.h"
#include "scene/scene.h"

typedef struct View {
  int width, height;     // of the camera's textures
  int max_viewport_side; // limits the guard band (plan/frustum.h). camtex_view_create leaves it to its caller
  Lens lens;             // resolved
  DepthMapping depth;    // for places in the jittered image
  // The eye depths between which anything can be seen. They are the lens's planes, unless its depth needs its matrix.
  float nearest, farthest;
  float jitter[2]; // in pixels

  Double3 eye;        // the camera's position in the world
  Double3 eye_travel; // that position, minus what it was a frame ago

  mat4s camera_to_world; // its columns are right, up, forward and the position
  mat4s world_to_view;
  mat4s projection, jittered_projection; // view to clip
  mat4s relative_to_clip;                // with jitter
  vec3s parallel_sight;                  // the direction of an orthographic camera's rays, for one unit of eye depth

  // For reports and params: world to view, view to clip, and world to clip as it was a frame ago.
  DoubleMatrix exact_world_to_view, exact_projection, previous_view_projection;

  // Motion vectors are made from the change of a point's clip position since the frame before, which is
  //
  //   clip_change * (its relative position, 1) + previous_to_clip * (the change of its relative position, 0)
  //
  // Subtracting two clip positions on the GPU would bury a small motion in their rounding. In this form it keeps its
  // precision, and where nothing moves both terms are exactly 0. Neither matrix has jitter, or a row for clip z.
  mat4s clip_change, previous_to_clip;

  // Maps (x, y, 0, 1), in the jittered image's device coordinates, to the same change for the point of the far plane
  // that is seen there, divided by that point's clip w.
  mat4s sky_clip_change;

  bool moved; // the camera's position, rotation or projection changed, so still surfaces have motion
} View;

// `width` and `height` are the scene's. The camera's resolutionScale is applied here.
void camtex_view_create(View *view, const Camera *camera, const CameraPose *now, const CameraPose *previous, int width,
                        int height);

// The direction in which the camera looks, in the world and of unit length.
static inline vec3s view_forward(const View *view) { return glms_vec3(view->camera_to_world.col[2]); }

// The matrix from relative to projected space: `relative_to_clip` with eye depth in place of clip z. It keeps clip w.
mat4s camtex_view_to_projected(const View *view);

// The relative position that is seen at a point of the jittered image, at an eye depth. x and y are from -1 to 1.
vec3s camtex_view_unproject(const View *view, float x, float y, float eye_depth);

// Such a point for a pixel, which is counted from the top left.
static inline vec2s view_pixel_center(const View *view, int x, int y) {
  return (vec2s){{(2 * (float)x + 1) / (float)view->width - 1, 1 - (2 * (float)y + 1) / (float)view->height}};
}

// The eye depth of a pixel that has this nearness (scene/lens.h). That of an empty one is the far plane's, or INFINITY
// if the lens's depth needs its matrix.
double camtex_view_eye_depth(const View *view, double nearness, int x, int y);

// The eye depth that one step of a 24-bit depth buffer spans, for an orthographic camera. It is 0 in perspective.
double camtex_view_orthographic_depth_step(const Lens *lens);

// A side of a camera's textures in pixels, from the scene's side and the camera's resolutionScale. It is at least 1.
int camtex_view_scaled_side(int side, float scale);

#endif
