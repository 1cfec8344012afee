// Meshes in GPU buffers.
#ifndef CAMTEX_GPU_MESHES_H
#define CAMTEX_GPU_MESHES_H

#include "gpu/device.h"
#include "plan/plan.h"

typedef struct GpuMesh {
  GLuint vertices, indices; // no indices if the device cannot address the vertices: they are repeated instead
  int index_size;
  int copies; // of a small mesh, end to end; see shaders/instance.glsl
  bool has_uvs, has_colors;
} GpuMesh;

// One deformed object's vertices.
typedef struct GpuDeformed {
  GLuint buffer;
  int version;
  DeformedVertex *repeated; // scratch, for a mesh with no indices
} GpuDeformed;

// These fail only when wasm memory runs out.
bool mesh_upload(GpuMesh *out, const Geometry *geometry, const Capabilities *can);
bool deformed_reserve(GpuDeformed *out, const GpuMesh *uploaded, const Mesh *mesh);

// Uploads the vertices if they have changed.
void deformed_update(GpuDeformed *out, const Deformed *deformed, const Mesh *mesh);

// `deformed` may be NULL.
void mesh_bind(const GpuMesh *mesh, const GpuDeformed *deformed);
// Fills `*buffer`, which is made if it is 0, with the plan's clipped vertices.
bool clipped_upload(GLuint *buffer, const Plan *plan, CamtexError *error);
void clipped_bind(GLuint buffer);

void triangle_bind(const Device *device);

// Draws part of the bound mesh. Only WebGL2 takes more than one instance.
void mesh_draw(const GpuMesh *mesh, Range range, int instances);

void mesh_release(GpuMesh *mesh);
void deformed_release(GpuDeformed *deformed);

#endif
