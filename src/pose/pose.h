// Evaluates transforms at a time: keyframes first, then the constant velocities, then the parents.
#ifndef CAMTEX_POSE_POSE_H
#define CAMTEX_POSE_POSE_H

#include "base/affine.h"
#include "scene/scene.h"

// Whether the transform depends on time at all.
bool camtex_pose_depends_on_time(const Transform *transform);

// The matrix from the transform's own space to its parent's.
Affine camtex_pose_local(const Transform *transform, double time);

// Sets world[i], the matrix from object i's space to the world's, for each i in `indices`. The indices must ascend,
// which puts parents before their children. A parent that is not among them must have been posed already.
void camtex_pose_objects(Affine *world, const Object *objects, const int *indices, int count, double time);

#endif
