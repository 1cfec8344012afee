// Occlusion culling, with a coarse depth buffer that is drawn on the CPU.
//
// Large Cubes, Planes and Quads are drawn into a small grid that covers the image, and boxes are then tested against
// it. It must never change a pixel, so every step errs towards "visible": a cell counts as covered only where a single
// face covers all of it, and it keeps the farthest depth that the face has there.
//
// The grid holds inverse eye depth, which is linear on the screen. So it is for perspective cameras only.
#ifndef CAMTEX_PLAN_OCCLUSION_H
#define CAMTEX_PLAN_OCCLUSION_H

#include "base/box.h"
#include "pose/view.h"
#include "scene/scene.h"

enum { OCCLUSION_COLUMNS = 128, OCCLUSION_ROWS = 64 };

typedef struct Occlusion {
  // Anything with a smaller inverse eye depth is hidden throughout the cell. It is 0 where nothing has been drawn. The
  // cells are not valid until there is an occluder.
  float inverse_depth[OCCLUSION_ROWS][OCCLUSION_COLUMNS];
  int occluder_count;

  mat3s to_grid; // from a camera-relative position to (column * w, row * w, w), where w is the eye depth
  vec2s margin;  // in columns and rows: more than the GPU's rasteriser can move an edge by
  Double3 eye;
  float near;
} Occlusion;

// Starts with no occluders, for a perspective view.
void camtex_occlusion_begin(Occlusion *occlusion, const View *view);

// Draws the front faces of a Cube, Plane or Quad. `box` is the mesh's own, and `pose` takes it to the world.
void camtex_occlusion_add(Occlusion *occlusion, const Affine *pose, const Box *box, Shape shape);

// Whether all of a camera-relative box is certainly behind the occluders.
bool camtex_occlusion_hides(const Occlusion *occlusion, const Box *box);

#endif
