#include "frame/view.h"

#include "base/sine.h"
#include "frame/pose.h"

// Puts `child` under a parent: its position takes the parent's scale, and its axes do not.
static void inherit(Matrix *child, const Transform *parent, double time) {
  Matrix local;
  pose_local(&local, parent, time);
  Float4 position = transform_point(&local, child->column[3]);
  Transform unscaled = *parent;
  Animation animation;
  if (parent->animation) {
    animation = *parent->animation;
    animation.scale.count = 0;
    unscaled.animation = &animation;
  }
  glm_vec3_one(unscaled.scale);
  pose_local(&local, &unscaled, time);
  matrix_multiply(child, &local, child);
  child->column[3] = position;
}

static void look_at(Matrix *world, Float4 target) {
  Float4 forward = target - world->column[3];
  forward[3] = 0;
  if (length3(forward) == 0) return;
  forward = unit3(forward);
  Float4 right = unit3((Float4){forward[2], 0, -forward[0], 0});
  if (length3(right) == 0) right = identity_matrix.column[0]; // straight up or down
  world->column[0] = right;
  world->column[1] = cross3(forward, right);
  world->column[2] = forward;
}

// Chains of parent cameras end, and there are few cameras.
void camera_pose(CameraPose *pose, const Scene *scene, int camera, double time) {
  const Camera *self = &scene->cameras[camera];
  Matrix world;
  pose_local(&world, &self->transform, time);
  if (self->parent_camera != NONE) {
    camera_pose(pose, scene, self->parent_camera, time);
    matrix_multiply(&world, &pose->world, &world);
  }
  for (int i = self->parent_object; i != NONE; i = scene->objects[i].parent) {
    inherit(&world, &scene->objects[i].transform, time);
  }
  if (self->has_look_at) look_at(&world, load3(self->look_at));
  *pose = (CameraPose){world, self->lens};
}

static void project(Matrix *out, const Lens *lens, float aspect) {
  float near = lens->near, far = lens->far;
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
    double half_angle = lens->field_of_view / 720.0;
    m[1][1] = (float)(sine(0.25 - half_angle) / sine(half_angle));
    m[0][0] = m[1][1] / aspect;
  }
  m[2][2] = -(far + near) / (far - near);
  m[2][3] = -1;
  m[3][2] = -2 * near * (far / (far - near));
  m[3][3] = 0;
}

// From a relative position to view space, which looks along -Z.
static void view_rotation(Matrix *out, const CameraPose *pose) {
  *out = identity_matrix;
  for (int i = 0; i < 3; i++) {
    const Float4 *axis = pose->world.column;
    out->column[i] = (Float4){axis[0][i], axis[1][i], -axis[2][i], 0};
  }
}

// Makes a matrix for relative positions take world positions.
static void from_world(Matrix *matrix, const CameraPose *pose) {
  matrix->column[3] -= transform_vector(matrix, pose->world.column[3]);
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
  view->world = now->world;
  float aspect = (float)view->width / (float)view->height;

  Matrix *before = &view->previous_to_clip;
  project(&view->projection, &previous->lens, aspect);
  view_rotation(before, previous);
  matrix_multiply(before, &view->projection, before);
  view->previous_view_projection = *before;
  from_world(&view->previous_view_projection, previous);

  project(&view->projection, &now->lens, aspect);
  view_rotation(&view->view, now);
  Matrix *change = &view->clip_change;
  matrix_multiply(change, &view->projection, &view->view);
  view->moved = false;
  for (int i = 0; i < 4; i++) change->column[i] -= before->column[i];
  change->column[3] -= transform_vector(before, now->world.column[3] - previous->world.column[3]);
  for (int i = 0; i < 4; i++) {
    change->column[i][2] = 0; // motion has no use for clip z
    view->moved |= any(change->column[i] != 0);
  }

  Matrix shift = identity_matrix;
  for (int i = 0; i < 2; i++) {
    view->jitter[i] = camera->jitter[i];
    shift.column[3][i] = 2 * camera->jitter[i] / (float)(i ? view->height : view->width);
  }
  for (int i = 0; i < 4; i++) {
    Float4 column = view->projection.column[i];
    view->jittered_projection.column[i] = transform_vector(&shift, column) + shift.column[3] * column[3];
  }
  matrix_multiply(&view->to_clip, &view->jittered_projection, &view->view);
  from_world(&view->view, now);
}

Float4 view_unproject(const View *view, float x, float y, float eye_depth) {
  const Float4 *p = view->jittered_projection.column;
  Float4 center = p[3] - p[2] * eye_depth; // the clip position of the view axis at that depth
  Float4 offset = {(x * center[3] - center[0]) / p[0][0], (y * center[3] - center[1]) / p[1][1], eye_depth, 0};
  return transform_vector(&view->world, offset);
}

void view_frustum(const View *view, Frustum *frustum) {
  for (int i = 0; i < 4; i++) {
    Float4 clip = view->to_clip.column[i];
    frustum->sides.column[i] = clip[3] + (Float4){clip[0], -clip[0], clip[1], -clip[1]};
    frustum->side_sizes.column[i] = abs4(frustum->sides.column[i]);
  }
  frustum->position = view->world.column[3];
  frustum->forward = view->world.column[2];
  frustum->forward_size = abs4(frustum->forward);
  frustum->near = view->lens.near;
  frustum->far = view->lens.far;
}
