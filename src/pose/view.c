#include "pose/view.h"

#include "pose/animation.h"
#include "pose/pose.h"

#include <string.h>

// Puts `child` under a parent: its position takes the parent's scale, and its axes do not.
static void inherit(Affine *child, const Transform *parent, double time) {
  Affine scaled = pose_local(parent, time);
  Transform unscaled = *parent;
  Animation animation;
  if (parent->animation) {
    animation = *parent->animation;
    animation.tracks[TRACK_SCALE] = NULL;
    unscaled.animation = &animation;
  }
  unscaled.scale[0] = unscaled.scale[1] = unscaled.scale[2] = 1;
  Affine turned = pose_local(&unscaled, time);
  for (int i = 0; i < 3; i++) child->axis[i] = affine_vector(&turned, child->axis[i]);
  child->origin = affine_point(&scaled, child->origin);
}

static void look_at(Affine *world, Double3 target) {
  Double3 forward = double3_unit(double3_sub(target, world->origin));
  if (double3_is_zero(forward)) return;
  Double3 right = double3_unit((Double3){forward.z, 0, -forward.x});
  if (double3_is_zero(right)) right = affine_identity.axis[0]; // straight up or down
  world->axis[0] = right;
  world->axis[1] = double3_cross(forward, right);
  world->axis[2] = forward;
}

static void animate_number(float *number, const Camera *camera, TrackKind kind, double time) {
  double value = *number;
  track_sample(animation_track(camera->transform.animation, kind), time, &value);
  *number = (float)value;
}

// Keys are checked when they are read, but a spline may overshoot them, and two tracks may cross.
static Lens animate_lens(const Camera *camera, double time, bool *impossible) {
  Lens lens = camera->lens;
  animate_number(&lens.field_of_view, camera, TRACK_FIELD_OF_VIEW, time);
  animate_number(&lens.orthographic_size, camera, TRACK_ORTHOGRAPHIC_SIZE, time);
  animate_number(&lens.near, camera, TRACK_NEAR, time);
  animate_number(&lens.far, camera, TRACK_FAR, time);
  *impossible = !lens_is_possible(&lens);
  return *impossible ? camera->lens : lens;
}

// Chains of parent cameras end, and there are few cameras.
void camera_pose(CameraPose *pose, const Scene *scene, int camera, double time) {
  const Camera *self = &scene->cameras[camera];
  Affine world = pose_local(&self->transform, time);
  if (self->parent_camera != NONE) {
    camera_pose(pose, scene, self->parent_camera, time);
    world = affine_multiply(&pose->world, &world);
  }
  for (int i = self->parent_object; i != NONE; i = scene->objects[i].parent) {
    inherit(&world, &scene->objects[i].transform, time);
  }
  if (self->has_look_at) look_at(&world, double3_from(self->look_at));
  pose->world = world;
  pose->lens = animate_lens(self, time, &pose->lens_at_rest);
}

static void project(Matrix *out, const Lens *lens, float aspect) {
  double near = lens->near, far = lens->far; // their sum may be too large for a float
  *out = identity_matrix;
  vec4 *m = out->m;
  if (lens->orthographic) {
    m[1][1] = 1 / lens->orthographic_size;
    m[0][0] = m[1][1] / aspect;
    m[2][2] = -2 / (far - near);
    m[3][2] = -(far + near) / (far - near);
    return;
  }
  if (lens->focal_length > 0) {
    float stretch = aspect * lens->sensor_size[1] / lens->sensor_size[0];
    GateFit fit = lens->gate_fit;
    if (fit >= FIT_FILL) fit = (stretch > 1) == (fit == FIT_FILL) ? FIT_HORIZONTAL : FIT_VERTICAL;
    float scale[2] = {fit == FIT_VERTICAL ? 1 / stretch : 1, fit == FIT_HORIZONTAL ? stretch : 1};
    for (int i = 0; i < 2; i++) {
      m[i][i] = 2 * lens->focal_length / lens->sensor_size[i] * scale[i];
      m[2][i] = 2 * lens->lens_shift[i] * scale[i];
    }
  } else {
    m[1][1] = (float)(1 / tan(lens->field_of_view * (M_PI / 360)));
    m[0][0] = m[1][1] / aspect;
  }
  m[2][2] = -(far + near) / (far - near);
  m[2][3] = -1;
  m[3][2] = -2 * near * (far / (far - near));
  m[3][3] = 0;
}

// A projective transform in double precision, column by column.
typedef struct Projective {
  double m[4][4];
} Projective;

// `projection` times the transform to the view space of a camera with these axes that stands at `eye`. View space looks
// along -Z.
static Projective project_view(const Matrix *projection, const Double3 axis[3], Double3 eye) {
  const Double3 rows[3] = {axis[0], axis[1], double3_scale(axis[2], -1)};
  Projective out;
  for (int row = 0; row < 4; row++) {
    Double3 sum = {0};
    for (int k = 0; k < 3; k++) sum = double3_add_scaled(sum, rows[k], projection->m[k][row]);
    out.m[0][row] = sum.x;
    out.m[1][row] = sum.y;
    out.m[2][row] = sum.z;
    out.m[3][row] = projection->m[3][row] - double3_dot(sum, eye);
  }
  return out;
}

