#include "pose/animation.h"

#include <assert.h>
#include <float.h>
#include <math.h>

// The keys on each side of a time, and how far it is from the first to the second.
typedef struct Segment {
  const double *from, *to;
  double along, seconds;
} Segment;

// How far a time may be from the one that was meant. Times come from sums and quotients, such as 0.1 + 0.2, and
// one that misses a step key or a loop's end by its last digits must not get the value from the other side.
static double time_tolerance(double time) {
  double size = fabs(time);
  return 2 * DBL_EPSILON * size + (size < 1e3 ? 1e-12 * size : 1e-9);
}

// The same for a key. Capped, since a float's steps are seconds long at a late time.
static double key_tolerance(const Track *track, double time) {
  double rounding = fabs(time) * FLT_EPSILON / 2;
  return !track->float_times ? 0 : rounding < 1e-4 ? rounding : 1e-4;
}

static double periods_before(double time, double period) { return floor((time + time_tolerance(time)) / period); }

static double wrapped_time(const Track *track, double time) {
  double duration = track->duration;
  if (track->wrap == TIME_CLAMP || duration <= 0) return time;
  double period = track->wrap == TIME_PING_PONG ? 2 * duration : duration;
  time -= period * periods_before(time, period);
  return time > duration ? period - time : time;
}

static const double *key_value(const Track *track, ptrdiff_t key) {
  assert(key >= 0 && key < track->count);
  return track->values + (track->interpolation == CUBIC_SPLINE ? 3 * key + 1 : key) * track->width;
}

static Segment find_segment(const Track *track, double scene_time) {
  double time = wrapped_time(track, scene_time);
  double tolerance = time_tolerance(scene_time) + key_tolerance(track, time);
  int low = 0;
  for (int high = track->count - 1; low < high;) {
    int middle = (low + high + 1) / 2;
    if (track->times[middle] <= time + tolerance) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  const double *from = key_value(track, low);
  bool held = low == track->count - 1 || time <= track->times[low] + tolerance;
  if (held || track->interpolation == STEP) return (Segment){from, from, 0, 0};
  double seconds = track->times[low + 1] - track->times[low];
  double along = (time - track->times[low]) / seconds;
  if (track->interpolation == SMOOTH) along *= along * (3 - 2 * along);
  return (Segment){from, key_value(track, low + 1), along, seconds};
}

void track_sample(const Track *track, double time, double *out) {
  if (!track) return;
  Segment segment = find_segment(track, time);
  double t = segment.along;
  for (int i = 0, width = track->width; i < width; i++) {
    double from = segment.from[i];
    double change = segment.to[i] - from;
    out[i] = from + change * t;
    if (track->interpolation != CUBIC_SPLINE) continue;
    // Hermite's curve, as the line plus what the tangents add to it.
    double leaving = segment.from[i + width] * segment.seconds - change;
    double arriving = segment.to[i - width] * segment.seconds - change;
    out[i] += t * (1 - t) * ((1 - t) * leaving - t * arriving);
  }
}

static double dot4(const double *a, const double *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]; }

// The result is not of unit length. The angle comes from an arctangent, since the usual arccosine loses its digits
// between keys that are close, which is most keys of a model.
static void slerp(const Segment *segment, double out[4]) {
  double side = dot4(segment->from, segment->to) < 0 ? -1 : 1;
  double apart[4], together[4];
  for (int i = 0; i < 4; i++) {
    apart[i] = segment->from[i] - side * segment->to[i];
    together[i] = segment->from[i] + side * segment->to[i];
  }
  double angle = 2 * atan2(sqrt(dot4(apart, apart)), sqrt(dot4(together, together)));
  double from = angle > 0 ? sin((1 - segment->along) * angle) : 1;
  double to = side * sin(segment->along * angle);
  for (int i = 0; i < 4; i++) out[i] = from * segment->from[i] + to * segment->to[i];
}

void track_sample_rotation(const Track *track, double time, double out[4]) {
  if (track->width == 3 || track->interpolation == CUBIC_SPLINE) {
    track_sample(track, time, out);
  } else {
    Segment segment = find_segment(track, time);
    slerp(&segment, out);
  }
  if (track->width == 4) normalize_quaternion(out);
}

// Whether the last key gives the pose of the first, as in a walk cycle. Exporters round keys, so they may differ by a
// millionth of the track's range, or by a float's last digits.
static bool ends_as_it_starts(const Track *track, TrackKind kind) {
  const double ROUNDING = 1e-6;
  const double *first = key_value(track, 0), *last = key_value(track, track->count - 1);
  bool quaternion = kind == TRACK_ROTATION && track->width == 4;
  double side = quaternion && dot4(first, last) < 0 ? -1 : 1; // q and -q are one rotation
  double gap = 0, range = quaternion ? 1 : 0;
  for (int i = 0; i < track->width; i++) {
    double difference = side * last[i] - first[i];
    gap = fmax(gap, fabs(kind == TRACK_ROTATION && !quaternion ? remainder(difference, 360) : difference));
    range = fmax(range, 2 * FLT_EPSILON / ROUNDING * fabs(first[i]) * track->float_times);
    for (int key = 1; key < track->count; key++) range = fmax(range, fabs(key_value(track, key)[i] - first[i]));
  }
  return gap <= ROUNDING * range;
}

bool animation_jumps_between(const Animation *animation, double time, double other_time) {
  for (int slot = 0; slot < animation_slot_count(animation); slot++) {
    const Track *track = animation_slot(animation, slot);
    TrackKind kind = slot < TRACK_KIND_COUNT ? slot : TRACK_WEIGHTS;
    if (!track || track->wrap != TIME_LOOP || track->duration <= 0 || kind == TRACK_VISIBLE) continue;
    bool restarts = periods_before(time, track->duration) != periods_before(other_time, track->duration);
    if (restarts && !ends_as_it_starts(track, kind)) return true;
  }
  return false;
}

void quaternion_to_euler(double rotation[4]) {
  const double degrees = 180 / M_PI;
  double x = rotation[0], y = rotation[1], z = rotation[2], w = rotation[3];
  // Half of yaw - roll and of yaw + roll. This form stays exact when looking straight up or down.
  double down = hypot(w + x, y - z);
  double up = hypot(w - x, y + z);
  double difference = atan2(y - z, w + x);
  double sum = atan2(y + z, w - x);
  // There only one of the two is defined, and the roll is taken as 0.
  if (up < 1e-6) sum = difference;
  if (down < 1e-6) difference = sum;
  rotation[0] = 2 * degrees * atan2(down, up) - 90;
  rotation[1] = degrees * (sum + difference);
  rotation[2] = degrees * (sum - difference);
}
