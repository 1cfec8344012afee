#include "gpu/images.h"

#include "gpu/texture.h"
#include "gpu/webgl.h"

#include <assert.h>
#include <emscripten.h>

// clang-format off
EM_JS(void, camtex_js_upload_image, (const void *host, int asset), { Module['uploadImage'](host, asset); })
// clang-format on

static bool is_power_of_two(int value) { return (value & (value - 1)) == 0; }

// WebGL1 has mipmaps and wrapping only for sides that are powers of two.
static bool has_mipmaps_and_wrap(const Image *image, const Capabilities *caps) {
  return caps->webgl2 || (is_power_of_two(image->width) && is_power_of_two(image->height));
}

bool camtex_image_fits(const Image *image, const Capabilities *caps) {
  return image->width <= caps->max_side && image->height <= caps->max_side;
}

bool camtex_image_needs_shader_wrap(const Image *image, const Capabilities *caps) {
  bool clamped = image->wrap[0] == WRAP_CLAMP && image->wrap[1] == WRAP_CLAMP;
  return !clamped && !has_mipmaps_and_wrap(image, caps);
}

GLuint camtex_image_upload(const Image *image, const Capabilities *caps, const void *host) {
  static const GLint gl_wraps[] = {
      [WRAP_REPEAT] = GL_REPEAT,
      [WRAP_CLAMP] = GL_CLAMP_TO_EDGE,
      [WRAP_MIRROR] = GL_MIRRORED_REPEAT,
  };
  assert(camtex_image_fits(image, caps));
  GLuint texture = camtex_texture_create(image->nearest ? GL_NEAREST : GL_LINEAR);
  if (image->rgba) {
    camtex_webgl_flip_uploads(true);
    camtex_texture_store(camtex_texture_rgba8_format(), image->width, image->height, image->rgba);
    camtex_webgl_flip_uploads(false);
  } else {
    camtex_js_upload_image(host, image->asset);
  }

  if (has_mipmaps_and_wrap(image, caps)) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, gl_wraps[image->wrap[0]]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, gl_wraps[image->wrap[1]]);
    if (!image->nearest) glGenerateMipmap(GL_TEXTURE_2D);
  }
  return texture;
}

void camtex_image_bind(GLuint texture, const Image *image, const Capabilities *caps, bool use_mipmaps) {
  glBindTexture(GL_TEXTURE_2D, texture);
  if (image->nearest || !has_mipmaps_and_wrap(image, caps)) return;
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, use_mipmaps ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
}
