#include "gpu/camera_uniforms.h"

#include "base/vector.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <string.h>

// A projection matrix gives clip z as the difference of two large products, so a surface on a clip plane may round to
// either side of it, and reversed Z loses the precision that it is there for. shaders/camera.glsl instead measures
// clip z from an anchor, one of the two clip planes, where it is exact:
//
//   clip z = anchor_ndc_z * w + depth_slope * (anchor_depth - eye depth * depth_unit)
//
// The anchor is the far plane, where stored depths lie closest together. An orthographic camera's are evenly spread, so
// without reversed Z it takes the near plane, where they are 0.
static void set_clip_z(Uniforms *uniforms, const Lens *lens, bool reversed_z, bool clip_control) {
  // The unit is a power of two near 1 / (far - near). Multiplying by it rounds nothing, and it keeps the other factors
  // within a float's range for any far plane.
  double range = (double)lens->far - lens->near;
  assert(range > 0);
  int exponent;
  frexp(range, &exponent);
  double unit = ldexp(1, -exponent);

  // The slope for a depth that runs from 0 at the far plane to 1 at the near one. It is rounded down, so that a surface
  // on the plane opposite the anchor is never clipped.
  double exact_slope = (lens->orthographic ? 1 : lens->near) / range / unit;
  float slope = (float)exact_slope;
  if (slope > exact_slope) slope *= 1 - FLT_EPSILON;

  float reversed_far_ndc_z = clip_control ? 0 : -1; // with EXT_clip_control, NDC z starts at 0
  float far_ndc_z = reversed_z ? reversed_far_ndc_z : 1;
  float near_ndc_z = reversed_z ? 1 : -1;
  bool anchor_is_near = lens->orthographic && !reversed_z;

  uniforms->anchor_ndc_z = anchor_is_near ? near_ndc_z : far_ndc_z;
  uniforms->anchor_depth = (float)((anchor_is_near ? lens->near : lens->far) * unit);
  uniforms->depth_slope = (near_ndc_z - far_ndc_z) * slope;
  uniforms->depth_unit = (float)unit;
  uniforms->sky_ndc_z = far_ndc_z;
}

void camtex_camera_uniforms_set_view(Uniforms *uniforms, const View *view, bool reversed_z, const Capabilities *caps) {
  uniforms->to_clip = camtex_view_to_projected(view);
  uniforms->to_view = view->world_to_view;
  uniforms->to_view.col[3] = (vec4s){{0, 0, 0, 1}}; // positions are relative to the camera already
  uniforms->clip_change = view->clip_change;
  uniforms->previous_to_clip = view->previous_to_clip;
  uniforms->sky_clip_change = view->sky_clip_change;
  uniforms->camera_position = glms_vec3(view->camera_to_world.col[3]);
  uniforms->jitter = (vec2s){{2 * view->jitter[0] / view->width, 2 * view->jitter[1] / view->height}};
  uniforms->inverse_far = 1 / view->lens.far;
  set_clip_z(uniforms, &view->lens, reversed_z, caps->clip_control);
}

// glm_mat4_inv divides by the whole determinant, which leaves a float's range for a very large or small orthographic
// view. A projection can be inverted in parts instead: it scales x and y, mixes z and w by a 2 x 2 matrix, and shifts x
// and y by multiples of z and w.
static mat4s invert_projection(const mat4s *projection) {
  const vec4s *column = projection->col;
  float x_scale = 1 / column[0].x, y_scale = 1 / column[1].y;
  float over_determinant = 1 / (column[2].z * column[3].w - column[3].z * column[2].w);
  mat4s inverse = {.col = {
                       {{x_scale, 0, 0, 0}},
                       {{0, y_scale, 0, 0}},
                       {{0, 0, column[3].w * over_determinant, -column[2].w * over_determinant}},
                       {{0, 0, -column[3].z * over_determinant, column[2].z * over_determinant}},
                   }};
  for (int i = 2; i < 4; i++) {
    vec4s *unshifted = &inverse.col[i];
    unshifted->x -= (column[2].x * unshifted->z + column[3].x * unshifted->w) * x_scale;
    unshifted->y -= (column[2].y * unshifted->z + column[3].y * unshifted->w) * y_scale;
  }
  return inverse;
}

// Unity's view space looks along -Z, and its camera space along +Z.
static void set_view_matrices(Uniforms *uniforms, const View *view) {
  uniforms->view = view->world_to_view;
  uniforms->inverse_view = view->camera_to_world;
  uniforms->inverse_view.col[2] = glms_vec4_negate(view->camera_to_world.col[2]);

  uniforms->camera_to_world = view->camera_to_world;
  uniforms->world_to_camera = view->world_to_view;
  for (int i = 0; i < 4; i++) uniforms->world_to_camera.col[i].z *= -1;
}

// Takes OpenGL's projection. With reversed Z, UNITY_MATRIX_P gives the depth that is stored, as it does on Direct3D and
// Metal.
static void set_drawing_projection(Uniforms *uniforms, mat4s projection, bool reversed_z) {
  if (reversed_z) {
    for (int i = 2; i < 4; i++) projection.col[i].z = 0.5F * (projection.col[i].w - projection.col[i].z);
  }
  uniforms->projection = projection;
  uniforms->inverse_projection = invert_projection(&projection);
  uniforms->view_projection = glms_mat4_mul(projection, uniforms->view);
  uniforms->inverse_view_projection = glms_mat4_mul(uniforms->inverse_view, uniforms->inverse_projection);
}

