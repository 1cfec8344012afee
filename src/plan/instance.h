// Instances: the data of each visible object, as the vertex shader reads it.
//
// This is where an object's matrices go from doubles to floats. They are made relative to the camera, and subtracted
// from one another, before they are rounded.
#ifndef CAMTEX_PLAN_INSTANCE_H
#define CAMTEX_PLAN_INSTANCE_H

#include "base/vector.h"
#include "plan/cull.h"
#include "plan/layout.h"
#include "pose/view.h"
#include "pose/world.h"

// A matrix is packed in three vectors: xyz of vector i is its axis i, and w is coordinate i of its translation.
typedef struct Instance {
  vec4s axes[3];   // the matrix from positions that are measured from the pivot to camera-relative space
  vec4s change[3]; // that matrix, minus what it was a frame ago
  vec4s tint;      // red and green packed together, blue, alpha, and the object's partId
} Instance;

// Instances are uploaded as the rows of a texture, so their array is always a whole number of rows long.
enum { INSTANCES_PER_ROW = 256 };

// Unpacks an Instance's `axes` or its `change`. The last row is 0, 0, 0, 1 for either.
mat4s camtex_instance_matrix(const vec4s packed[3]);

// The pivot that camtex_instances_write uses for a group, in mesh space.
vec3s camtex_instance_default_pivot(const Layout *layout, const Group *group);

// Writes instances[i] for each visible[i], and sets that item's `mirrored` and `moved`.
void camtex_instances_write(Instance *instances, VisibleItem *visible, int count, const View *view,
                            const Layout *layout, const World *world);

// Rewrites the matrices of an item's instance for another pivot, and for its group's `solo_geometry`.
void camtex_instance_set_pivot(Instance *instance, const View *view, const Layout *layout, const World *world,
                               const Item *item, vec3s pivot);

#endif
