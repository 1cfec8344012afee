// Clips a triangle to a volume, in double precision.
#ifndef CAMTEX_PLAN_POLYGON_H
#define CAMTEX_PLAN_POLYGON_H

#include "base/affine.h"
#include "plan/frustum.h"

typedef struct PolygonVertex {
  Double3 projected; // clip x, clip y and eye depth
  Double3 position;  // in any space that `projected` is an affine function of
  Double3 weights;   // its barycentric coordinates in the triangle
  int corner;        // which corner of the triangle it is, or NONE if clipping made it
} PolygonVertex;

// In exact arithmetic each of the six planes adds at most one vertex. With rounding, a sliver's outline can cross a
// plane more than twice, and at worst each plane adds half as many again: 3, 4, 6, 9, 13, 19, 28.
enum { MAX_POLYGON_VERTICES = 28 };

typedef struct Polygon {
  int count;
  PolygonVertex vertices[MAX_POLYGON_VERTICES];
} Polygon;

typedef enum ClipPlane {
  PLANE_NEAR,
  PLANE_FAR,
  PLANE_LEFT,
  PLANE_RIGHT,
  PLANE_BOTTOM,
  PLANE_TOP,
  PLANE_COUNT
} ClipPlane;

// A point's outcode has the bit 1 << plane for each plane of the volume that it is outside of.
int camtex_polygon_outcode(const ViewVolume *volume, Double3 projected);

// Replaces a triangle by its part that has this outcode, with the same winding. So 0 gives the part inside the volume.
// Fewer than 3 vertices means that there is none. Two triangles that share an edge get exactly the same vertices along
// it, so no crack opens between them.
void camtex_polygon_clip(Polygon *polygon, const ViewVolume *volume, int outcode);

#endif
