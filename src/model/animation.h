// Keyframe animation: the tracks that a model's clips, or a scene's own keys, become.
#ifndef CAMTEX_MODEL_ANIMATION_H
#define CAMTEX_MODEL_ANIMATION_H

#include <stdbool.h>

// SMOOTH comes only from a scene's own keys, and CUBIC_SPLINE only from glTF.
typedef enum Interpolation { LINEAR, STEP, SMOOTH, CUBIC_SPLINE } Interpolation;

// What happens at a time outside the track's duration.
typedef enum TimeWrap { TIME_LOOP, TIME_PING_PONG, TIME_CLAMP, TIME_WRAP_COUNT } TimeWrap;

// The keys of one property.
typedef struct Track {
  int count; // of keys; at least 1
  int width; // the numbers in one value. A rotation has 3 (Euler degrees) or 4 (a quaternion)
  Interpolation interpolation;
  TimeWrap wrap;
  double duration;      // in seconds, and may be 0. Time wraps over [0, duration]. The tracks of one clip share it
  bool float_times;     // the times were rounded to floats, as glTF stores them
  const double *times;  // in seconds, never decreasing
  const double *values; // CUBIC_SPLINE has three for each key: in-tangent, value, out-tangent
} Track;

// The property that a track animates.
typedef enum TrackKind {
  TRACK_POSITION,
  TRACK_ROTATION,
  TRACK_SCALE,
  TRACK_WEIGHTS, // of morph targets
  TRACK_VISIBLE, // 0 hides the object's triangles and those of its descendants
  // The rest belong to a camera's lens.
  TRACK_FIELD_OF_VIEW,
  TRACK_ORTHOGRAPHIC_SIZE,
  TRACK_FOCAL_LENGTH,
  TRACK_NEAR,
  TRACK_FAR,
  TRACK_KIND_COUNT
} TrackKind;

static inline bool track_is_of_lens(TrackKind kind) { return kind >= TRACK_FIELD_OF_VIEW; }

// All the tracks of one object or camera.
typedef struct Animation {
  const Track *tracks[TRACK_KIND_COUNT]; // each is NULL, or a track with keys
  // For each morph target, NULL or a track of its weight alone, which overrides TRACK_WEIGHTS. Usually there are none.
  const Track **single_weights;
  int single_weight_count;
} Animation;

// Slots number all of an animation's tracks, so that one loop can visit them. `animation` may be NULL, and has none.
static inline int animation_slot_count(const Animation *animation) {
  return animation ? TRACK_KIND_COUNT + animation->single_weight_count : 0;
}

// NULL for an empty slot.
static inline const Track *animation_slot(const Animation *animation, int slot) {
  return slot < TRACK_KIND_COUNT ? animation->tracks[slot] : animation->single_weights[slot - TRACK_KIND_COUNT];
}

#endif