// unity_CameraProjection is always OpenGL's.
static void set_projections(Uniforms *uniforms, const View *view, bool reversed_z) {
  uniforms->camera_projection = view->jittered_projection;
  uniforms->camera_inverse_projection = invert_projection(&view->jittered_projection);
  set_drawing_projection(uniforms, view->jittered_projection, reversed_z);

  // An off-centre view is shifted by the third column in perspective, and by the fourth if it is orthographic.
  const vec4s *column = view->jittered_projection.col;
  float shift_x = column[2].x - column[3].x, shift_y = column[2].y - column[3].y;
  uniforms->unproject =
      (vec4s){{2 / column[0].x, 2 / column[1].y, (shift_x - 1) / column[0].x, (shift_y - 1) / column[1].y}};
}

// A light's colour goes up to 16, where no sRGB curve is defined. This one is the usual cubic for a gamma of 2.2 up to
// 1, and the square from there on.
static vec3s light_to_linear(vec3s color) {
  for (int i = 0; i < 3; i++) {
    float value = color.raw[i];
    color.raw[i] = value * value * (0.75F + 0.25F * fminf(value, 1));
  }
  return color;
}

static void set_light(Uniforms *uniforms, const View *view, const Light *light) {
  vec3s to_light = glms_vec3_negate(vec3s_load(light->direction));
  vec3s color = vec3s_load(light->color), ambient = vec3s_load(light->ambient);
  uniforms->light_position = glms_vec4(to_light, 0);
  uniforms->light_color = glms_vec4(color, 1);
  uniforms->ambient = glms_vec4(ambient, 1);
  uniforms->half_ambient = glms_vec4_scale(uniforms->ambient, 0.5F); // UNITY_LIGHTMODEL_AMBIENT doubles it

  uniforms->to_light = glms_mat4_mulv3(uniforms->to_view, to_light, 0);
  uniforms->up = glms_vec3(view->world_to_view.col[1]);
  uniforms->linear_light = light_to_linear(color);
  uniforms->linear_ambient = light_to_linear(ambient);
}

// The formulas are those of Unity's manual, under "Built-in shader variables".
static void set_lens_params(Uniforms *uniforms, const View *view, bool reversed_z) {
  float near = view->lens.near, far = view->lens.far;
  float ratio = fminf(far / near, FLT_MAX); // an orthographic near plane may be at 0
  if (reversed_z) uniforms->z_buffer_params = (vec4s){{ratio - 1, 1, 1 / near - 1 / far, 1 / far}};
  else uniforms->z_buffer_params = (vec4s){{1 - ratio, ratio, 1 / far - 1 / near, 1 / near}};
  uniforms->projection_params = (vec4s){{1, near, far, 1 / far}};

  float width = view->width, height = view->height, half_height = view->lens.orthographic_size;
  uniforms->camera_texel_size = uniforms_texel_size(view->width, view->height);
  uniforms->screen_params = (vec4s){{width, height, 1 + 1 / width, 1 + 1 / height}};
  uniforms->ortho_params = (vec4s){{half_height * width / height, half_height, 0, view->lens.orthographic}};
}

static void set_time(Uniforms *uniforms, const World *world) {
  float step = (float)(world->time - world->previous_time);
  float rate = step != 0 ? 1 / step : 0;
  // _Time is (t / 20, t, 2 t, 3 t). unity_DeltaTime's last two are smoothed in Unity, and here repeat its first two.
  uniforms->time = glms_vec4_scale((vec4s){{0.05F, 1, 2, 3}}, (float)world->time);
  uniforms->delta_time = (vec4s){{step, rate, step, rate}};
  for (int i = 0; i < 4; i++) {
    double angle = ldexp(world->time, i - 3); // t / 8, t / 4, t / 2 and t
    uniforms->sin_time.raw[i] = (float)sin(angle);
    uniforms->cos_time.raw[i] = (float)cos(angle);
  }
}

void camtex_camera_uniforms_set_shading(Uniforms *uniforms, const View *view, const World *world,
                                        const Camera *camera) {
  const Scene *scene = world->scene;
  memcpy(uniforms->background.raw, camera->background, sizeof uniforms->background);
  set_light(uniforms, view, &scene->light);
  set_view_matrices(uniforms, view);
  set_projections(uniforms, view, scene->reversed_z);
  set_lens_params(uniforms, view, scene->reversed_z);
  set_time(uniforms, world);
}

void camtex_camera_uniforms_set_blit(Uniforms *uniforms, const View *view, bool unit_quad, bool reversed_z) {
  uniforms->far_corner = camtex_view_unproject(view, -1, -1, view->lens.far);
  uniforms->far_right = glms_vec3_sub(camtex_view_unproject(view, 1, -1, view->lens.far), uniforms->far_corner);
  uniforms->far_up = glms_vec3_sub(camtex_view_unproject(view, -1, 1, view->lens.far), uniforms->far_corner);
  uniforms->object_to_world = uniforms->world_to_object = glms_mat4_identity();
  uniforms->world_transform_params = (vec4s){{0, 0, 0, 1}};
  if (!unit_quad) return;

  // That of GL.LoadOrtho: x and y from 0 to 1, between clip planes at -1 and 100.
  const mat4s orthographic = {
      .col = {{{2, 0, 0, 0}}, {{0, 2, 0, 0}}, {{0, 0, -2.F / 101, 0}}, {{-1, -1, -99.F / 101, 1}}}};
  uniforms->view = uniforms->inverse_view = glms_mat4_identity();
  set_drawing_projection(uniforms, orthographic, reversed_z);
}
