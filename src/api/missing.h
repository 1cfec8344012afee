// The objects that a user might expect at a pixel, and that a texture left out. They are in no texture to be read from,
// so they are found by casting the pixel's ray on the CPU.
#ifndef CAMTEX_API_MISSING_H
#define CAMTEX_API_MISSING_H

#include "api/loaded_scene.h"
#include "base/text.h"

// Writes them as a JSON array, nearest first. The last frame must have rendered the camera.
void camtex_missing_write(Text *json, const char *key, const LoadedScene *loaded, int camera, int x, int y);

#endif
