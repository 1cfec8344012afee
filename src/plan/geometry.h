// A mesh as it is drawn: the scene's mesh, with the bounding boxes that culling and clipping need.
#ifndef CAMTEX_PLAN_GEOMETRY_H
#define CAMTEX_PLAN_GEOMETRY_H

#include "base/box.h"
#include "base/memory.h"
#include "plan/cluster.h"
#include "scene/scene.h"

// The numbers of a layout's geometries. Mesh i of the scene is geometry GEOMETRY_FIRST_MESH + i. Before those come two
// that stand in for a primitive wherever they give the same pixels from fewer triangles.
enum {
  // The three faces of the Cube that meet at its +X +Y +Z corner. No more than three faces of a cube can be seen at
  // once, and instance.c turns that corner towards the camera.
  GEOMETRY_HALF_CUBE,
  GEOMETRY_SIMPLE_PLANE, // the Plane as 2 triangles, in place of 200
  GEOMETRY_FIRST_MESH,
};

// A span is a run of this many indices, or fewer at the end of a mesh. A large mesh usually has only a few triangles
// that need clipping, and the spans' boxes lead to them.
enum { SPAN_INDICES = 3 * 32 };

// Boxes and points are in the space of the mesh's positions, unless they say otherwise.
typedef struct Geometry {
  Mesh mesh; // a copy, with its triangles in the clusters' order. All zero until some object uses it
  Box box;
  Double3 center_in_object; // the box's centre plus the mesh's origin
  Box *span_boxes;

  // The vertex shader measures positions from the pivot. It is usually 0. For a mesh that lies far from its own origin
  // it is the box's centre, since the object's matrix would otherwise add large floats that then cancel.
  vec3s pivot;

  Cluster *clusters; // only a dense mesh has any
  int cluster_count;
  int user_count; // the number of objects that draw it, active or not
} Geometry;

// Fills in all but `user_count`. `may_reorder` allows clusters, which change the order of the triangles. Memory comes
// from `pool`; if that runs out, this returns false and leaves the geometry as it was.
bool camtex_geometry_create(Geometry *geometry, const Mesh *mesh, bool may_reorder, Pool *pool);

// False before camtex_geometry_create, and for a mesh with no triangles.
static inline bool geometry_has_triangles(const Geometry *geometry) { return geometry->mesh.index_count > 0; }

#endif
