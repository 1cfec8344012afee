// What a model holds, as plain data in camtex's spaces: left-handed, with clockwise front faces, UVs from the bottom
// left and sRGB colours. Every index is in range and refers to these arrays, and every number is finite.
#ifndef CAMTEX_MODEL_CONTENT_H
#define CAMTEX_MODEL_CONTENT_H

#include "model/image.h"
#include "model/mesh.h"
#include "model/transform.h"

#include <stdbool.h>

typedef enum AlphaMode { ALPHA_OPAQUE, ALPHA_CUTOUT, ALPHA_BLEND } AlphaMode;

// Of a glTF material, only the base colour and what decides coverage are read.
typedef struct ModelMaterial {
  AlphaMode alpha_mode;
  int image; // or NONE
  float color[4];
  float uv_transform[6]; // u' = [0] u + [1] v + [2];  v' = [3] u + [4] v + [5]
  float cutoff;
  bool double_sided;
  bool uses_vertex_alpha; // false only for the default material, of primitives that name none
} ModelMaterial;

// A glTF node, or one primitive or instance of a node that has several.
typedef struct ModelPart {
  Transform transform;  // at rest: its `animation` is NULL
  int node;             // the glTF node that it is, or whose primitive it holds
  const char *name;     // of the node that it is, or NULL
  bool is_piece;        // it is a primitive or an instance of its parent
  int parent;           // an earlier part, or NONE
  int mesh, material;   // both are NONE for a part that draws nothing
  bool hidden;          // by KHR_node_visibility
  const Skin *skin;     // or NULL
  const float *weights; // one for each morph target of the mesh, or NULL for zeros
} ModelPart;

// The first usable camera in the model's default scene. As in glTF, it looks along its part's -Z.
typedef struct ModelCamera {
  int part; // NONE if the model has no such camera
  bool orthographic;
  float field_of_view;     // vertical, in degrees; only for a perspective camera
  float orthographic_size; // half the height of the view; only for an orthographic one
  float near, far;         // 0 < near < far
} ModelCamera;

typedef struct ModelContent {
  ModelPart *parts; // one for each node, breadth first, and then those for primitives and instances
  Mesh *meshes;
  ModelMaterial *materials;
  Image *images; // an image that is sampled in several ways is here once for each
  int part_count, mesh_count, material_count, image_count;

  ModelCamera camera;
  bool holes_missing; // a cut-out's image is in a format that cannot be decoded, so it is drawn solid

  // The work that one copy adds to a frame. With instancing, these can be too large for an int.
  double drawn_triangles;
  double deformed_vertices; // each joint and morph target also counts as one
} ModelContent;

#endif
