// Matrices here are column-major, as in cglm: raw[column][row], and m23 is column 2, row 3.
#include "pose/view.h"

#include "pose/projection.h"

#include <assert.h>
#include <float.h>
#include <math.h>

enum { CLIP_Z = 2 }; // the row of a projection that gives clip z

// The view's projection, with its image shifted by the jitter. Device coordinates span 2 across the image.
static mat4s jitter_projection(const View *view) {
  mat4s shift = glms_mat4_identity();
  shift.m30 = 2 * view->jitter[0] / (float)view->width;
  shift.m31 = 2 * view->jitter[1] / (float)view->height;
  return camtex_mat4s_multiply(shift, view->projection);
}

static void set_depth(View *view) {
  view->depth = camtex_depth_mapping_of_lens(&view->lens);
  const double *tilt = view->depth.tilt;
  view->depth.offset -= 2 * (tilt[0] * view->jitter[0] / view->width + tilt[1] * view->jitter[1] / view->height);

  view->nearest = view->lens.near;
  view->farthest = view->lens.far;
  if (view->lens.depth_needs_matrix) camtex_depth_mapping_range(&view->depth, &view->nearest, &view->farthest);
}

// ---- View-projection matrices, in double precision

// Returns `projection` times the view matrix of a camera that has these axes and stands at `eye`. An `eye` of zero
// gives the matrix for relative space.
static DoubleMatrix view_projection(const mat4s *projection, const Double3 axis[3], Double3 eye) {
  const Double3 view_rows[3] = {axis[0], axis[1], double3_negate(axis[2])}; // view space looks along -Z
  DoubleMatrix product;
  for (int row = 0; row < 4; row++) {
    Double3 sum = {0};
    for (int k = 0; k < 3; k++) sum = double3_add_scaled(sum, view_rows[k], projection->raw[k][row]);
    product.raw[0][row] = sum.x;
    product.raw[1][row] = sum.y;
    product.raw[2][row] = sum.z;
    product.raw[3][row] = projection->raw[3][row] - double3_dot(sum, eye);
  }
  return product;
}

// One component of matrix * (v, w).
static double multiply_row(const DoubleMatrix *matrix, int row, Double3 v, double w) {
  return matrix->raw[0][row] * v.x + matrix->raw[1][row] * v.y + matrix->raw[2][row] * v.z + matrix->raw[3][row] * w;
}

// ---- Motion

static float clamp_sky_term(double value) {
  const double LIMIT = 1e18; // far more than a half float can hold, yet a shader can square it without overflow
  return (float)fmax(-LIMIT, fmin(value, LIMIT));
}

// The sky moves as the far plane does. That plane may be too distant for the GPU's floats, so the formula in view.h is
// applied to it here, and the division by its clip w brings the result back into range. A point of the plane is linear
// in the image's x and y, so its change is too. With no far plane, `farthest` is as good as infinity. An oblique one
// is only a side effect of tilting the near plane, so the sky is then at farClipPlane.
static mat4s sky_change_matrix(const View *view, const Affine *camera, const DoubleMatrix *clip_change,
                               const DoubleMatrix *previous_to_clip) {
  const mat4s *p = &view->jittered_projection;
  double far = lens_is_oblique(&view->lens) ? view->lens.far : view->farthest;
  double clip_w = view->lens.orthographic ? 1 : far;

  // The relative position of the point that is seen at (x, y) is center + x * per_x + y * per_y.
  Double3 center_from_camera = {(p->m20 * far - p->m30) / p->m00, (p->m21 * far - p->m31) / p->m11, far};
  Double3 center = affine_transform_vector(camera, center_from_camera);
  Double3 per_x = double3_scale(camera->axis[0], clip_w / p->m00);
  Double3 per_y = double3_scale(camera->axis[1], clip_w / p->m11);

  mat4s sky = glms_mat4_zero();
  for (int row = 0; row < 4; row++) {
    // The relative position of a still point changes by minus the camera's travel.
    double at_center =
        multiply_row(clip_change, row, center, 1) - multiply_row(previous_to_clip, row, view->eye_travel, 0);
    sky.raw[0][row] = clamp_sky_term(multiply_row(clip_change, row, per_x, 0) / clip_w);
    sky.raw[1][row] = clamp_sky_term(multiply_row(clip_change, row, per_y, 0) / clip_w);
    sky.raw[3][row] = clamp_sky_term(at_center / clip_w);
  }
  return sky;
}

// The matrix from relative to clip space, without clip z. Motion does not depend on that row, so a camera whose clip
// planes alone are animated must not count as having moved.
static DoubleMatrix motion_to_clip(const mat4s *projection, const Affine *camera) {
  DoubleMatrix matrix = view_projection(projection, camera->axis, (Double3){0});
  for (int column = 0; column < 4; column++) matrix.raw[column][CLIP_Z] = 0;
  return matrix;
}

