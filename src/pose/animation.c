#include "pose/animation.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <stddef.h>

enum { EULER_WIDTH = 3, QUATERNION_WIDTH = 4 };

// ---- Finding the keys around a time

// How far a time may be from the one that the caller meant. Times come from sums and quotients such as 0.1 + 0.2, and
// one that misses a step key or the end of a loop by its last digits must not get the value from the wrong side.
static double time_tolerance(double time) {
  double magnitude = fabs(time);
  double last_operation = 2 * DBL_EPSILON * magnitude;
  // A clock that adds up frame steps drifts further. The cap of a nanosecond keeps this far below any frame's length.
  double drift = magnitude < 1e3 ? 1e-12 * magnitude : 1e-9;
  return last_operation + drift;
}

// How far a key's time may be from the one that its author meant, given that glTF rounds it to a float.
static double key_tolerance(const Track *track, double time) {
  const double MAX_SECONDS = 1e-4; // at late times floats are seconds apart, and that much would skip real keys
  if (!track->float_times) return 0;
  return fmin(fabs(time) * FLT_EPSILON / 2, MAX_SECONDS);
}

static double whole_periods_before(double time, double period) {
  assert(period > 0);
  return floor((time + time_tolerance(time)) / period);
}

// Clamping needs no work here, since a time outside the keys holds the nearest key anyway.
static double wrap_time(const Track *track, double time) {
  double duration = track->duration;
  if (track->wrap == TIME_CLAMP || duration <= 0) return time;

  double period = track->wrap == TIME_PING_PONG ? 2 * duration : duration;
  double in_period = time - period * whole_periods_before(time, period);
  bool playing_backwards = in_period > duration;
  return playing_backwards ? period - in_period : in_period;
}

// A cubic spline's key is stored as in-tangent, value, out-tangent, so its tangents lie `width` numbers before and
// after the pointer that this returns.
static const double *key_value(const Track *track, ptrdiff_t key) {
  assert(key >= 0 && key < track->count);
  ptrdiff_t element = track->interpolation == CUBIC_SPLINE ? 3 * key + 1 : key;
  return track->values + element * track->width;
}

