// A lens as a projection matrix.
#ifndef CAMTEX_POSE_PROJECTION_H
#define CAMTEX_POSE_PROJECTION_H

#include "base/double_matrix.h"
#include "scene/lens.h"

// OpenGL's projection for a resolved lens. `aspect` is that of the camera's textures, and the size is the scene's.
DoubleMatrix camtex_projection_of_lens(const Lens *lens, float aspect, int scene_width, int scene_height);

#endif
