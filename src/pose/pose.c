#include "pose/pose.h"

#include "pose/animation.h"

bool transform_moves(const Transform *transform) {
  return transform->animation || !double3_is_zero(double3_from(transform->velocity)) ||
         !double3_is_zero(double3_from(transform->angular_velocity));
}

typedef struct SinCos {
  double sin, cos;
} SinCos;

// Whole quarter turns are taken out first, so right angles are exact and a long spin loses nothing.
INLINE SinCos sin_cos_degrees(double degrees) {
  static const SinCos quarter_turns[] = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};
  if (!(fabs(degrees) < 1e9)) degrees = fmod(degrees, 360); // so that the quarters fit an int
  double quarters = rint(degrees * (1 / 90.0));
  double radians = (degrees - 90 * quarters) * (M_PI / 180);
  SinCos rest = {sin(radians), cos(radians)}, turn = quarter_turns[(int)quarters & 3];
  return (SinCos){rest.sin * turn.cos + rest.cos * turn.sin, rest.cos * turn.cos - rest.sin * turn.sin};
}

// Turns about Z, then X, then Y.
INLINE void set_euler_axes(Double3 axis[3], Double3 degrees) {
  SinCos pitch = sin_cos_degrees(degrees.x), yaw = sin_cos_degrees(degrees.y), roll = sin_cos_degrees(degrees.z);
  Double3 right = {yaw.cos, 0, -yaw.sin};
  Double3 up = {yaw.sin * pitch.sin, pitch.cos, yaw.cos * pitch.sin};
  axis[0] = double3_add_scaled(double3_scale(right, roll.cos), up, roll.sin);
  axis[1] = double3_add_scaled(double3_scale(up, roll.cos), right, -roll.sin);
  axis[2] = (Double3){yaw.sin * pitch.cos, -pitch.sin, yaw.cos * pitch.cos};
}

INLINE void set_quaternion_axes(Double3 axis[3], const double quaternion[4]) {
  double x = quaternion[0], y = quaternion[1], z = quaternion[2], w = quaternion[3];
  axis[0] = (Double3){1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)};
  axis[1] = (Double3){2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)};
  axis[2] = (Double3){2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)};
}

// A copy with its keyframes applied, and with Euler angles if it spins.
static Transform apply_keyframes(const Transform *transform, double time) {
  Transform out = *transform;
  track_sample(animation_track(transform->animation, TRACK_POSITION), time, out.position);
  track_sample(animation_track(transform->animation, TRACK_SCALE), time, out.scale);
  const Track *rotation = animation_track(transform->animation, TRACK_ROTATION);
  if (rotation) {
    track_sample_rotation(rotation, time, out.rotation);
    out.quaternion = rotation->width == 4;
  }
  if (out.quaternion && !double3_is_zero(double3_from(out.angular_velocity))) {
    quaternion_to_euler(out.rotation);
    out.quaternion = false;
  }
  return out;
}

INLINE void set_local_pose(Affine *out, const Transform *transform, double time) {
  Transform keyed;
  if (transform->animation || transform->quaternion) {
    keyed = apply_keyframes(transform, time);
    transform = &keyed;
  }
  Double3 axis[3];
  if (transform->quaternion) {
    set_quaternion_axes(axis, transform->rotation);
  } else {
    set_euler_axes(
        axis, double3_add_scaled(double3_from(transform->rotation), double3_from(transform->angular_velocity), time));
  }
  const double *scale = transform->scale;
  *out =
      (Affine){{double3_scale(axis[0], scale[0]), double3_scale(axis[1], scale[1]), double3_scale(axis[2], scale[2])},
               double3_add_scaled(double3_from(transform->position), double3_from(transform->velocity), time)};
}

Affine pose_local(const Transform *transform, double time) {
  Affine pose;
  set_local_pose(&pose, transform, time);
  return pose;
}

void pose_objects(Affine *world, const Object *objects, const int *indices, int count, double time) {
  for (int i = 0; i < count; i++) {
    const Object *object = &objects[indices[i]];
    Affine *pose = &world[indices[i]];
    set_local_pose(pose, &object->transform, time);
    if (object->parent != NONE) *pose = affine_multiply(&world[object->parent], pose);
  }
}
