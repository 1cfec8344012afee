// Clipping a triangle to a volume, in double precision.
#ifndef CAMTEX_PLAN_POLYGON_H
#define CAMTEX_PLAN_POLYGON_H

#include "plan/frustum.h"

typedef struct PolygonVertex {
  Double3 projected; // clip x, clip y and eye depth
  Double3 position;  // in any space that `projected` is an affine function of
  Double3 weights;   // of the triangle's corners
  int corner;        // of the triangle, or NONE for a vertex that clipping made
} PolygonVertex;

// Six planes add six vertices to a triangle. Rounding can make a sliver's outline cross a plane more than twice, and at
// worst each plane adds half as many again.
enum { MOST_POLYGON_VERTICES = 28 };

typedef struct Polygon {
  int count;
  PolygonVertex vertices[MOST_POLYGON_VERTICES];
} Polygon;

enum { PLANE_NEAR, PLANE_FAR, PLANE_LEFT, PLANE_RIGHT, PLANE_BOTTOM, PLANE_TOP, PLANE_COUNT };

// A bit for each plane of the volume that a point is outside of.
int volume_outcode(const Volume *volume, Double3 projected);

// Keeps the part inside the volume, with the same winding. Two triangles that share an edge get exactly the same
// vertices along it, so no crack opens between them.
void polygon_clip(Polygon *polygon, const Volume *volume);

#endif
