#include "gpu/uniforms.h"

#include <string.h>

#define AT(field) offsetof(Uniforms, field)

static const struct {
  const char *name;
  int offset;
} offsets[] = {
    {"camtex_toClip", AT(to_clip)},
    {"camtex_toView", AT(to_view)},
    {"camtex_clipChange", AT(clip_change)},
    {"camtex_previousToClip", AT(previous_to_clip)},
    {"camtex_skyChange", AT(sky_change)},
    {"camtex_skyDepth", AT(sky_depth)},
    {"camtex_depthScales", AT(depth_scales)},
    {"camtex_depth", AT(depth)},
    {"camtex_jitter", AT(jitter)},
    {"camtex_origin", AT(origin)},
    {"camtex_pixelSize", AT(pixel_size)},
    {"camtex_background", AT(background)},
    {"camtex_unproject", AT(unproject)},
    {"camtex_toLight", AT(to_light)},
    {"camtex_up", AT(up)},
    {"camtex_lightColor", AT(linear_light)},
    {"camtex_ambient", AT(linear_ambient)},
    {"camtex_batch", AT(batch)},
    {"camtex_object", AT(object)},
    {"camtex_objectToClip", AT(object_to_clip)},
    {"camtex_normalToView", AT(normal_to_view)},
    {"camtex_objectToTravel", AT(object_to_travel)},
    {"camtex_clipScale", AT(clip_scale)},
    {"camtex_wToDepth01", AT(w_to_depth01)},
    {"camtex_pivot", AT(pivot)},
    {"camtex_toPivot", AT(to_pivot)},
    {"camtex_sharedTravel", AT(shared_travel)},
    {"camtex_meshOrigin", AT(mesh_origin)},
    {"camtex_corners", AT(corners)},
    {"camtex_cutoutAlphas", AT(cutout_alphas)},
    {"camtex_surface", AT(surface)},
    {"camtex_toU", AT(to_u)},
    {"camtex_toV", AT(to_v)},
    {"camtex_wrap", AT(wrap)},
    {"UNITY_MATRIX_V", AT(view)},
    {"UNITY_MATRIX_I_V", AT(inverse_view)},
    {"UNITY_MATRIX_P", AT(projection)},
    {"UNITY_MATRIX_I_P", AT(inverse_projection)},
    {"UNITY_MATRIX_VP", AT(view_projection)},
    {"UNITY_MATRIX_I_VP", AT(inverse_view_projection)},
    {"unity_CameraProjection", AT(camera_projection)},
    {"unity_CameraInvProjection", AT(camera_inverse_projection)},
    {"unity_WorldToCamera", AT(world_to_camera)},
    {"unity_CameraToWorld", AT(camera_to_world)},
    {"unity_OrthoParams", AT(ortho_params)},
    {"unity_DeltaTime", AT(delta_time)},
    {"unity_AmbientSky", AT(ambient)},
    {"_WorldSpaceCameraPos", AT(origin)},
    {"_WorldSpaceLightPos0", AT(light_position)},
    {"_LightColor0", AT(light_color)},
    {"_ZBufferParams", AT(z_buffer)},
    {"_ProjectionParams", AT(projection_params)},
    {"_ScreenParams", AT(screen_params)},
    {"_Time", AT(time)},
    {"_CameraDepthTexture_TexelSize", AT(camera_texel_size)},
    {"_CameraDepthNormalsTexture_TexelSize", AT(camera_texel_size)},
    {"_CameraMotionVectorsTexture_TexelSize", AT(camera_texel_size)},
    {"_LastCameraDepthTexture_TexelSize", AT(last_texel_size)},
    {"_MainTex_TexelSize", AT(main_texel_size)},
    {"_MainTex_ST", AT(main_st)},
    {"_Color", AT(color)},
    {"_Cutoff", AT(cutoff)},
};

int uniform_offset(const char *name) {
  for (int i = 0; i < COUNT_OF(offsets); i++) {
    if (!strcmp(name, offsets[i].name)) return offsets[i].offset;
  }
  return NONE;
}