static Matrix to_matrix(const Projective *exact) {
  Matrix out;
  for (int i = 0; i < 16; i++) out.m[i / 4][i % 4] = (float)exact->m[i / 4][i % 4];
  return out;
}

static double apply_row(const Projective *transform, int row, Double3 v, double w) {
  const double(*m)[4] = transform->m;
  return m[0][row] * v.x + m[1][row] * v.y + m[2][row] * v.z + m[3][row] * w;
}

// The far plane may be as distant as a float can say, so its motion is worked out here and not by the GPU.
static void set_sky_change(View *view, const Affine *camera, const Projective *change, const Projective *before) {
  const double LARGEST = 1e18; // past what a half float can show, and safe to square
  const Float4 *p = view->jittered_projection.column;
  double far = view->lens.far, w = view->lens.orthographic ? 1 : far;
  // The relative position behind the image's centre, and its change along x and y.
  Double3 center =
      affine_vector(camera, (Double3){(p[2][0] * far - p[3][0]) / p[0][0], (p[2][1] * far - p[3][1]) / p[1][1], far});
  Double3 across = double3_scale(camera->axis[0], w / p[0][0]), up = double3_scale(camera->axis[1], w / p[1][1]);
  for (int row = 0; row < 4; row++) {
    double columns[4] = {apply_row(change, row, across, 0), apply_row(change, row, up, 0), 0,
                         apply_row(change, row, center, 1) - apply_row(before, row, view->eye_travel, 0)};
    for (int i = 0; i < 4; i++) view->sky_change.m[i][row] = (float)fmax(-LARGEST, fmin(columns[i] / w, LARGEST));
  }
}

static void set_motion(View *view, const CameraPose *now, const CameraPose *previous, float aspect) {
  Matrix previous_projection;
  project(&previous_projection, &previous->lens, aspect);
  Projective from_world = project_view(&previous_projection, previous->world.axis, previous->world.origin);
  memcpy(view->previous_view_projection, from_world.m, sizeof from_world.m);

  Projective before = project_view(&previous_projection, previous->world.axis, (Double3){0});
  Projective change = project_view(&view->projection, now->world.axis, (Double3){0});
  view->eye_travel = double3_sub(now->world.origin, previous->world.origin);
  view->moved = !double3_is_zero(view->eye_travel);
  for (int column = 0; column < 4; column++) {
    change.m[column][2] = before.m[column][2] = 0; // motion has no use for clip z
    for (int row = 0; row < 4; row++) {
      change.m[column][row] -= before.m[column][row];
      view->moved |= change.m[column][row] != 0;
    }
  }
  view->previous_to_clip = to_matrix(&before);
  view->clip_change = to_matrix(&change);
  set_sky_change(view, &now->world, &change, &before);
}

double orthographic_depth_step(const Lens *lens) {
  return lens->orthographic ? ((double)lens->far - lens->near) * 0x1p-24 : 0;
}

int scaled_side(int side, float scale) {
  // The nudge rounds a half up, as the scale's decimal value would.
  return (int)max1(1, min1(floorf((float)side * scale * 1.0000002F + 0.5F), 1e6F));
}

void view_create(View *view, const Camera *camera, const CameraPose *now, const CameraPose *previous, int width,
                 int height) {
  view->width = scaled_side(width, camera->resolution_scale);
  view->height = scaled_side(height, camera->resolution_scale);
  view->lens = now->lens;
  view->eye = now->world.origin;
  view->world = relative_matrix(&now->world, (Double3){0});
  Projective world_to_view = project_view(&identity_matrix, now->world.axis, view->eye);
  memcpy(view->exact_view, world_to_view.m, sizeof world_to_view.m);
  view->view = to_matrix(&world_to_view);

  float aspect = (float)view->width / (float)view->height;
  project(&view->projection, &now->lens, aspect);
  Matrix shift = identity_matrix;
  for (int i = 0; i < 2; i++) {
    view->jitter[i] = camera->jitter[i];
    shift.column[3][i] = 2 * camera->jitter[i] / (float)(i ? view->height : view->width);
  }
  for (int i = 0; i < 4; i++) {
    Float4 column = view->projection.column[i];
    view->jittered_projection.column[i] = transform_vector(&shift, column) + shift.column[3] * column[3];
  }
  Projective to_clip = project_view(&view->jittered_projection, now->world.axis, (Double3){0});
  view->to_clip = to_matrix(&to_clip);
  set_motion(view, now, previous, aspect);
}

Matrix view_to_projected(const View *view) {
  Matrix out = view->to_clip;
  for (int i = 0; i < 3; i++) out.m[i][2] = view->world.m[2][i];
  out.m[3][2] = 0;
  return out;
}

Float4 view_unproject(const View *view, float x, float y, float eye_depth) {
  const Float4 *p = view->jittered_projection.column;
  Float4 center = p[3] - p[2] * eye_depth; // the clip position of the view axis at that depth
  Float4 offset = {(x * center[3] - center[0]) / p[0][0], (y * center[3] - center[1]) / p[1][1], eye_depth, 0};
  return transform_vector(&view->world, offset);
}
