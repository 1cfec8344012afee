// Where things are at a time.
#ifndef CAMTEX_POSE_POSE_H
#define CAMTEX_POSE_POSE_H

#include "scene/scene.h"

bool transform_moves(const Transform *transform);

// From the transform's space to its parent's.
Affine pose_local(const Transform *transform, double time);

// Sets world[i] for each i of `indices`, which rise. Parents not among them are already posed.
void pose_objects(Affine *world, const Object *objects, const int *indices, int count, double time);

#endif