int sampler_unit(const char *name) {
  static const char *const names[] = {
      "_MainTex",
      "_CameraDepthTexture",
      "_CameraDepthNormalsTexture",
      "_CameraMotionVectorsTexture",
      "_LastCameraDepthTexture",
      "camtex_shadingNormals",
      "camtex_instances",
  };
  for (int i = 0; i < COUNT_OF(names); i++) {
    if (!strcmp(name, names[i])) return i;
  }
  return NONE;
}

static double nearness_scale(const Lens *lens) {
  return (lens->orthographic ? 1 : lens->near) / ((double)lens->far - lens->near);
}

double depth_nearness(const Lens *lens, float eye_depth) {
  return nearness_scale(lens) * ((double)lens->far - eye_depth) / (lens->orthographic ? 1 : eye_depth);
}

// Clip z is measured from the plane where it has the most precision to lose: see shaders/camera.glsl. Eye depths are
// first scaled by a power of two near 1 / (far - near), which rounds nothing, and keeps the factors within a float's
// range for any far plane.
static void set_depth(Uniforms *u, const Lens *lens, bool reversed_z, bool clip_control) {
  int exponent;
  frexp((double)lens->far - lens->near, &exponent);
  double unit = ldexp(1, -exponent), exact_scale = nearness_scale(lens) / unit;
  // Rounded down, so that what lies on the other plane is never clipped.
  float scale = (float)exact_scale;
  if (scale > exact_scale) scale *= 1 - FLT_EPSILON;
  float near = (float)(lens->near * unit), far = (float)(lens->far * unit);
  if (reversed_z) u->depth = clip_control ? (Float4){0, scale, far} : (Float4){-1, 2 * scale, far};
  else u->depth = lens->orthographic ? (Float4){-1, -2 * scale, near} : (Float4){1, -2 * scale, far};
  u->depth_scales = (Float4){(float)unit, 1 / lens->far};
  u->sky_depth = splat(!reversed_z ? 1 : clip_control ? 0 : -1);
}

void uniforms_for_view(Uniforms *u, const View *view, bool reversed_z, const Capabilities *can) {
  u->to_clip.s = view_to_projected(view);
  u->to_view.s = view->view;
  u->to_view.column[3] = (Float4){0, 0, 0, 1};
  u->clip_change.s = view->clip_change;
  u->previous_to_clip.s = view->previous_to_clip;
  u->sky_change.s = view->sky_change;
  u->origin = (Matrix){.s = view->world}.column[3];
  u->jitter = (Float4){2 * view->jitter[0] / view->width, 2 * view->jitter[1] / view->height};
  set_depth(u, &view->lens, reversed_z, can->clip_control);
}

void uniforms_for_object(Uniforms *u, const Instance *instance, bool clipped) {
  Matrix model = {.s = instance_matrix(instance->axes)}, change = {.s = instance_matrix(instance->change)};
  u->object_to_clip.s = glms_mat4_mul(u->to_clip.s, model.s);
  u->object_to_travel.s = glms_mat4_mul(u->clip_change.s, model.s);
  for (int i = 0; i < 4; i++) {
    Float4 *travel = &u->object_to_travel.column[i];
    Float4 moved = change.column[i] * u->object[0] + (i == 3 ? u->shared_travel : splat(0));
    *travel = (*travel + transform_vector(&u->previous_to_clip, moved)) * (u->object[1] * u->clip_scale[3]);
  }
  Affine pose = affine_from_floats(&model.s.m00), for_normals = clipped ? affine_identity : affine_for_normals(&pose);
  for (int i = 0; i < 3; i++)
    u->normal_to_view.column[i] = transform_vector(&u->to_view, to_float4(for_normals.axis[i]));
}

void uniforms_for_corners(Uniforms *u, const Mesh *mesh, const Deformed *deformed, int first) {
  for (int k = 0; k < 3; k++) {
    size_t vertex = mesh->indices[first + k];
    Float4 *corner = u->corners[k];
    corner[0] = load3(deformed ? deformed->vertices[vertex].position : mesh->positions + 3 * vertex);
    corner[1] = load3(deformed ? deformed->vertices[vertex].normal : mesh->normals + 3 * vertex);
    corner[2] = mesh->uvs ? (Float4){mesh->uvs[2 * vertex], mesh->uvs[2 * vertex + 1]} : splat(0);
    corner[3] = splat(1);
    if (mesh->colors) memcpy(&corner[3], mesh->colors + 4 * vertex, sizeof corner[3]);
  }
}

