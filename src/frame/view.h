// A camera in one frame: its matrices, and how they changed since the frame before.
#ifndef CAMTEX_FRAME_VIEW_H
#define CAMTEX_FRAME_VIEW_H

#include "frame/vector.h"
#include "scene/scene.h"

typedef struct CameraPose {
  Matrix world; // right, up, forward and position; no scale
  Lens lens;
} CameraPose;

void camera_pose(CameraPose *pose, const Scene *scene, int camera, double time);

// Drawing works on positions relative to the camera, which keeps their precision far from the
// world's origin.
typedef struct View {
  int width, height;
  Lens lens;
  float jitter[2]; // in pixels
  Matrix world;    // as in CameraPose
  Matrix view;
  Matrix projection, jittered_projection; // OpenGL's
  Matrix previous_view_projection;

  Matrix to_clip; // from a relative position, with jitter
  // Without jitter. A surface's clip position changed by
  //   clip_change * (its relative position, 1) + previous_to_clip * (how far it travelled, 0).
  // As a difference, small motion keeps its digits and no motion is exactly 0.
  Matrix clip_change, previous_to_clip;
  bool moved;
} View;

// A side of a camera's textures, from the scene's and its resolutionScale.
int scaled_side(int side, float scale);

// `width` and `height` are the scene's.
void view_create(View *view, const Camera *camera, const CameraPose *now, const CameraPose *previous, int width,
                 int height);

// The relative position at an eye depth behind a point of the jittered image, from -1 to 1.
Float4 view_unproject(const View *view, float x, float y, float eye_depth);

typedef enum Visibility { IN_VIEW, BEFORE_NEAR, BEYOND_FAR, OFF_SCREEN } Visibility;

// The view volume, laid out to test four planes at once.
typedef struct Frustum {
  Matrix sides, side_sizes; // lane i of column j: coefficient j of plane i, and its magnitude
  Float4 position, forward, forward_size;
  float near, far;
} Frustum;

void view_frustum(const View *view, Frustum *frustum);

// Also gives the eye depth of the box's far side. A box that is not finite is never in view.
INLINE Visibility frustum_test(const Frustum *frustum, const Box *box, float *far_side) {
  Float4 center = box->center - frustum->position;
  // The slack covers rounding, so that what lies on a plane is left for the GPU to decide.
  Float4 extent = box->extent + (abs4(center) + box->extent) * 1e-5F;
  float depth = dot3(center, frustum->forward);
  float reach = dot3(extent, frustum->forward_size);
  *far_side = depth + reach;
  if (!(depth + reach >= frustum->near)) return BEFORE_NEAR;
  if (!(depth - reach <= frustum->far)) return BEYOND_FAR;
  Float4 inside = transform_point(&frustum->sides, center) + transform_vector(&frustum->side_sizes, extent);
  return any(inside < 0) ? OFF_SCREEN : IN_VIEW;
}

#endif
