#include "gpu/batch_uniforms.h"

#include "base/vector.h"
#include "gpu/raster.h"
#include "plan/posed_mesh.h"

#include <assert.h>
#include <float.h>
#include <string.h>

static float alpha_cutoff(Cutout cutout, const Material *material) {
  const float TREE_BILLBOARD_CUTOFF = 0.001F; // as in Unity's DepthNormals shader
  const float INTERPOLATION_ERROR = 1e-6F;    // an alpha that equals the cutoff is kept, even if it loses its last bit
  switch (cutout) {
  case CUTOUT_AT_CUTOFF: return material->cutoff - INTERPOLATION_ERROR;
  case CUTOUT_AT_ZERO: return TREE_BILLBOARD_CUTOFF - INTERPOLATION_ERROR;
  case CUTOUT_NONE: break;
  }
  return -FLT_MAX;
}

static void set_material(Uniforms *uniforms, const Material *material, const Image *image) {
  const float *to_u = material->uv_transform, *to_v = material->uv_transform + 3;
  uniforms->to_u = vec3s_load(to_u);
  uniforms->to_v = vec3s_load(to_v);
  uniforms->main_st = (vec4s){{to_u[0], to_v[1], to_u[2], to_v[2]}};
  uniforms->cutoff = material->cutoff;
  memcpy(uniforms->color.raw, material->color, sizeof uniforms->color);

  uniforms->main_texel_size = image ? uniforms_texel_size(image->width, image->height) : uniforms_texel_size(1, 1);
  if (!image) return;
  uniforms->image_wrap = (vec2s){{image->wrap[0], image->wrap[1]}};
  uniforms->nearest_texel = image->nearest;
}

static void set_surface(Uniforms *uniforms, const BatchDraw *draw) {
  const Surface *surface = &draw->surface;
  uniforms->alpha_cutoff = alpha_cutoff(surface->cutout, &draw->group->material);
  uniforms->material_alpha_cuts = surface->color_alpha;
  uniforms->vertex_alpha_cuts = surface->vertex_alpha;

  uniforms->back_face_sign = surface->normal == NORMAL_FLIPPED_ON_BACK ? -1 : 1;
  uniforms->normal_faces_camera = surface->normal == NORMAL_TO_CAMERA;
  // A deformed mesh's normals are in the world already, and its instance's matrix mirrors nothing.
  uniforms->normal_sign = draw->batch->mirrored && !draw->group->deformed ? -1 : 1;

  uniforms->lit = draw->shader && draw->shader->lit;
  uniforms->min_alpha = draw->shader && draw->shader->blend == BLEND_OFF ? 1 : 0;
}

static void set_motion(Uniforms *uniforms, const BatchDraw *draw, const View *view) {
  bool own_motion = draw->pass->own_motion && camtex_plan_batch_has_own_motion(draw->batch, draw->group);
  bool forced_still = own_motion && draw->group->motion == MOTION_FORCE_NONE;
  uniforms->own_motion = own_motion;
  uniforms->any_motion = !forced_still;
  // An Instance's own change has the camera's travel taken off already, in double precision.
  uniforms->camera_travel = own_motion ? glms_vec3_zero() : vec3s_from_double3(view->eye_travel);
}

void camtex_batch_uniforms_set(DrawContext *context, const BatchDraw *draw, const Image *image) {
  Uniforms *uniforms = &context->uniforms;
  const View *view = &context->plan->view;
  set_material(uniforms, &draw->group->material, image);
  set_surface(uniforms, draw);
  set_motion(uniforms, draw, view);

  const Deformed *deformed = draw->group->deformed;
  uniforms->pivot = draw->batch->pivot;
  uniforms->mesh_origin = vec3s_from_double3(deformed ? deformed->now.origin : draw->geometry->mesh.origin);
  uniforms->clip_scale = camtex_raster_clip_scale(view, context->width, context->height, draw->batch->far_depth);
  uniforms->w_to_depth01 = (float)(1.0 / view->lens.far / uniforms->clip_scale.w);
}

// What shaders/surface.vert.glsl otherwise works out from the Instance at each vertex, multiplied out once.
static void set_one_object(Uniforms *uniforms, const Instance *instance, bool clipped) {
  mat4s to_relative = camtex_instance_matrix(instance->axes);
  uniforms->object_to_clip = glms_mat4_mul(uniforms->to_clip, to_relative);

  // From a position in the mesh to how far it has moved relative to the camera, which is a vector and so has a w of 0.
  mat4s to_travel = glms_mat4_scale(camtex_instance_matrix(instance->change), uniforms->own_motion);
  to_travel.col[3] = glms_vec4(glms_vec3_sub(glms_vec3(to_travel.col[3]), uniforms->camera_travel), 0);
  mat4s by_camera = glms_mat4_mul(uniforms->clip_change, to_relative);
  mat4s by_travel = glms_mat4_mul(uniforms->previous_to_clip, to_travel);
  float scale = uniforms->any_motion * uniforms->clip_scale.w;
  for (int i = 0; i < 4; i++) {
    uniforms->object_to_travel.col[i] = glms_vec4_scale(glms_vec4_add(by_camera.col[i], by_travel.col[i]), scale);
  }

  // The normals of clipped vertices are in the world already.
  Affine pose = camtex_affine_from_floats(&to_relative.raw[0][0]);
  Affine normal_to_world = clipped ? camtex_affine_identity : camtex_affine_normal_matrix(&pose);
  uniforms->normal_to_view = glms_mat4_mul(uniforms->to_view, mat4s_from_affine(&normal_to_world, (Double3){0}));
}

void camtex_batch_uniforms_set_vertices(DrawContext *context, const BatchDraw *draw, bool clipped) {
  Uniforms *uniforms = &context->uniforms;
  uniforms->clipped = clipped;
  uniforms->to_pivot = clipped ? glms_vec3_zero() : glms_vec3_negate(uniforms->pivot);
  if (draw->key.one_object) {
    assert(draw->batch->count == 1);
    set_one_object(uniforms, &context->plan->instances[draw->batch->first], clipped);
  }
}

void camtex_batch_uniforms_set_corners(DrawContext *context, const BatchDraw *draw, int first_index) {
  const Mesh *mesh = &draw->geometry->mesh;
  const PosedMesh posed = {.mesh = mesh, .deformed = draw->group->deformed};
  assert(first_index >= 0 && first_index + 3 <= mesh->index_count);

  for (int i = 0; i < 3; i++) {
    size_t vertex = mesh->indices[first_index + i];
    CornerUniforms *corner = &context->uniforms.corners[i];
    *corner = (CornerUniforms){
        .position = glms_vec4(camtex_posed_mesh_position(&posed, vertex), 1),
        .normal = glms_vec4(camtex_posed_mesh_normal(&posed, vertex), 0),
        .color = {{1, 1, 1, 1}},
    };
    if (mesh->uvs) memcpy(corner->uv.raw, mesh->uvs + 2 * vertex, 2 * sizeof(float));
    if (mesh->colors) memcpy(corner->color.raw, mesh->colors + 4 * vertex, 4 * sizeof(float));
  }
}
