// The values of the params that follow the camera, such as "$viewProjection".
#ifndef CAMTEX_POSE_CAMERA_VALUES_H
#define CAMTEX_POSE_CAMERA_VALUES_H

#include "pose/view.h"
#include "shader/params.h"

// Writes the uniform->count numbers for a uniform, which must fit the source.
void camtex_camera_values_write(const View *view, ParamSource source, const Param *uniform, float *values);

#endif