static void set_motion(View *view, const Affine *camera, const Affine *previous_camera,
                       const mat4s *previous_projection) {
  view->eye_travel = double3_sub(camera->origin, previous_camera->origin);
  view->moved = !double3_is_zero(view->eye_travel);

  DoubleMatrix now = motion_to_clip(&view->projection, camera);
  DoubleMatrix before = motion_to_clip(previous_projection, previous_camera);
  DoubleMatrix change;
  for (int column = 0; column < 4; column++) {
    for (int row = 0; row < 4; row++) {
      change.raw[column][row] = now.raw[column][row] - before.raw[column][row];
      if (change.raw[column][row] != 0) view->moved = true;
    }
  }

  view->previous_to_clip = camtex_double_matrix_round(&before);
  view->clip_change = camtex_double_matrix_round(&change);
  view->sky_clip_change = sky_change_matrix(view, camera, &change, &before);
}

// ---- Views

double camtex_view_orthographic_depth_step(const Lens *lens) {
  const double DEPTH_STEPS = 1 << 24;
  return lens->orthographic ? -1 / camtex_depth_mapping_of_lens(lens).gain / DEPTH_STEPS : 0;
}

int camtex_view_scaled_side(int side, float scale) {
  // As a float, a scale such as 0.7 is a little less than its decimal value. The nudge makes a product that should end
  // in .5 round up all the same.
  const float NUDGE = 1 + 2 * FLT_EPSILON;
  const float MAX_PIXELS = 1e6F; // more than any device takes, and safe to convert to an int
  float pixels = floorf((float)side * scale * NUDGE + 0.5F);
  return (int)glm_clamp(pixels, 1, MAX_PIXELS);
}

void camtex_view_create(View *view, const Camera *camera, const CameraPose *now, const CameraPose *previous, int width,
                        int height) {
  view->width = camtex_view_scaled_side(width, camera->resolution_scale);
  view->height = camtex_view_scaled_side(height, camera->resolution_scale);
  assert(view->width >= 1 && view->height >= 1);
  view->lens = now->lens;
  view->jitter[0] = now->jitter[0];
  view->jitter[1] = now->jitter[1];
  view->eye = now->to_world.origin;

  const mat4s no_projection = glms_mat4_identity();
  view->exact_world_to_view = view_projection(&no_projection, now->to_world.axis, view->eye);
  view->world_to_view = camtex_double_matrix_round(&view->exact_world_to_view);
  view->camera_to_world = mat4s_from_affine(&now->to_world, (Double3){0});

  float aspect = (float)view->width / (float)view->height;
  view->exact_projection = camtex_projection_of_lens(&now->lens, aspect, width, height);
  view->projection = camtex_double_matrix_round(&view->exact_projection);
  view->jittered_projection = jitter_projection(view);
  set_depth(view);
  const mat4s *p = &view->projection;
  vec3s sight = {{p->m20 / p->m00, p->m21 / p->m11, 1}};
  view->parallel_sight = glms_mat4_mulv3(view->camera_to_world, sight, 0);
  DoubleMatrix relative_to_clip = view_projection(&view->jittered_projection, now->to_world.axis, (Double3){0});
  view->relative_to_clip = camtex_double_matrix_round(&relative_to_clip);

  DoubleMatrix exact_previous = camtex_projection_of_lens(&previous->lens, aspect, width, height);
  mat4s previous_projection = camtex_double_matrix_round(&exact_previous);
  view->previous_view_projection =
      view_projection(&previous_projection, previous->to_world.axis, previous->to_world.origin);
  set_motion(view, &now->to_world, &previous->to_world, &previous_projection);
}

mat4s camtex_view_to_projected(const View *view) {
  vec3s forward = view_forward(view);
  mat4s matrix = view->relative_to_clip;
  for (int column = 0; column < 3; column++) matrix.raw[column][CLIP_Z] = forward.raw[column];
  matrix.raw[3][CLIP_Z] = 0;
  return matrix;
}

vec3s camtex_view_unproject(const View *view, float x, float y, float eye_depth) {
  const mat4s *p = &view->jittered_projection;
  // Where the camera's own axis is in clip space at that depth. Jitter and lens shift take it off the image's centre.
  vec4s axis = glms_vec4_sub(p->col[3], glms_vec4_scale(p->col[2], eye_depth));
  vec3s from_camera = {{(x * axis.w - axis.x) / p->m00, (y * axis.w - axis.y) / p->m11, eye_depth}};
  return glms_mat3_mulv(glms_mat4_pick3(view->camera_to_world), from_camera);
}

double camtex_view_eye_depth(const View *view, double nearness, int x, int y) {
  if (nearness == 0) return view->lens.depth_needs_matrix ? INFINITY : view->lens.far;
  vec2s place = view_pixel_center(view, x, y);
  return camtex_depth_mapping_eye_depth(&view->depth, nearness, place.x, place.y);
}
