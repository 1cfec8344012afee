// A coarse depth image, drawn on the CPU from large solid objects, to find what is certainly
// hidden. A cell counts as covered only where a face covers all of it. Perspective only.
#ifndef CAMTEX_PLAN_OCCLUSION_H
#define CAMTEX_PLAN_OCCLUSION_H

#include "pose/view.h"

enum { OCCLUSION_COLUMNS = 128, OCCLUSION_ROWS = 64 };

typedef struct Occlusion {
  // 1 / eye depth, behind which the whole cell is hidden; 0 where nothing is.
  Float4 nearness[OCCLUSION_ROWS][OCCLUSION_COLUMNS / 4];
  Matrix to_grid; // from a relative position to (column * w, row * w, unused, w)
  Double3 eye;
  float near;
  float margin[2]; // in cells: more than a rasteriser can move an edge by
  int occluders;
} Occlusion;

void occlusion_begin(Occlusion *occlusion, const View *view);

// Draws the faces of a Cube, Plane or Quad that face the camera. `box` is the mesh's own.
void occlusion_add(Occlusion *occlusion, const Affine *pose, const Box *box, Shape shape);

// `box` is relative to the camera.
bool occlusion_hides(const Occlusion *occlusion, const Box *box);

#endif
