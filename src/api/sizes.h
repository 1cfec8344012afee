// Checks that what a scene would draw to is within the limits, before any of it is made.
#ifndef CAMTEX_API_SIZES_H
#define CAMTEX_API_SIZES_H

#include "gpu/device.h"
#include "scene/scene.h"

// Whether the textures of every camera and the targets of every effect would fit the device, with the scene at this
// size. With a NULL device, whether they could fit any.
bool camtex_check_camera_sizes(const Scene *scene, int width, int height, const Device *device, CamtexError *error);

#endif
