// The notices of camtex_info: wherever a frame is not what the scene asked for, or not what its author would expect.
#ifndef CAMTEX_API_NOTICES_H
#define CAMTEX_API_NOTICES_H

#include "api/loaded_scene.h"
#include "base/text.h"

// Writes them as a JSON array. For a camera that was not rendered, `plan` needs only its `view` and `deferred`.
void camtex_notices_write(Text *json, const char *key, const LoadedScene *loaded, int camera_index, const Plan *plan);

#endif
