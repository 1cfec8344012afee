// Keyframe animation: the value of a track at a time.
#ifndef CAMTEX_POSE_ANIMATION_H
#define CAMTEX_POSE_ANIMATION_H

#include "scene/scene.h"

// Returns NULL if the animation has no such track, or is itself NULL.
static inline const Track *animation_track(const Animation *animation, TrackKind kind) {
  return animation ? animation->tracks[kind] : NULL;
}

// Writes the track's `width` numbers at a time of the scene, which the track wraps in its own way. A NULL track writes
// nothing, so `out` can be filled with the value at rest beforehand.
void camtex_track_sample(const Track *track, double time, double *out);

// The same for a rotation track, which must not be NULL. A track of width 3 gives Euler angles in degrees, and one of
// width 4 gives a unit quaternion.
void camtex_track_sample_rotation(const Track *track, double time, double out[4]);

// Whether a looping track restarts between the two times from a value other than the one it ended with. Such a jump
// shows as one frame of very large motion vectors. `animation` may be NULL.
bool camtex_animation_jumps_between(const Animation *animation, double time, double other_time);

#endif
