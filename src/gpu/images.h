// The scene's images as textures.
#ifndef CAMTEX_GPU_IMAGES_H
#define CAMTEX_GPU_IMAGES_H

#include "gpu/device.h"
#include "scene/scene.h"

// Whether the device allows a texture of its size.
bool image_fits(const Image *image, const Capabilities *can);

// `host` goes to Module.uploadImage, for an image whose pixels the host keeps.
GLuint image_upload(const Image *image, const Capabilities *can, const void *host);

// With `exact`, only the full-size level is sampled: a cutout's holes must not depend on the driver.
void image_bind(GLuint texture, const Image *image, const Capabilities *can, bool exact);

// Whether it should repeat or mirror, and the device can only clamp it.
bool image_wraps_by_hand(const Image *image, const Capabilities *can);

#endif
