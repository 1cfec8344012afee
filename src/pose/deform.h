// Skins and morph targets. They are worked out here, not in a shader, so that every tier has them
// with any number of joints, and so that their bounds are exact.
#ifndef CAMTEX_POSE_DEFORM_H
#define CAMTEX_POSE_DEFORM_H

#include "base/vector.h"
#include "scene/scene.h"

// Along the world's axes.
typedef struct DeformedVertex {
  float position[3], normal[3]; // the position is from the origin of its DeformedPose
  float travel[3];              // that position now, minus a frame ago
} DeformedVertex;

// All that places a mesh's vertices at one time.
typedef struct DeformedPose {
  Affine *joints;  // from the mesh to the world. Without a skin, the object itself is the one joint
  double *weights; // of the morph targets
  Double3 origin;  // a point near the mesh, so that floats suffice for its vertices anywhere in the world
} DeformedPose;

// A joint as the loop over the vertices uses it.
typedef struct FloatJoint {
  Matrix points, normals;
  Matrix change; // `points`, minus what it was a frame ago
} FloatJoint;

typedef struct Deformed {
  int object;
  Mesh mesh;        // a copy, since an update can move the scene's list
  const Skin *skin; // or NULL
  double size;      // of the mesh at rest
  DeformedPose now, previous;
  int version; // rises whenever the vertices change
  bool moved;
  Box box; // from now.origin
  DeformedVertex *vertices;
  FloatJoint *float_joints; // scratch
} Deformed;

bool object_deforms(const Scene *scene, const Object *object);
bool deformed_create(Deformed *deformed, const Scene *scene, int object, Pool *pool);

// Moves the vertices to where `world` and `time` put them. With `fresh` they have not travelled.
void deformed_advance(Deformed *deformed, const Scene *scene, const Affine *world, double time, bool fresh);

// One vertex's position from the pose's origin, in double precision. `pose` is the present or the previous one.
Double3 deformed_exact_position(const Deformed *deformed, const DeformedPose *pose, size_t vertex);

#endif
