// Meshes in GPU buffers.
#ifndef CAMTEX_GPU_MESHES_H
#define CAMTEX_GPU_MESHES_H

#include "gpu/capabilities.h"
#include "plan/geometry.h"
#include "plan/posed_mesh.h"
#include "pose/deform.h"

#include <GLES3/gl3.h>

// The attribute that only ShaderLab code reads. It is made when such code first draws the mesh.
typedef struct GpuTangents {
  GLuint buffer;
  vec4s *values; // for each vertex of the mesh, as the attribute has it
  int version;   // of the Deformed that they were found for
} GpuTangents;

// A zeroed GpuMesh has not been uploaded.
typedef struct GpuMesh {
  GLuint vertices, indices;
  // 2 or 4 bytes; or 0 if the device cannot address so many vertices. Each triangle then has three of its own.
  int index_size;
  int copies; // of a small mesh, end to end; see shaders/instance.glsl
  bool has_uvs, has_colors;
  GpuTangents tangents; // of its first copy
} GpuMesh;

// The posed vertices of one skinned or morphed object. Its other attributes come from its GpuMesh.
typedef struct GpuDeformed {
  GLuint buffer;
  int version;               // of the Deformed that was uploaded last
  DeformedVertex *unindexed; // scratch memory, for a mesh that is drawn without indices
  GpuTangents tangents;
} GpuDeformed;

// These two fail only when wasm memory runs out.
bool camtex_gpu_mesh_upload(GpuMesh *gpu_mesh, const Geometry *geometry, const Capabilities *caps);
bool camtex_gpu_deformed_create(GpuDeformed *gpu_deformed, const GpuMesh *gpu_mesh, const Mesh *mesh);

// Uploads the vertices if they have changed.
void camtex_gpu_deformed_update(GpuDeformed *gpu_deformed, const Deformed *deformed, const Mesh *mesh);

// Makes the tangents if there are none. With `refresh`, it also follows a deformed mesh to its present pose. Returns
// false if memory runs out.
bool camtex_gpu_tangents_update(GpuTangents *tangents, const GpuMesh *gpu_mesh, const PosedMesh *posed, bool refresh);

// `gpu_deformed` and `tangents` may be NULL.
void camtex_gpu_mesh_bind(const GpuMesh *gpu_mesh, const GpuDeformed *gpu_deformed, const GpuTangents *tangents);

// Draws a range of the bound mesh's indices. Only WebGL2 takes more than one instance.
void camtex_gpu_mesh_draw(const GpuMesh *gpu_mesh, Range range, int instances);

void camtex_gpu_mesh_release(GpuMesh *gpu_mesh);
void camtex_gpu_deformed_release(GpuDeformed *gpu_deformed);

// One triangle that covers the whole viewport, for passes that work on every pixel.
GLuint camtex_screen_triangle_create(void);
void camtex_screen_triangle_draw(GLuint buffer);

#endif
