// The values of every uniform that camtex sets, in its own shaders and in the scene's.
#ifndef CAMTEX_GPU_UNIFORMS_H
#define CAMTEX_GPU_UNIFORMS_H

#include "gpu/device.h"
#include "plan/plan.h"

// Texture units. The first five have a _TexelSize.
enum { UNIT_MAIN, UNIT_DEPTH, UNIT_NORMALS, UNIT_MOTION, UNIT_LAST_DEPTH, UNIT_SHADING_NORMALS, UNIT_INSTANCES };

enum { INSTANCE_VECTORS = sizeof(Instance) / sizeof(Float4) };

// The shaders say what each one means.
typedef struct Uniforms {
  Matrix to_clip, to_view, clip_change, previous_to_clip, sky_change;
  Float4 depth, depth_scales, sky_depth, jitter, origin, pixel_size, background, unproject;
  Float4 to_light, up, linear_light, linear_ambient;

  // Under Unity's names.
  Matrix view, inverse_view, projection, inverse_projection, view_projection, inverse_view_projection;
  Matrix camera_projection, camera_inverse_projection, world_to_camera, camera_to_world;
  Float4 z_buffer, projection_params, screen_params, ortho_params, time, delta_time;
  Float4 light_position, light_color, ambient;
  Float4 camera_texel_size, last_texel_size;

  // From here on they change with each batch.
  Float4 batch, object, clip_scale, w_to_depth01, pivot, to_pivot, shared_travel, mesh_origin, corners[3][4];
  Float4 surface, cutout_alphas, to_u, to_v, wrap, main_texel_size, color, main_st, cutoff;
  Matrix object_to_clip, normal_to_view, object_to_travel;
} Uniforms;

// Where a uniform's value is in Uniforms, or NONE.
int uniform_offset(const char *name);
// A sampler's texture unit, or NONE.
int sampler_unit(const char *name);

void uniforms_for_view(Uniforms *uniforms, const View *view, bool reversed_z, const Capabilities *can);
// What the colour image, and so the scene's GLSL, needs on top of that.
void uniforms_for_color(Uniforms *uniforms, const View *view, const World *world, const Camera *camera);
// What ONE_OBJECT needs, once `object`, `shared_travel` and `clip_scale` are set. `clipped` is for drawing
// ClippedVertices.
void uniforms_for_object(Uniforms *uniforms, const Instance *instance, bool clipped);

// What AT_CORNERS needs: the mesh's triangle whose indices start at `first`. `deformed` may be NULL.
void uniforms_for_corners(Uniforms *uniforms, const Mesh *mesh, const Deformed *deformed, int first);

// 1 - the stored depth at an eye depth, without reversed Z.
double depth_nearness(const Lens *lens, float eye_depth);

static inline Float4 texel_size(int width, int height) { return (Float4){1.F / width, 1.F / height, width, height}; }

#endif
