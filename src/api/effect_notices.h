// The notices about what a camera's effects and materials ask for and do not get: formats, filters and textures.
#ifndef CAMTEX_API_EFFECT_NOTICES_H
#define CAMTEX_API_EFFECT_NOTICES_H

#include "api/loaded_scene.h"
#include "base/text.h"

// Adds them to an open JSON array.
void camtex_effect_notices_write(Text *json, const LoadedScene *loaded, int camera);

#endif
