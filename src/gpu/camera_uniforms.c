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
static void set_clip_z_of_planes(Uniforms *uniforms, const Lens *lens, bool reversed_z, float near_ndc_z,
                                 float far_ndc_z) {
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

  bool anchor_is_near = lens->orthographic && !reversed_z;
  uniforms->anchor_ndc_z = anchor_is_near ? near_ndc_z : far_ndc_z;
  uniforms->anchor_depth = (float)((anchor_is_near ? lens->near : lens->far) * unit);
  uniforms->depth_slope = (near_ndc_z - far_ndc_z) * slope;
  uniforms->depth_unit = (float)unit;
}

// The same form for any DepthMapping: the term in brackets is nearness times w, apart from the tilt.
static void set_clip_z_of_mapping(Uniforms *uniforms, const DepthMapping *depth, float near_ndc_z, float far_ndc_z) {
  uniforms->anchor_ndc_z = far_ndc_z;
  uniforms->anchor_depth = (float)(depth->orthographic ? depth->offset : depth->gain);
  uniforms->depth_slope = near_ndc_z - far_ndc_z;
  uniforms->depth_unit = (float)-(depth->orthographic ? depth->gain : depth->offset);
}

static void set_clip_z(Uniforms *uniforms, const View *view, bool reversed_z, bool clip_control) {
  float reversed_far_ndc_z = clip_control ? 0 : -1; // with EXT_clip_control, NDC z starts at 0
  float far_ndc_z = reversed_z ? reversed_far_ndc_z : 1;
  float near_ndc_z = reversed_z ? 1 : -1;
  if (view->lens.depth_needs_matrix) set_clip_z_of_mapping(uniforms, &view->depth, near_ndc_z, far_ndc_z);
  else set_clip_z_of_planes(uniforms, &view->lens, reversed_z, near_ndc_z, far_ndc_z);

  for (int i = 0; i < 2; i++) uniforms->depth_tilt.raw[i] = (float)((near_ndc_z - far_ndc_z) * view->depth.tilt[i]);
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
  set_clip_z(uniforms, view, reversed_z, caps->clip_control);
}

// glm_mat4_inv divides by the whole determinant, which leaves a float's range for a very large or small orthographic
// view.
static mat4s invert_projection(const mat4s *projection) {
  DoubleMatrix inverse = camtex_double_matrix_invert(camtex_double_matrix_from_floats(projection));
  return camtex_double_matrix_round(&inverse);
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
    for (int i = 0; i < 4; i++) projection.col[i].z = 0.5F * (projection.col[i].w - projection.col[i].z);
  }
  uniforms->projection = projection;
  uniforms->inverse_projection = invert_projection(&projection);
  uniforms->view_projection = camtex_mat4s_multiply(projection, uniforms->view);
  uniforms->inverse_view_projection = camtex_mat4s_multiply(uniforms->inverse_view, uniforms->inverse_projection);
}

// unity_CameraProjection is always OpenGL's.
static void set_projections(Uniforms *uniforms, const View *view, bool reversed_z) {
  uniforms->camera_projection = view->jittered_projection;
  uniforms->camera_inverse_projection = invert_projection(&view->jittered_projection);
  set_drawing_projection(uniforms, view->jittered_projection, reversed_z);

  // An off-centre view is shifted by the third column in perspective, and by the fourth if it is orthographic. There
  // the third slants the rays.
  const mat4s *p = &view->jittered_projection;
  bool orthographic = view->lens.orthographic;
  float shift_x = orthographic ? -p->m30 : p->m20, shift_y = orthographic ? -p->m31 : p->m21;
  uniforms->unproject = (vec4s){{2 / p->m00, 2 / p->m11, (shift_x - 1) / p->m00, (shift_y - 1) / p->m11}};
  uniforms->slant = orthographic ? (vec2s){{p->m20 / p->m00, p->m21 / p->m11}} : glms_vec2_zero();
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

// Stored depth is linear in 1 / eye depth, or for an orthographic camera in eye depth itself. This gives that line, and
// how it changes across the image: see CameraEyeDepth in shaders/user/prelude.glsl.
static vec4s depth_decoding(const DepthMapping *depth, bool reversed_z) {
  double per_depth = reversed_z ? 1 : -1, at_zero = (reversed_z ? 0 : 1) - depth->offset;
  return (vec4s){{(float)(per_depth / depth->gain), (float)(at_zero / depth->gain),
                  (float)(-2 * depth->tilt[0] / depth->gain), (float)(-2 * depth->tilt[1] / depth->gain)}};
}

// The formulas are those of Unity's manual, under "Built-in shader variables".
static void set_lens_params(Uniforms *uniforms, const View *view, bool reversed_z) {
  float near = view->lens.near, far = view->lens.far;
  float ratio = fminf(far / near, FLT_MAX); // an orthographic near plane may be at 0
  if (reversed_z) uniforms->z_buffer_params = (vec4s){{ratio - 1, 1, 1 / near - 1 / far, 1 / far}};
  else uniforms->z_buffer_params = (vec4s){{1 - ratio, ratio, 1 / far - 1 / near, 1 / near}};
  uniforms->projection_params = (vec4s){{1, near, far, 1 / far}};

  // Unity leaves _ZBufferParams with the two planes, whatever the matrix. Here they decode what is really stored.
  vec4s decoding = uniforms->depth_decoding = depth_decoding(&view->depth, reversed_z);
  if (view->lens.depth_needs_matrix && !view->lens.orthographic)
    uniforms->z_buffer_params = (vec4s){{decoding.x * far, decoding.y * far, decoding.x, decoding.y}};

  float width = view->width, height = view->height, half_height = view->lens.orthographic_size;
  uniforms->camera_texel_size = uniforms_texel_size(view->width, view->height);
  uniforms->screen_params = (vec4s){{width, height, 1 + 1 / width, 1 + 1 / height}};
  bool has_own_width = view->lens.has_matrix && view->lens.orthographic;
  float half_width = has_own_width ? 1 / view->projection.m00 : half_height * width / height;
  uniforms->ortho_params = (vec4s){{half_width, half_height, 0, view->lens.orthographic}};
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

void camtex_camera_uniforms_set_previous(Uniforms *uniforms, const View *view) {
  const DepthMapping *depth = &view->depth;
  float width = (float)view->width, height = (float)view->height;
  uniforms->to_previous = camtex_view_to_projected(view);
  uniforms->previous_image = (vec4s){{width, height, 2 / (view->projection.m11 * height), view->lens.orthographic}};
  uniforms->previous_nearness =
      (vec4s){{(float)depth->tilt[0], (float)depth->tilt[1], (float)depth->gain, (float)depth->offset}};
}
