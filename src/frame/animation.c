#include "frame/animation.h"

#include "base/sine.h"

#include <math.h>

// The keys on each side of a time, and how far it is from the first to the second.
typedef struct Segment {
  const float *from, *to;
  float along, seconds;
} Segment;

double animation_time(const Animation *animation, double time) {
  double duration = animation->duration;
  if (animation->wrap == TIME_CLAMP || duration <= 0) return time;
  double period = animation->wrap == TIME_PING_PONG ? 2 * duration : duration;
  time -= period * floor(time / period);
  return time > duration ? period - time : time;
}

static Segment find_segment(const Track *track, double time) {
  // Key times are floats: a key at 0.1 s must count as reached at the time 0.1.
  float rounded = (float)time;
  int low = 0;
  for (int high = track->count - 1; low < high;) {
    int middle = (low + high + 1) / 2;
    if (track->times[middle] <= rounded) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  bool spline = track->interpolation == CUBIC_SPLINE;
  ptrdiff_t stride = spline ? 3 * track->width : track->width;
  const float *from = track->values + low * stride + (spline ? track->width : 0);
  bool held = low == track->count - 1 || rounded <= track->times[low];
  if (held || track->interpolation == STEP) return (Segment){from, from, 0, 0};
  float seconds = track->times[low + 1] - track->times[low];
  float along = (float)((time - track->times[low]) / seconds);
  if (track->interpolation == SMOOTH) along *= along * (3 - 2 * along);
  return (Segment){from, from + stride, along, seconds};
}

void track_sample(const Track *track, double time, float *out) {
  if (!track->count) return;
  Segment segment = find_segment(track, time);
  float t = segment.along;
  for (int i = 0, width = track->width; i < width; i++) {
    float from = segment.from[i];
    float change = segment.to[i] - from;
    out[i] = from + change * t;
    if (track->interpolation != CUBIC_SPLINE) continue;
    // Hermite's curve, as the line plus what the tangents add to it.
    float leaving = segment.from[i + width] * segment.seconds - change;
    float arriving = segment.to[i - width] * segment.seconds - change;
    out[i] += t * (1 - t) * ((1 - t) * leaving - t * arriving);
  }
}

static float dot4(const float *a, const float *b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]; }

// cglm's slerp loses digits between keys that are close, which is most keys of a model.
static void slerp(const Segment *segment, float out[4]) {
  float side = dot4(segment->from, segment->to) < 0 ? -1 : 1;
  float apart[4], together[4];
  for (int i = 0; i < 4; i++) {
    apart[i] = segment->from[i] - side * segment->to[i];
    together[i] = segment->from[i] + side * segment->to[i];
  }
  double angle = 2 * TURNS_PER_RADIAN * atan2f(sqrtf(dot4(apart, apart)), sqrtf(dot4(together, together)));
  float from = angle > 0 ? (float)sine((1 - segment->along) * angle) : 1;
  float to = side * (float)sine(segment->along * angle);
  for (int i = 0; i < 4; i++) out[i] = from * segment->from[i] + to * segment->to[i];
}

void track_sample_rotation(const Track *track, double time, float out[4]) {
  if (track->width == 3 || track->interpolation == CUBIC_SPLINE) {
    track_sample(track, time, out);
  } else {
    Segment segment = find_segment(track, time);
    slerp(&segment, out);
  }
  if (track->width == 3) return;
  float length = sqrtf(dot4(out, out));
  for (int i = 0; i < 4; i++) out[i] = length > 0 ? out[i] / length : (float)(i == 3);
}

void quaternion_to_euler(float rotation[4]) {
  const float degrees = 57.29577951F;
  float x = rotation[0], y = rotation[1], z = rotation[2], w = rotation[3];
  // Half of yaw - roll and of yaw + roll. This form stays exact when looking straight up or down.
  float down = sqrtf((w + x) * (w + x) + (y - z) * (y - z));
  float up = sqrtf((w - x) * (w - x) + (y + z) * (y + z));
  float difference = atan2f(y - z, w + x);
  float sum = atan2f(y + z, w - x);
  // There only one of the two is defined, and the roll is taken as 0.
  if (up < 1e-6F) sum = difference;
  if (down < 1e-6F) difference = sum;
  rotation[0] = 2 * degrees * atan2f(down, up) - 90;
  rotation[1] = degrees * (sum + difference);
  rotation[2] = degrees * (sum - difference);
}
