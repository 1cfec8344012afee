// Where an object, a camera or a model's node is relative to its parent, and how it moves.
#ifndef CAMTEX_MODEL_TRANSFORM_H
#define CAMTEX_MODEL_TRANSFORM_H

#include "model/animation.h"

#include <stdbool.h>

// Like keyframes, these are doubles: rounding a parent's angle or scale would misplace a child that is far from it.
typedef struct Transform {
  double position[3];
  double rotation[4]; // Euler degrees, or a unit quaternion x, y, z, w
  double scale[3];
  double velocity[3];         // units a second
  double angular_velocity[3]; // degrees a second
  bool quaternion;            // which of the two forms `rotation` has
  const Animation *animation; // or NULL
} Transform;

#endif
