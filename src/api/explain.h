// Why an object is in each of a camera's textures, or is not.
#ifndef CAMTEX_API_EXPLAIN_H
#define CAMTEX_API_EXPLAIN_H

#include "api/renderer.h"

// Adds a JSON array of the objects on a pixel's ray that a rendered texture left out, nearest
// first. The last frame rendered the camera.
void explain_missing(Text *text, const Show *show, int camera, int x, int y);

#endif
