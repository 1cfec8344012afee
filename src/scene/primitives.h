// The built-in meshes.
#ifndef CAMTEX_SCENE_PRIMITIVES_H
#define CAMTEX_SCENE_PRIMITIVES_H

#include "scene/scene.h"

// In the order of PRIMITIVE_NAMES.
typedef enum Primitive { CUBE, PLANE, QUAD, SPHERE, CAPSULE, CYLINDER, PRIMITIVE_COUNT } Primitive;
#define PRIMITIVE_NAMES "Cube\0Plane\0Quad\0Sphere\0Capsule\0Cylinder\0"

// The Cube's first 12 vertices and 18 indices are its +X, +Y and +Z faces. False when memory runs out.
bool primitive_make(Primitive primitive, Mesh *mesh, Pool *pool);

// The Plane's surface as two triangles.
bool primitive_make_simple_plane(Mesh *mesh, Pool *pool);

#endif
