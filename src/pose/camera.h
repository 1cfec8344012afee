// Where a camera is at a time, and what lens it has then.
#ifndef CAMTEX_POSE_CAMERA_H
#define CAMTEX_POSE_CAMERA_H

#include "base/affine.h"
#include "scene/scene.h"

typedef struct CameraPose {
  Affine to_world; // the axes are right, up and forward, and have unit length
  Lens lens;       // resolved
  // The animation gave an impossible lens at this time, so `lens` is the camera's lens at rest.
  bool lens_animation_ignored;
  float jitter[2]; // in pixels
} CameraPose;

// Poses a camera from the scene alone. It follows its parent even if that object is inactive.
void camtex_camera_pose(CameraPose *pose, const Scene *scene, int camera, double time);

#endif