// The last key that is not after `time`, or the first key if they all are.
static int find_key(const Track *track, double time) {
  int low = 0;
  int high = track->count - 1;
  while (low < high) {
    int middle = (low + high + 1) / 2;
    if (track->times[middle] <= time) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return low;
}

// The two keys to interpolate between. While a value is held, they are the same key.
typedef struct Segment {
  const double *from, *to;
  double t;       // from 0 at the first key to 1 at the second
  double seconds; // between the keys
} Segment;

static Segment find_segment(const Track *track, double scene_time) {
  assert(track->count >= 1);
  double time = wrap_time(track, scene_time);
  double tolerance = time_tolerance(scene_time) + key_tolerance(track, time);
  int key = find_key(track, time + tolerance);
  const double *from = key_value(track, key);

  bool after_last_key = key == track->count - 1;
  bool at_or_before_key = time <= track->times[key] + tolerance;
  if (after_last_key || at_or_before_key || track->interpolation == STEP) return (Segment){.from = from, .to = from};

  double seconds = track->times[key + 1] - track->times[key];
  double t = (time - track->times[key]) / seconds;
  if (track->interpolation == SMOOTH) t *= t * (3 - 2 * t); // smoothstep
  return (Segment){.from = from, .to = key_value(track, key + 1), .t = t, .seconds = seconds};
}

// ---- Interpolating

// What a cubic Hermite spline adds to the straight line between two keys, in one component.
static double hermite_offset(const Segment *segment, int component, int width) {
  double t = segment->t;
  double change = segment->to[component] - segment->from[component];
  double out_tangent = segment->from[component + width] * segment->seconds;
  double in_tangent = segment->to[component - width] * segment->seconds;
  return t * (1 - t) * ((1 - t) * (out_tangent - change) - t * (in_tangent - change));
}

void camtex_track_sample(const Track *track, double time, double *out) {
  if (!track) return;
  Segment segment = find_segment(track, time);
  for (int i = 0; i < track->width; i++) {
    out[i] = segment.from[i] + (segment.to[i] - segment.from[i]) * segment.t;
    if (track->interpolation == CUBIC_SPLINE) out[i] += hermite_offset(&segment, i, track->width);
  }
}

static double quaternion_dot(const double a[4], const double b[4]) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

// The quaternions q and -q are the same rotation. Returns the sign that brings `b` nearer to `a`.
static double nearer_sign(const double a[4], const double b[4]) { return quaternion_dot(a, b) < 0 ? -1 : 1; }

// Spherical interpolation along the shorter arc. The caller normalises the result, so the usual division by the sine of
// the angle is left out. The angle comes from an arctangent, because the usual arccosine loses precision between keys
// that are close together, as most keys of a model are.
static void slerp(const Segment *segment, double out[4]) {
  double sign = nearer_sign(segment->from, segment->to);
  double difference[4], sum[4];
  for (int i = 0; i < 4; i++) {
    difference[i] = segment->from[i] - sign * segment->to[i];
    sum[i] = segment->from[i] + sign * segment->to[i];
  }
  double angle = 2 * atan2(sqrt(quaternion_dot(difference, difference)), sqrt(quaternion_dot(sum, sum)));

  double from_weight = angle > 0 ? sin((1 - segment->t) * angle) : 1;
  double to_weight = sign * sin(segment->t * angle);
  for (int i = 0; i < 4; i++) out[i] = from_weight * segment->from[i] + to_weight * segment->to[i];
}

void camtex_track_sample_rotation(const Track *track, double time, double out[4]) {
  assert(track->width == EULER_WIDTH || track->width == QUATERNION_WIDTH);
  if (track->width == EULER_WIDTH) {
    camtex_track_sample(track, time, out);
    return;
  }

  if (track->interpolation == CUBIC_SPLINE) {
    camtex_track_sample(track, time, out); // glTF interpolates a spline's quaternions component by component
  } else {
    Segment segment = find_segment(track, time);
    slerp(&segment, out);
  }
  camtex_quaternion_normalize(out);
}

// ---- Loops that jump

// How far any component of any key is from the first key's.
static double value_range(const Track *track) {
  const double *first = key_value(track, 0);
  double range = 0;
  for (int key = 1; key < track->count; key++) {
    for (int i = 0; i < track->width; i++) range = fmax(range, fabs(key_value(track, key)[i] - first[i]));
  }
  return range;
}

// How far the last key may be from the first, for the loop still to count as seamless.
static double seam_tolerance(const Track *track, bool is_quaternion) {
  const double EXPORT_ROUNDING = 1e-6; // exporters round their keys by up to this much of their range
  double range = fmax(value_range(track), is_quaternion ? 1 : 0);
  double tolerance = EXPORT_ROUNDING * range;
  if (!track->float_times) return tolerance;

  // A glTF track's values are floats too, and a small movement far from zero is only as precise as they are.
  const double *first = key_value(track, 0);
  for (int i = 0; i < track->width; i++) tolerance = fmax(tolerance, 2 * FLT_EPSILON * fabs(first[i]));
  return tolerance;
}

// Whether the last key gives the same pose as the first, as in a walk cycle.
static bool loops_seamlessly(const Track *track, bool is_rotation) {
  const double *first = key_value(track, 0);
  const double *last = key_value(track, track->count - 1);
  bool is_quaternion = is_rotation && track->width == QUATERNION_WIDTH;
  bool is_euler = is_rotation && !is_quaternion;
  double sign = is_quaternion ? nearer_sign(first, last) : 1;

  double gap = 0;
  for (int i = 0; i < track->width; i++) {
    double difference = sign * last[i] - first[i];
    if (is_euler) difference = remainder(difference, 360);
    gap = fmax(gap, fabs(difference));
  }
  return gap <= seam_tolerance(track, is_quaternion);
}

bool camtex_animation_jumps_between(const Animation *animation, double time, double other_time) {
  // The first slots are the kinds of track, in order. The rest are single morph weights.
  for (int slot = 0; slot < animation_slot_count(animation); slot++) {
    const Track *track = animation_slot(animation, slot);
    if (!track || track->wrap != TIME_LOOP || track->duration <= 0) continue;
    if (slot == TRACK_VISIBLE) continue; // appearing or vanishing is not motion

    bool restarts = whole_periods_before(time, track->duration) != whole_periods_before(other_time, track->duration);
    if (restarts && !loops_seamlessly(track, slot == TRACK_ROTATION)) return true;
  }
  return false;
}
