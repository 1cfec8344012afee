// Skins and morph targets. They are worked out here, not in a shader, so that every tier has them
// with any number of joints, and so that their bounds are exact.
#ifndef CAMTEX_FRAME_DEFORM_H
#define CAMTEX_FRAME_DEFORM_H

#include "frame/vector.h"
#include "scene/scene.h"

// All in world space.
typedef struct DeformedVertex {
  float position[3], normal[3];
  float travel[3]; // the position now minus the position a frame ago
} DeformedVertex;

typedef struct Deformed {
  int object;
  int version; // rises whenever the vertices change
  bool moved;
  Box box;
  DeformedVertex *vertices;
  Matrix *joints; // scratch: for each joint, a matrix for points and one for normals
  float *weights; // scratch: for each morph target
} Deformed;

bool object_deforms(const Scene *scene, const Object *object);
bool deformed_create(Deformed *deformed, const Scene *scene, int object, Pool *pool);

// Moves the vertices to where `world` and `time` put them. With `fresh` they have not travelled.
void deformed_advance(Deformed *deformed, const Scene *scene, const Matrix *world, double time, bool fresh);

#endif
