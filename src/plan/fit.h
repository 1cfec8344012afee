// Frames a model that was opened by itself.
#ifndef CAMTEX_PLAN_FIT_H
#define CAMTEX_PLAN_FIT_H

#include "plan/layout.h"

// Places the camera and its clip planes so that it sees everything, all through the scene's
// duration. The world is left as if no frame had been posed.
void fit_camera(Camera *camera, World *world, const Layout *layout);

#endif
