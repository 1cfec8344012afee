// The notices of camtex_info: wherever a frame is not what the scene asked for, or not what its author would expect.
#ifndef CAMTEX_API_NOTICES_H
#define CAMTEX_API_NOTICES_H

#include "api/renderer.h"

// Adds them as items of a JSON array.
void add_notices(Text *text, const Show *show, const Camera *camera, const Plan *plan);

#endif
