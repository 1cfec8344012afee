// Clips the triangles of a posed mesh to the guard band, and makes the vertices that are drawn in their place.
// frustum.h says why this is not left to the GPU.
//
// A triangle is named by the position of its first index in the mesh's index list.
#ifndef CAMTEX_PLAN_CLIPPER_H
#define CAMTEX_PLAN_CLIPPER_H

#include "base/vector.h"
#include "plan/frustum.h"
#include "plan/plan.h"
#include "plan/polygon.h"
#include "plan/posed_mesh.h"
#include "pose/view.h"

typedef struct Clipper {
  // Set by camtex_clipper_create.
  ViewVolume outer_view; // a little larger than the view. What is outside it is certainly not seen
  ViewVolume inner_view; // a little shallower than the view. The GPU certainly does not clip what is inside it
  ViewVolume guard_band;
  Affine relative_to_projected;

  // Set by camtex_clipper_set_mesh.
  PosedMesh posed;
  vec3s pivot;          // in mesh space
  Affine to_projected;  // from a position that is measured from the pivot
  Affine normal_matrix; // from mesh space to the world
} Clipper;

Clipper camtex_clipper_create(const View *view);

// `to_relative` takes positions that are measured from `pivot` to camera-relative space.
void camtex_clipper_set_mesh(Clipper *clipper, PosedMesh posed, vec3s pivot, const Affine *to_relative);

typedef enum TriangleClass {
  TRIANGLE_OUTSIDE_VIEW,
  TRIANGLE_INSIDE_GUARD_BAND, // the GPU can draw it as it is
  TRIANGLE_NEEDS_CLIPPING,
} TriangleClass;

TriangleClass camtex_clipper_classify(const Clipper *clipper, int triangle);

// Writes the outline of the triangle's part inside the guard band, which is convex and has the triangle's winding.
// Returns the number of vertices: 0 if there is no such part, and otherwise at least 3.
int camtex_clipper_clip(const Clipper *clipper, int triangle, ClippedVertex outline[MAX_POLYGON_VERTICES]);

// The planes of a volume that all of a triangle's corners are outside of, and that any is.
typedef struct Outcodes {
  int all, any;
} Outcodes;

Outcodes camtex_clipper_outcodes(const Clipper *clipper, const ViewVolume *volume, int triangle);

// Like camtex_clipper_clip, for the part that is outside just these planes. The parts together are the whole triangle.
int camtex_clipper_cut(const Clipper *clipper, const ViewVolume *volume, int triangle, int outcode,
                       ClippedVertex outline[MAX_POLYGON_VERTICES]);

#endif
