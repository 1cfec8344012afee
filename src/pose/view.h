// A camera in one frame: its matrices, and how they changed since the frame before.
#ifndef CAMTEX_POSE_VIEW_H
#define CAMTEX_POSE_VIEW_H

#include "base/vector.h"
#include "scene/scene.h"

typedef struct CameraPose {
  Affine world; // right, up, forward and position; no scale
  Lens lens;
  bool lens_at_rest; // its animation gave an impossible lens, so this is the camera's own
} CameraPose;

void camera_pose(CameraPose *pose, const Scene *scene, int camera, double time);

// Culling and drawing work on floats that are relative to the camera, along the world's axes. They then have the same
// precision wherever in the world the camera is.
typedef struct View {
  int width, height;
  int max_side; // of a viewport on the device
  Lens lens;
  float jitter[2];                        // in pixels
  Double3 eye;                            // the camera's position
  Double3 eye_travel;                     // that, minus its position a frame ago
  Matrix world, view;                     // camera to world, as in CameraPose, and world to view, in floats
  Matrix projection, jittered_projection; // OpenGL's
  double exact_view[4][4], previous_view_projection[4][4]; // for reports, column by column

  Matrix to_clip; // from a relative position, with jitter
  // Without jitter. A surface's clip position changed by
  //   clip_change * (its relative position, 1) + previous_to_clip * (the change of that position, 0).
  // As a difference, small motion keeps its precision, and no motion gives exactly 0.
  Matrix clip_change, previous_to_clip;
  // From (x, y, 0, 1) on the jittered image to that change for the far plane, divided by its clip w.
  Matrix sky_change;
  bool moved;
} View;

// The distance between two eye depths that 24 bits of an orthographic camera's Depth can tell apart; 0 in perspective.
double orthographic_depth_step(const Lens *lens);

// A side of a camera's textures, from the scene's and its resolutionScale.
int scaled_side(int side, float scale);

// `width` and `height` are the scene's.
void view_create(View *view, const Camera *camera, const CameraPose *now, const CameraPose *previous, int width,
                 int height);

// `to_clip` with eye depth in place of clip z.
Matrix view_to_projected(const View *view);

// The relative position at an eye depth behind a point of the jittered image, from -1 to 1.
Float4 view_unproject(const View *view, float x, float y, float eye_depth);

#endif