static void multiply(Matrix *out, const Matrix *a, const Matrix *b) {
  for (int i = 0; i < 4; i++) out->column[i] = transform_vector(a, b->column[i]) + a->column[3] * b->column[i][3];
}

// A projection only scales and shears x and y, and mixes z with w.
static void invert_projection(Matrix *out, const Matrix *projection) {
  const Float4 *p = projection->column;
  float mix = 1 / (p[2][2] * p[3][3] - p[3][2] * p[2][3]);
  Float4 scale = {1 / p[0][0], 1 / p[1][1], 0, 0};
  *out = (Matrix){
      {{scale[0]}, {0, scale[1]}, {0, 0, p[3][3] * mix, -p[2][3] * mix}, {0, 0, -p[3][2] * mix, p[2][2] * mix}}};
  for (int i = 2; i < 4; i++) out->column[i] -= (p[2] * out->column[i][2] + p[3] * out->column[i][3]) * scale;
}

static void set_matrices(Uniforms *u, const View *view, bool reversed_z) {
  u->view.s = u->world_to_camera.s = view->view;
  u->camera_to_world.s = u->inverse_view.s = view->world;
  u->inverse_view.column[2] *= -1;
  for (int i = 0; i < 4; i++) u->world_to_camera.column[i][2] *= -1;
  u->projection.s = u->camera_projection.s = view->jittered_projection;
  invert_projection(&u->camera_inverse_projection, &u->projection);
  // With reversed Z, UNITY_MATRIX_P gives the stored depth, as on Direct3D and Metal.
  Float4 *p = u->projection.column;
  for (int i = 2; reversed_z && i < 4; i++) p[i][2] = 0.5F * (p[i][3] - p[i][2]);
  // Only one of the last two columns shifts x and y.
  u->unproject =
      (Float4){2, 2, p[2][0] - p[3][0] - 1, p[2][1] - p[3][1] - 1} / (Float4){p[0][0], p[1][1], p[0][0], p[1][1]};
  invert_projection(&u->inverse_projection, &u->projection);
  multiply(&u->view_projection, &u->projection, &u->view);
  multiply(&u->inverse_view_projection, &u->inverse_view, &u->inverse_projection);
}

// Close to the 2.2 power that the shader undoes, without the size of powf.
static Float4 to_linear(Float4 color) {
  Float4 low = min4(color, splat(1));
  return color * color * (0.75F + 0.25F * low);
}

void uniforms_for_color(Uniforms *u, const View *view, const World *world, const Camera *camera) {
  const Light *light = &world->scene->light;
  u->light_position = -load3(light->direction);
  u->light_color = load3(light->color);
  u->ambient = load3(light->ambient);
  u->light_color[3] = u->ambient[3] = 1;
  u->to_light = transform_vector(&(Matrix){.s = view->view}, u->light_position);
  u->up = load3(view->view.raw[1]);
  u->linear_light = to_linear(u->light_color);
  u->linear_ambient = to_linear(u->ambient);
  memcpy(&u->background, camera->background, sizeof u->background);

  set_matrices(u, view, world->scene->reversed_z);
  float near = view->lens.near, far = view->lens.far, ratio = fminf(far / near, FLT_MAX);
  u->z_buffer = world->scene->reversed_z ? (Float4){ratio - 1, 1, 1 / near - 1 / far, 1 / far}
                                         : (Float4){1 - ratio, ratio, 1 / far - 1 / near, 1 / near};
  u->projection_params = (Float4){1, near, far, 1 / far};
  Float4 size = u->camera_texel_size = texel_size(view->width, view->height);
  u->screen_params = (Float4){size[2], size[3], 1 + size[0], 1 + size[1]};
  float half_height = view->lens.orthographic_size;
  u->ortho_params = (Float4){half_height * size[2] / size[3], half_height, 0, view->lens.orthographic};
  u->time = (Float4){0.05F, 1, 2, 3} * (float)world->time;
  float step = (float)(world->time - world->previous_time), rate = step ? 1 / step : 0;
  u->delta_time = (Float4){step, rate, step, rate};
}
