// Textures on demand: a camera renders its own flags, and what its effects and materials sample.
#ifndef CAMTEX_PLAN_DEMAND_H
#define CAMTEX_PLAN_DEMAND_H

#include "plan/frame.h"

// The flags to render. `earlier_depth` says that _LastCameraDepthTexture is there without this
// camera. If `plan` is not NULL, its lists of who asked and of notices are written anew.
int demand_textures(const Frame *frame, int camera, bool earlier_depth, Plan *plan);

#endif
