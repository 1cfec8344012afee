// Clusters: patches of a dense mesh that can be culled one by one.
//
// About half of a closed mesh faces away from the camera. The GPU culls those triangles, but only after it has run the
// vertex shader for them, which is costly on a software driver. So the triangles are sorted into clusters that lie
// close together and face much the same way. Each has a box for frustum culling, and a cone around its normals for
// back-face culling.
#ifndef CAMTEX_PLAN_CLUSTER_H
#define CAMTEX_PLAN_CLUSTER_H

#include "base/box.h"
#include "base/memory.h"
#include "plan/range.h"
#include "scene/scene.h"

// All of it is in the mesh's space.
typedef struct Cluster {
  Range range; // of the mesh's indices
  Box box;
  vec3s cone_apex; // a point that is behind the plane of every triangle
  vec3s cone_axis; // the mean of the normals, of unit length
  float cone_sine; // of the largest angle between the axis and a normal. Over 1 if the cone can cull nothing
} Cluster;

// Whether the mesh has enough triangles for clusters to pay for their draw calls.
bool camtex_clusters_are_worthwhile(const Mesh *mesh);

// Points `mesh` to a new index list, with its triangles in the clusters' order, and returns the clusters. `box` is the
// mesh's bounds. All that is kept comes from `pool`. Returns NULL if memory runs out.
Cluster *camtex_clusters_build(Mesh *mesh, const Box *box, Pool *pool, int *cluster_count);

// The box around the triangles of any range of a mesh's indices.
Box camtex_cluster_range_box(const Mesh *mesh, Range range);

// Whether every triangle is certainly seen from behind. `sight` is the direction in which the camera sees the cone's
// apex, and may have any length.
bool camtex_cluster_faces_away(const Cluster *cluster, vec3s sight);

#endif
