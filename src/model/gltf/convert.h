// Converts values from glTF's conventions to camtex's.
//
// glTF is right-handed and camtex is left-handed, so everything is mirrored in X. glTF's colours are linear, and
// camtex's are sRGB.
#ifndef CAMTEX_MODEL_GLTF_CONVERT_H
#define CAMTEX_MODEL_GLTF_CONVERT_H

#include "model/transform.h"

#include <stddef.h>

// Each mirrors its argument in place.
void camtex_gltf_mirror_position(double position[3]);
void camtex_gltf_mirror_quaternion(double quaternion[4]);
void camtex_gltf_mirror_transform(Transform *transform);
void camtex_gltf_mirror_vectors(float *vectors, size_t count); // 3 floats each
void camtex_gltf_mirror_matrix(float matrix[16]);

// `linear` has 3 or 4 channels, which are clamped to [0, 1]. With 3, alpha is 1.
void camtex_gltf_convert_color(const float *linear, int channel_count, float rgba[4]);

#endif
