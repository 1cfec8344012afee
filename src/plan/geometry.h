// A mesh as it is drawn: with its bounds and, if it is dense, in clusters that can be culled.
#ifndef CAMTEX_PLAN_GEOMETRY_H
#define CAMTEX_PLAN_GEOMETRY_H

#include "plan/frustum.h"

// Of an index list.
typedef struct Range {
  int first, count;
} Range;

// Triangles that lie near each other and face much the same way.
typedef struct Cluster {
  Box box;
  Float4 apex;  // a point that is behind every one of them
  Float4 axis;  // of the cone around their normals
  float spread; // the sine of the cone's half angle
  Range range;
} Cluster;

enum { SPAN_TRIANGLES = 32 };

typedef struct Geometry {
  Mesh mesh; // a copy, with the indices in the clusters' order; all zero until it is used
  Box box;
  Box *spans; // around each SPAN_TRIANGLES triangles in turn, for finding the few that need clipping
  // The vertex shader measures positions from here. It is the box's centre for a mesh that lies far from its own
  // (0, 0, 0), where the object's matrix would otherwise add and cancel large floats; else 0.
  Float4 pivot;
  Double3 center; // of the box, in the object's space: with the mesh's origin
  bool offset;    // the pivot or the mesh's origin is not 0
  Cluster *clusters;
  int cluster_count;
  int users; // objects that draw it
} Geometry;

// `clustered` allows its triangles to be reordered.
bool geometry_create(Geometry *geometry, const Mesh *mesh, bool clustered, Pool *pool);

// Whether every triangle of the cluster faces away from a camera at this point of the mesh's space or, with
// `parallel`, from one that looks in this direction.
bool cluster_faces_away(const Cluster *cluster, Float4 camera, bool parallel);

#endif
