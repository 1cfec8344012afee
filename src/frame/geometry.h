// A mesh as it is drawn: with its bounds and, if it is dense, in clusters that can be culled.
#ifndef CAMTEX_FRAME_GEOMETRY_H
#define CAMTEX_FRAME_GEOMETRY_H

#include "frame/view.h"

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

typedef struct Geometry {
  Mesh mesh; // a copy, with the indices in the clusters' order; all zero until it is used
  Box box;
  Cluster *clusters;
  int cluster_count;
  int users; // objects that draw it
} Geometry;

// `clustered` allows its triangles to be reordered.
bool geometry_create(Geometry *geometry, const Mesh *mesh, bool clustered, Pool *pool);

// Writes the ranges of the clusters that may be seen, at most cluster_count, and returns how many.
int geometry_cull(const Geometry *geometry, const Matrix *world, const View *view, const Frustum *frustum,
                  bool culls_back, Range *ranges);

#endif
