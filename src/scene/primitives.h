// The built-in meshes, with the sizes of Unity's.
#ifndef CAMTEX_SCENE_PRIMITIVES_H
#define CAMTEX_SCENE_PRIMITIVES_H

#include "base/memory.h"
#include "scene/scene.h"

#include <stdbool.h>

typedef enum Primitive {
  PRIMITIVE_CUBE,
  PRIMITIVE_PLANE,
  PRIMITIVE_QUAD,
  PRIMITIVE_SPHERE,
  PRIMITIVE_CAPSULE,
  PRIMITIVE_CYLINDER,
  PRIMITIVE_COUNT
} Primitive;

// What a scene calls each Primitive, and then NULL.
extern const char *const camtex_primitive_names[PRIMITIVE_COUNT + 1];

// Builds a mesh in `pool`, and returns false when memory runs out. The Cube's first 12 vertices and 18 indices are its
// +X, +Y and +Z faces, so that a renderer can draw half of it.
bool camtex_primitive_make(Primitive primitive, Mesh *mesh, Pool *pool);

// The same surface as the Plane's, as two triangles in place of its grid.
bool camtex_primitive_make_simple_plane(Mesh *mesh, Pool *pool);

#endif
