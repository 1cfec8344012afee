// The notices of camtex_info: wherever a frame is not what the scene asked for, or not what its author would expect.
#ifndef CAMTEX_API_NOTICES_H
#define CAMTEX_API_NOTICES_H

#include "api/loaded_scene.h"
#include "base/text.h"

// Writes them as a JSON array. `plan` may be one that was not rendered, and has only a view.
void camtex_notices_write(Text *json, const char *key, const LoadedScene *loaded, int camera_index, const Plan *plan);

#endif
