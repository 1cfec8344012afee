// Keyframes: the value of a track at a time.
#ifndef CAMTEX_FRAME_ANIMATION_H
#define CAMTEX_FRAME_ANIMATION_H

#include "scene/scene.h"

// The time within the animation, after its wrap.
double animation_time(const Animation *animation, double time);

// Writes track->width floats; a track with no keys writes nothing.
void track_sample(const Track *track, double time, float *out);

// The same for a rotation: Euler degrees, or a unit quaternion.
void track_sample_rotation(const Track *track, double time, float out[4]);

// The Euler degrees (R = Ry * Rx * Rz) of a unit quaternion, in place.
void quaternion_to_euler(float rotation[4]);

#endif
