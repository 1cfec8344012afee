// Keyframes: the value of a track at a time.
#ifndef CAMTEX_POSE_ANIMATION_H
#define CAMTEX_POSE_ANIMATION_H

#include "scene/scene.h"

// NULL if there is no such track. `animation` may be NULL.
INLINE const Track *animation_track(const Animation *animation, TrackKind kind) {
  return animation ? animation->tracks[kind] : NULL;
}

// Writes track->width numbers, for the time after the track's wrap. A NULL track writes nothing.
void track_sample(const Track *track, double time, double *out);

// The same for a rotation: Euler degrees, or a unit quaternion.
void track_sample_rotation(const Track *track, double time, double out[4]);

// Whether a loop of the animation starts again between the two times, and does not end as it starts.
bool animation_jumps_between(const Animation *animation, double time, double other_time);

// The Euler degrees (R = Ry * Rx * Rz) of a unit quaternion, in place.
void quaternion_to_euler(double rotation[4]);

#endif
