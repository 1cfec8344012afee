// Skinning and morph targets.
//
// Both are done on the CPU, not in a vertex shader. Every tier then has them with any number of joints and targets, and
// culling and clipping see the very vertices that are drawn.
#ifndef CAMTEX_POSE_DEFORM_H
#define CAMTEX_POSE_DEFORM_H

#include "base/box.h"
#include "base/memory.h"
#include "scene/scene.h"

#include <stddef.h>

// The GPU's vertex buffer has this layout. All three vectors are along the world's axes.
typedef struct DeformedVertex {
  float position[3]; // from the `origin` of the present pose
  float normal[3];   // not of unit length
  float travel[3];   // `position`, minus what it was a frame ago (from the previous pose's origin)
} DeformedVertex;

// Everything that decides where a mesh's vertices are at one time.
typedef struct DeformedPose {
  Affine *joints;  // the skinning matrices, from the bind pose to the world. With no skin, the object is the one joint
  double *weights; // of the morph targets
  Double3 origin;  // a point near the mesh, so that floats suffice for its vertices anywhere in the world
} DeformedPose;

// A skinning matrix in the forms that the loop over the vertices needs.
typedef struct FloatJoint {
  mat4s points;  // from the bind pose to a DeformedVertex's position
  mat4s normals; // its normal matrix
  mat4s change;  // `points`, minus what it was a frame ago
} FloatJoint;

// The state of one object that deforms.
typedef struct Deformed {
  int object;
  Mesh mesh;        // a copy, because an update can move the scene's array of meshes
  const Skin *skin; // NULL if it has only morph targets
  double rest_size; // the diagonal of the mesh's bounds in the bind pose
  DeformedPose now, previous;
  FloatJoint *float_joints; // scratch memory

  // The results of camtex_deformed_advance.
  DeformedVertex *vertices;
  Box box;     // around their positions
  bool moved;  // some vertex has a travel other than 0
  int version; // rises whenever the vertices change, so that the GPU's copy can tell when it is stale
} Deformed;

// Whether the object has a mesh that is skinned or has morph targets.
bool camtex_deform_applies_to(const Scene *scene, const Object *object);

// For an object that deforms. All memory comes from `pool`. Returns false if that runs out.
bool camtex_deformed_create(Deformed *deformed, const Scene *scene, int object, Pool *pool);

// Makes the present pose the previous one, and moves the vertices to where they are at `time`. `world` has the matrices
// of all objects at that time. A `fresh` mesh has no previous pose, so its vertices get no travel.
void camtex_deformed_advance(Deformed *deformed, const Scene *scene, const Affine *world, double time, bool fresh);

// Exchanges the present pose and the previous one, and moves the vertices to match. `world` has the matrices of all
// objects for what is then the present pose. Doing it twice gives the very same vertices again.
void camtex_deformed_reverse(Deformed *deformed, const Affine *world);

// One vertex's position from the pose's origin, in double precision. `pose` is the present or the previous one.
Double3 camtex_deformed_exact_position(const Deformed *deformed, const DeformedPose *pose, size_t vertex);

#endif
