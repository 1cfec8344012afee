// Places the camera for a model that was opened by itself, with no scene around it.
#ifndef CAMTEX_PLAN_FIT_H
#define CAMTEX_PLAN_FIT_H

#include "plan/layout.h"
#include "pose/world.h"
#include "scene/scene.h"

// Sets the camera's position, aim and lens so that it sees everything throughout the scene's duration, and clears its
// `fit_scene`. If there is nothing to see, the camera stays where it is. The world is posed at several times to find
// out, and is then left as if no frame had been posed.
void camtex_fit_camera(Camera *camera, World *world, const Layout *layout);

#endif
