#include "pose/camera.h"

#include "pose/animation.h"
#include "pose/pose.h"

#include <assert.h>
#include <math.h>

// As camtex_pose_local, but with a scale of 1. Dividing the scale out afterwards would fail for a scale of 0.
static Affine pose_without_scale(const Transform *transform, double time) {
  Transform unscaled = *transform;
  double3_store(unscaled.scale, (Double3){1, 1, 1});

  Animation animation;
  if (transform->animation) {
    animation = *transform->animation;
    animation.tracks[TRACK_SCALE] = NULL;
    unscaled.animation = &animation;
  }
  return camtex_pose_local(&unscaled, time);
}

// Takes a camera's pose from its parent's space to the space above that. As in Unity, the parent's scale moves the
// camera but does not stretch its view.
static void apply_parent(Affine *camera, const Transform *parent, double time) {
  Affine scaled = camtex_pose_local(parent, time);
  Affine unscaled = pose_without_scale(parent, time);
  for (int i = 0; i < 3; i++) camera->axis[i] = affine_transform_vector(&unscaled, camera->axis[i]);
  camera->origin = affine_transform_point(&scaled, camera->origin);
}

// Turns the camera towards a point, with no roll. A camera that stands on that point keeps its rotation.
static void look_at(Affine *camera, Double3 target) {
  Double3 forward = double3_normalize(double3_sub(target, camera->origin));
  if (double3_is_zero(forward)) return;

  Double3 right = double3_normalize((Double3){forward.z, 0, -forward.x}); // the world's up, crossed with forward
  bool looks_vertically = double3_is_zero(right);
  if (looks_vertically) right = (Double3){1, 0, 0};

  camera->axis[0] = right;
  camera->axis[1] = double3_cross(forward, right);
  camera->axis[2] = forward;
}

static float animate_number(float at_rest, const Animation *animation, TrackKind kind, double time) {
  const Track *track = animation_track(animation, kind);
  assert(!track || track->width == 1);
  double value = at_rest;
  camtex_track_sample(track, time, &value);
  return (float)value;
}

static Lens animate_lens(const Camera *camera, double time) {
  const Animation *animation = camera->transform.animation;
  Lens lens = camera->lens;
  lens.field_of_view = animate_number(lens.field_of_view, animation, TRACK_FIELD_OF_VIEW, time);
  lens.orthographic_size = animate_number(lens.orthographic_size, animation, TRACK_ORTHOGRAPHIC_SIZE, time);
  lens.focal_length = animate_number(lens.focal_length, animation, TRACK_FOCAL_LENGTH, time);
  lens.near = animate_number(lens.near, animation, TRACK_NEAR, time);
  lens.far = animate_number(lens.far, animation, TRACK_FAR, time);
  return lens;
}

// The recursion is shallow: the scene's reader refuses a circle of parents, and there are at most MAX_CAMERAS.
static Affine camera_to_world(const Scene *scene, const Camera *camera, double time) {
  assert(camera->parent_camera == NONE || camera->parent_object == NONE);
  Affine pose = camtex_pose_local(&camera->transform, time);

  if (camera->parent_camera != NONE) {
    Affine parent = camera_to_world(scene, &scene->cameras[camera->parent_camera], time);
    pose = camtex_affine_multiply(&parent, &pose);
  }
  for (int i = camera->parent_object; i != NONE; i = scene->objects[i].parent) {
    apply_parent(&pose, &scene->objects[i].transform, time);
  }

  if (camera->has_look_at) look_at(&pose, double3_from(camera->look_at));
  return pose;
}

// The radical inverse: the digits of `index` in this base, mirrored about the point.
static float halton(int index, int base) {
  double sum = 0, digit_value = 1;
  for (; index > 0; index /= base) {
    digit_value /= base;
    sum += digit_value * (index % base);
  }
  return (float)sum;
}

// The place depends on the frame's number alone, and so not on which frames were rendered before it. The sequence is
// taken from 1, since its point 0 lies on the pixel's corner.
static void set_halton_jitter(float jitter[2], double time, double frame_rate) {
  const double PLACES = 8;
  double frame = floor(time * frame_rate + 0.5);
  int place = (int)(frame - PLACES * floor(frame / PLACES));
  jitter[0] = halton(place + 1, 2) - 0.5F;
  jitter[1] = halton(place + 1, 3) - 0.5F;
}

void camtex_camera_pose(CameraPose *pose, const Scene *scene, int camera, double time) {
  assert(camera >= 0 && camera < scene->camera_count);
  const Camera *self = &scene->cameras[camera];
  pose->to_world = camera_to_world(scene, self, time);
  pose->jitter[0] = self->jitter[0];
  pose->jitter[1] = self->jitter[1];
  if (camtex_camera_has_halton_jitter(self)) set_halton_jitter(pose->jitter, time, scene->frame_rate);

  // Each key was checked when it was read, but a spline may overshoot its keys, and near may cross far.
  Lens animated = animate_lens(self, time);
  pose->lens_animation_ignored = !animated.has_matrix && !camtex_lens_is_possible(&animated);
  pose->lens = camtex_lens_resolve(pose->lens_animation_ignored ? &self->lens : &animated);
}
