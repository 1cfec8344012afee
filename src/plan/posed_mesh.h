// Where an object's vertices are in the present frame, whether its mesh is rigid or deformed.
//
// A rigid mesh's vertices are in the scene, and its object's matrix places them. A deformed mesh's vertices are in its
// Deformed, and are already along the world's axes, so they need only a translation. "Mesh space" is the space of
// whichever vertices are drawn.
#ifndef CAMTEX_PLAN_POSED_MESH_H
#define CAMTEX_PLAN_POSED_MESH_H

#include "base/box.h"
#include "plan/geometry.h"
#include "pose/deform.h"
#include "scene/scene.h"

#include <stddef.h>

typedef struct PosedMesh {
  const Mesh *mesh;
  const Deformed *deformed; // NULL for a rigid mesh
  const Affine *pose;       // from the object's space to the world's
} PosedMesh;

// The matrix from mesh space to positions relative to `eye`, along the world's axes.
Affine camtex_posed_mesh_to_relative(const PosedMesh *posed, Double3 eye);

// A vertex's position and normal in mesh space, exactly as the GPU has them.
vec3s camtex_posed_mesh_position(const PosedMesh *posed, size_t vertex);
vec3s camtex_posed_mesh_normal(const PosedMesh *posed, size_t vertex);

// The same position before it was rounded to floats.
Double3 camtex_posed_mesh_exact_position(const PosedMesh *posed, size_t vertex);

// The box around an object's vertices, relative to `eye`. `deformed` and `pose` are as in a PosedMesh.
Box camtex_posed_mesh_box(const Geometry *geometry, const Deformed *deformed, const Affine *pose, Double3 eye);

#endif
