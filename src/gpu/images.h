// The scene's images as textures.
#ifndef CAMTEX_GPU_IMAGES_H
#define CAMTEX_GPU_IMAGES_H

#include "gpu/capabilities.h"
#include "scene/scene.h"

#include <GLES3/gl3.h>

// Whether the device allows a texture of its size.
bool camtex_image_fits(const Image *image, const Capabilities *caps);

// WebGL1 has mipmaps and wrapping only for sides that are powers of two.
bool camtex_image_has_mipmaps_and_wrap(const Image *image, const Capabilities *caps);

// Whether it should repeat or mirror, and the device can only clamp it. The shader then has to wrap it.
bool camtex_image_needs_shader_wrap(const Image *image, const Capabilities *caps);

// An image that the browser decoded never enters wasm memory: Module.uploadImage(host, asset) uploads it.
GLuint camtex_image_upload(const Image *image, const Capabilities *caps, const void *host);

// Binds it to the active unit. Drivers differ in how they make and choose mipmaps, so a cut-out, whose holes must not
// depend on the driver, goes without them.
void camtex_image_bind(GLuint texture, const Image *image, const Capabilities *caps, bool use_mipmaps);

// The images as `textures` asks for them. WebGL1 keeps wrapping and filtering in the texture, so an image has a texture
// for each way that it is sampled. A zeroed one is empty.
typedef struct SampledImages {
  struct SampledImage *items;
  int count;
} SampledImages;

// Binds an image of the scene to a texture unit, and uploads it if this is the first time.
bool camtex_sampled_images_bind(SampledImages *images, int unit, const Scene *scene, const NamedTexture *wanted,
                                const Capabilities *caps, const void *host, CamtexError *error);
void camtex_sampled_images_release(SampledImages *images);

#endif
