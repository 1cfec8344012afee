// The value of every uniform that camtex sets, in its own shaders and in the scene's, and their names in GLSL.
#ifndef CAMTEX_GPU_UNIFORMS_H
#define CAMTEX_GPU_UNIFORMS_H

#include "base/names.h"
#include "plan/pass.h"
#include "plan/plan.h"

#include <cglm/struct.h>
#include <stdint.h>

// The vec4s of one Instance, as shaders/instance.glsl fetches them.
enum { INSTANCE_VECTORS = sizeof(Instance) / sizeof(vec4s) };

// Each Sampler has the texture unit of its number, and the instance texture has the next.
enum { INSTANCE_TEXTURE_UNIT = SAMPLER_COUNT };

// One corner of a triangle, for shaders/user/vertex.glsl.
typedef struct CornerUniforms {
  vec4s position, normal, uv, color;
} CornerUniforms;

// The shader that declares a uniform says what it means. A GLSL bool is a float here, and an int is an int32_t.
typedef struct Uniforms {
  // The view: shaders/camera.glsl and sky.vert.glsl.
  mat4s to_clip, to_view, clip_change, previous_to_clip, sky_clip_change;
  float anchor_ndc_z, anchor_depth, depth_slope, depth_unit, inverse_far, sky_ndc_z;
  vec2s depth_tilt, jitter;

  // The colour image: shaders/light.glsl and screen.frag.glsl.
  vec3s to_light, up, linear_light, linear_ambient;
  vec4s background, unproject, depth_decoding;
  vec2s slant, pixel_size;

  // An effect's quad: shaders/user/effect.vert.glsl.
  vec3s far_corner, far_right, far_up;

  // Unity's built-in variables: shaders/user/prelude.glsl and shaders/include/UnityShaderVariables.cginc.
  vec3s camera_position;
  mat4s object_to_world, world_to_object;
  vec4s world_transform_params;
  mat4s view, inverse_view, projection, inverse_projection, view_projection, inverse_view_projection;
  mat4s camera_projection, camera_inverse_projection, world_to_camera, camera_to_world;
  vec4s z_buffer_params, projection_params, screen_params, ortho_params, time, sin_time, cos_time, delta_time;
  vec4s light_position, light_color, ambient, half_ambient;
  vec4s camera_texel_size, last_depth_texel_size, main_texel_size, main_st, color;
  float cutoff;

  // A batch: shaders/instance.glsl, surface.vert.glsl and user/vertex.glsl.
  int32_t first_instance, end_instance, copies;
  vec4s clip_scale;
  vec3s pivot, to_pivot, mesh_origin, camera_travel;
  float clipped, own_motion, any_motion, normal_sign, normal_faces_camera;
  mat4s object_to_clip, normal_to_view, object_to_travel;
  CornerUniforms corners[3];

  // Occlusion: shaders/camera.glsl and occlusion.frag.glsl.
  mat4s to_previous, view_to_previous;
  vec4s previous_image, previous_nearness;

  // An object that ShaderLab draws: shaders/user/hlsl.vert.glsl, and the surface shaders.
  mat4s mesh_to_object, normal_to_object, from_clip;
  vec4s corner_tangents[3];
  vec3s travel_per_depth;
  vec2s to_hlsl_position;
  float tangent_sign;

  // Its material: shaders/surface.frag.glsl.
  vec3s to_u, to_v;
  vec2s image_wrap;
  float nearest_texel, w_to_depth01, lit, min_alpha, back_face_sign;
  float alpha_cutoff, material_alpha_cuts, vertex_alpha_cuts;
} Uniforms;

// A member of Uniforms.
typedef struct UniformField {
  const char *name;
  size_t offset, size;
  int uses;         // what a program that has it uses, as in GlslUses
  bool of_material; // it is one of a material's keys, so to a ShaderLab effect it is a uniform like any other
} UniformField;

// A sampler that camtex binds.
typedef struct SamplerField {
  const char *name;
  int unit;
  int uses;
  Target layer; // of the G-buffer, or TARGET_NONE. Such a sampler has no unit set aside, and is bound as an OwnSampler
} SamplerField;

// Both return NULL for a name that is not camtex's.
const UniformField *camtex_uniforms_find_field(const char *name);
const SamplerField *camtex_uniforms_find_sampler(const char *name);

// Has a search consider each built-in sampler that the scene's code can name.
void camtex_uniforms_nearest_sampler(Nearest *search);

// As Unity's _TexelSize variables have it.
static inline vec4s uniforms_texel_size(int width, int height) {
  return (vec4s){{1.F / width, 1.F / height, width, height}};
}

#endif
