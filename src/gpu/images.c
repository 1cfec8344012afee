#include "gpu/images.h"

#include <emscripten.h>

// clang-format off
EM_JS(void, js_upload_image, (const void *host, int asset), { Module['uploadImage'](host, asset); })
EM_JS(void, js_flip_uploads, (bool flip), { GLctx.pixelStorei(GLctx.UNPACK_FLIP_Y_WEBGL, flip); })
// clang-format on

// WebGL1 has mipmaps and repeating only for sides that are powers of two.
static bool fully_supported(const Image *image, const Capabilities *can) {
  return can->webgl2 || !(image->width & (image->width - 1) || image->height & (image->height - 1));
}

bool image_fits(const Image *image, const Capabilities *can) {
  return image->width <= can->max_side && image->height <= can->max_side;
}

bool image_wraps_by_hand(const Image *image, const Capabilities *can) {
  return !fully_supported(image, can) && (image->wrap[0] != WRAP_CLAMP || image->wrap[1] != WRAP_CLAMP);
}

GLuint image_upload(const Image *image, const Capabilities *can, const void *host) {
  static const GLint wraps[] = {
      [WRAP_REPEAT] = GL_REPEAT, [WRAP_CLAMP] = GL_CLAMP_TO_EDGE, [WRAP_MIRROR] = GL_MIRRORED_REPEAT};
  GLuint texture = texture_create(image->nearest ? GL_NEAREST : GL_LINEAR);
  if (image->rgba) {
    js_flip_uploads(true);
    texture_store(color_format(), image->width, image->height, image->rgba);
    js_flip_uploads(false);
  } else {
    js_upload_image(host, image->asset);
  }
  if (!fully_supported(image, can)) return texture;
  for (int i = 0; i < 2; i++) glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S + i, wraps[image->wrap[i]]);
  if (!image->nearest) glGenerateMipmap(GL_TEXTURE_2D);
  return texture;
}

void image_bind(GLuint texture, const Image *image, const Capabilities *can, bool exact) {
  glBindTexture(GL_TEXTURE_2D, texture);
  if (image->nearest || !fully_supported(image, can)) return;
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, exact ? GL_LINEAR : GL_LINEAR_MIPMAP_LINEAR);
}
