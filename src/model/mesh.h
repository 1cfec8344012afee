// Triangle meshes, with what deforms them. They are left-handed, with clockwise front faces, UVs from the bottom left
// and sRGB colours, whatever file they came from.
#ifndef CAMTEX_MODEL_MESH_H
#define CAMTEX_MODEL_MESH_H

#include "base/affine.h"

#include <stdbool.h>
#include <stdint.h>

// The built-in mesh that this is, for the few that are treated specially.
typedef enum Shape { SHAPE_OTHER, SHAPE_CUBE, SHAPE_PLANE, SHAPE_QUAD } Shape;

typedef struct MorphTarget {
  const float *positions, *normals; // offsets, 3 for each vertex; either may be NULL
} MorphTarget;

typedef struct Mesh {
  Shape shape;
  int vertex_count, index_count; // index_count is a multiple of 3, and may be 0
  const float *positions;        // 3 for each vertex, relative to `origin`
  const float *normals;          // 3 for each vertex
  const float *uvs;              // 2 for each vertex, or NULL
  const float *colors;           // 4 for each vertex, or NULL
  const uint32_t *indices;       // never NULL
  bool flat;                     // flat-shaded: indices are 0, 1, 2, ..., and normals are the faces', even if deformed

  // A scene's inline mesh is written in doubles. If it lies far from its object's origin, as in map coordinates, its
  // own centre becomes `origin`, so that the floats keep their precision. Such meshes do not deform.
  Double3 origin;
  const double *exact_positions; // `positions` before they were rounded; NULL if rounding changed none

  // Skinning. Each vertex has `influence_count` joints and weights. The weights sum to 1, and the joints are in range
  // for the skin of every object that uses the mesh.
  int influence_count;
  const uint16_t *joints;
  const float *weights;

  int target_count;
  const MorphTarget *targets;
} Mesh;

typedef struct Skin {
  int joint_count;
  const int *joints;          // parts of the same copy of the model, counted from its first part
  const float *inverse_binds; // the inverse bind matrices: 16 floats for each joint, column-major; never NULL
} Skin;

#endif
