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

static Affine transpose_axes(const Affine *m) {
  const Double3 *axis = m->axis;
  return (Affine){.axis = {{axis[0].x, axis[1].x, axis[2].x},
                           {axis[0].y, axis[1].y, axis[2].y},
                           {axis[0].z, axis[1].z, axis[2].z}}};
}

// A singular matrix gets what still transforms normals rightly, which is what code mostly wants the inverse for.
static Affine invert(const Affine *m) {
  Affine normal_matrix = camtex_affine_normal_matrix(m);
  Affine inverse = transpose_axes(&normal_matrix);
  inverse.origin = double3_negate(affine_transform_vector(&inverse, m->origin));
  return inverse;
}

static void set_object_space(Uniforms *uniforms, Affine pose, const Mesh *mesh, const Deformed *deformed) {
  // A skin places its vertices whatever the object's matrix is, and they have to be found in some space.
  if (deformed && affine_determinant(&pose) == 0) pose = camtex_affine_translation(pose.origin);
  Affine inverse = invert(&pose);
  float handedness = affine_determinant(&pose) < 0 ? -1 : 1;
  uniforms->object_to_world = mat4s_from_affine(&pose, (Double3){0});
  uniforms->world_to_object = mat4s_from_affine(&inverse, (Double3){0});
  uniforms->world_transform_params = (vec4s){{0, 0, 0, handedness}};

  Affine to_object = camtex_affine_translation(mesh->origin), normal_to_object = camtex_affine_identity;
  if (deformed) {
    to_object = inverse;
    to_object.origin = affine_transform_vector(&inverse, double3_sub(deformed->now.origin, pose.origin));
    normal_to_object = transpose_axes(&pose);
  }
  uniforms->mesh_to_object = mat4s_from_affine(&to_object, (Double3){0});
  uniforms->normal_to_object = mat4s_from_affine(&normal_to_object, (Double3){0});
  uniforms->tangent_sign = deformed ? handedness : 1;
}

// Where code decides a position or a depth, motion is that of the still point which is seen there.
static void set_from_clip(Uniforms *uniforms, bool reversed_z) {
  mat4s view_to_relative = uniforms->inverse_view;
  view_to_relative.col[3] = (vec4s){{0, 0, 0, 1}};
  uniforms->from_clip = camtex_mat4s_multiply(view_to_relative, uniforms->inverse_projection);

  vec4s along_z = uniforms->from_clip.col[2];
  vec4s camera_travel = glms_vec4(glms_vec3_scale(uniforms->camera_travel, along_z.w), 0);
  vec4s travel = glms_vec4_sub(glms_mat4_mulv(uniforms->clip_change, along_z),
                               glms_mat4_mulv(uniforms->previous_to_clip, camera_travel));
  // The varying holds half of the travel. NDC z spans 2 over the range of depths, or with reversed Z, 1.
  uniforms->travel_per_depth = glms_vec3_scale((vec3s){{travel.x, travel.y, travel.w}}, reversed_z ? 0.5F : 1);
}

static Affine unpack_affine(const vec4s packed[3]) {
  mat4s matrix = camtex_instance_matrix(packed);
  return camtex_affine_from_floats(&matrix.raw[0][0]);
}

// For occlusion, a point that code has placed is taken to have moved with its object.
static void set_view_to_previous(Uniforms *uniforms, const Instance *instance) {
  Affine now = unpack_affine(instance->axes), change = unpack_affine(instance->change);
  Affine to_mesh = invert(&now);
  Affine to_travel = camtex_affine_multiply(&change, &to_mesh);
  Affine to_previous = affine_difference(&camtex_affine_identity, &to_travel);

  mat4s view_to_relative = glms_mat4_transpose(uniforms->to_view);
  mat4s view_to_previous = camtex_mat4s_multiply(mat4s_from_affine(&to_previous, (Double3){0}), view_to_relative);
  uniforms->view_to_previous = camtex_mat4s_multiply(uniforms->to_previous, view_to_previous);
}

void camtex_batch_uniforms_set_object(DrawContext *context, const BatchDraw *draw) {
  assert(draw->batch->count == 1 && draw->group->runs_shaderlab);
  Uniforms *uniforms = &context->uniforms;
  int object = context->layout->items[draw->batch->item].object;
  set_object_space(uniforms, context->gpu->frame->world.now[object], &draw->geometry->mesh, draw->group->deformed);
  set_from_clip(uniforms, context->scene->reversed_z);
  if (draw->pass->variant) set_view_to_previous(uniforms, &context->plan->instances[draw->batch->first]);
  uniforms->to_hlsl_position =
      (vec2s){{(float)context->plan->view.width / (float)context->width, 1 / uniforms->clip_scale.w}};
}

// What shaders/surface.vert.glsl otherwise works out from the Instance at each vertex, multiplied out once.
static void set_one_object(Uniforms *uniforms, const Instance *instance, bool clipped) {
  mat4s to_relative = camtex_instance_matrix(instance->axes);
  uniforms->object_to_clip = camtex_mat4s_multiply(uniforms->to_clip, to_relative);

  // From a position in the mesh to how far it has moved relative to the camera, which is a vector and so has a w of 0.
  mat4s to_travel = glms_mat4_scale(camtex_instance_matrix(instance->change), uniforms->own_motion);
  to_travel.col[3] = glms_vec4(glms_vec3_sub(glms_vec3(to_travel.col[3]), uniforms->camera_travel), 0);
  mat4s by_camera = camtex_mat4s_multiply(uniforms->clip_change, to_relative);
  mat4s by_travel = camtex_mat4s_multiply(uniforms->previous_to_clip, to_travel);
  float scale = uniforms->any_motion * uniforms->clip_scale.w;
  for (int i = 0; i < 4; i++) {
    uniforms->object_to_travel.col[i] = glms_vec4_scale(glms_vec4_add(by_camera.col[i], by_travel.col[i]), scale);
  }

  // The normals of clipped vertices are in the world already.
  Affine pose = camtex_affine_from_floats(&to_relative.raw[0][0]);
  Affine normal_to_world = clipped ? camtex_affine_identity : camtex_affine_normal_matrix(&pose);
  uniforms->normal_to_view =
      camtex_mat4s_multiply(uniforms->to_view, mat4s_from_affine(&normal_to_world, (Double3){0}));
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
    if (draw->tangents) context->uniforms.corner_tangents[i] = draw->tangents->values[vertex];
  }
}
