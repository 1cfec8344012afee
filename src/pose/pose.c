#include "pose/pose.h"

#include "pose/animation.h"

#include <assert.h>
#include <math.h>

static bool spins(const Transform *transform) { return !double3_is_zero(double3_from(transform->angular_velocity)); }

bool camtex_pose_depends_on_time(const Transform *transform) {
  return transform->animation || !double3_is_zero(double3_from(transform->velocity)) || spins(transform);
}

// ---- Rotations

typedef struct SinCos {
  double sin, cos;
} SinCos;

// Whole quarter turns are taken out while the angle is still in degrees, where that is exact. Right angles then give
// exactly 0 and 1, and an object that has spun for hours loses no precision.
static inline SinCos sin_cos_degrees(double degrees) {
  static const SinCos quarter_turns[4] = {{.cos = 1}, {.sin = 1}, {.cos = -1}, {.sin = -1}};
  const double MAX_DEGREES = 1e9; // so that the number of quarter turns fits an int
  if (!(fabs(degrees) < MAX_DEGREES)) degrees = fmod(degrees, 360);

  double quarters = rint(degrees * (1 / 90.0));
  double radians = (degrees - 90 * quarters) * (M_PI / 180);
  SinCos turn = quarter_turns[(int)quarters & 3]; // modulo 4, for negative numbers too
  SinCos rest = {.sin = sin(radians), .cos = cos(radians)};

  // The formulas for the sum of two angles.
  return (SinCos){.sin = rest.sin * turn.cos + rest.cos * turn.sin, .cos = rest.cos * turn.cos - rest.sin * turn.sin};
}

// Unity's order: roll about Z, then pitch about X, then yaw about Y. That is, R = Ry * Rx * Rz.
static void axes_from_euler(Double3 axis[3], Double3 degrees) {
  SinCos pitch = sin_cos_degrees(degrees.x);
  SinCos yaw = sin_cos_degrees(degrees.y);
  SinCos roll = sin_cos_degrees(degrees.z);

  // The columns of Ry * Rx.
  Double3 right = {yaw.cos, 0, -yaw.sin};
  Double3 up = {yaw.sin * pitch.sin, pitch.cos, yaw.cos * pitch.sin};
  Double3 forward = {yaw.sin * pitch.cos, -pitch.sin, yaw.cos * pitch.cos};

  axis[0] = double3_add_scaled(double3_scale(right, roll.cos), up, roll.sin);
  axis[1] = double3_add_scaled(double3_scale(up, roll.cos), right, -roll.sin);
  axis[2] = forward;
}

static void axes_from_quaternion(Double3 axis[3], const double quaternion[4]) {
  double x = quaternion[0], y = quaternion[1], z = quaternion[2], w = quaternion[3];
  axis[0] = (Double3){1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)};
  axis[1] = (Double3){2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)};
  axis[2] = (Double3){2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)};
}

// The Euler angles of a unit quaternion, in degrees. The textbook form takes an arcsine for the pitch, and so loses
// precision near gimbal lock. This one finds yaw - roll and yaw + roll separately, and uses arctangents alone.
static Double3 euler_from_quaternion(const double quaternion[4]) {
  const double DEGREES_PER_RADIAN = 180 / M_PI;
  const double GIMBAL_LOCK = 1e-6; // a shorter pair of components may be no more than the rounding of float input
  double x = quaternion[0], y = quaternion[1], z = quaternion[2], w = quaternion[3];

  double downness = hypot(w + x, y - z); // 0 when looking straight up
  double upness = hypot(w - x, y + z);   // 0 when looking straight down
  double half_difference = atan2(y - z, w + x);
  double half_sum = atan2(y + z, w - x);

  // In gimbal lock only one of the two is defined. Making them equal chooses a roll of 0.
  if (upness < GIMBAL_LOCK) half_sum = half_difference;
  if (downness < GIMBAL_LOCK) half_difference = half_sum;

  return (Double3){
      .x = 2 * DEGREES_PER_RADIAN * atan2(downness, upness) - 90,
      .y = DEGREES_PER_RADIAN * (half_sum + half_difference),
      .z = DEGREES_PER_RADIAN * (half_sum - half_difference),
  };
}

// Angular velocity is a rate of change of the Euler angles, so a quaternion that spins is converted to them first.
static void rotation_axes(Double3 axis[3], const Transform *transform, double time) {
  if (transform->quaternion && !spins(transform)) {
    axes_from_quaternion(axis, transform->rotation);
    return;
  }
  Double3 start =
      transform->quaternion ? euler_from_quaternion(transform->rotation) : double3_from(transform->rotation);
  axes_from_euler(axis, double3_add_scaled(start, double3_from(transform->angular_velocity), time));
}

// ---- Transforms

// A copy of the transform in which each part that has a track has that track's value.
static Transform apply_keyframes(const Transform *transform, double time) {
  Transform keyed = *transform;
  camtex_track_sample(animation_track(transform->animation, TRACK_POSITION), time, keyed.position);
  camtex_track_sample(animation_track(transform->animation, TRACK_SCALE), time, keyed.scale);

  const Track *rotation = animation_track(transform->animation, TRACK_ROTATION);
  if (rotation) {
    camtex_track_sample_rotation(rotation, time, keyed.rotation);
    keyed.quaternion = rotation->width == 4;
  }
  return keyed;
}

Affine camtex_pose_local(const Transform *transform, double time) {
  Transform keyed;
  if (transform->animation) {
    keyed = apply_keyframes(transform, time);
    transform = &keyed;
  }

  Affine pose;
  rotation_axes(pose.axis, transform, time);
  for (int i = 0; i < 3; i++) pose.axis[i] = double3_scale(pose.axis[i], transform->scale[i]);
  pose.origin = double3_add_scaled(double3_from(transform->position), double3_from(transform->velocity), time);
  return pose;
}

void camtex_pose_objects(Affine *world, const Object *objects, const int *indices, int count, double time) {
  for (int i = 0; i < count; i++) {
    int index = indices[i];
    const Object *object = &objects[index];
    assert(i == 0 || indices[i - 1] < index);
    assert(object->parent < index);

    world[index] = camtex_pose_local(&object->transform, time);
    if (object->parent != NONE) world[index] = camtex_affine_multiply(&world[object->parent], &world[index]);
  }
}
