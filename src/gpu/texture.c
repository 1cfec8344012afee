#include "gpu/texture.h"

#include <GLES2/gl2ext.h>
#include <assert.h>

TextureFormat camtex_texture_rgba8_format(void) { return (TextureFormat){GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE}; }

TextureFormat camtex_texture_format(bool webgl2, PixelFormat pixel) {
  static const GLenum layouts[] = {[1] = GL_RED, [2] = GL_RG, [4] = GL_RGBA};
  static const struct {
    GLenum type, webgl1_type;
    GLenum sized_formats[5]; // by the number of channels
  } precisions[] = {
      [PRECISION_BYTE] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, {[1] = GL_R8, [2] = GL_RG8, [4] = GL_RGBA8}},
      [PRECISION_HALF] = {GL_HALF_FLOAT, GL_HALF_FLOAT_OES, {[1] = GL_R16F, [2] = GL_RG16F, [4] = GL_RGBA16F}},
      [PRECISION_FLOAT] = {GL_FLOAT, GL_FLOAT, {[1] = GL_R32F, [2] = GL_RG32F, [4] = GL_RGBA32F}},
  };
  assert(pixel.channels == 1 || pixel.channels == 2 || pixel.channels == 4);
  if (!webgl2) return (TextureFormat){GL_RGBA, GL_RGBA, precisions[pixel.precision].webgl1_type};
  return (TextureFormat){precisions[pixel.precision].sized_formats[pixel.channels], layouts[pixel.channels],
                         precisions[pixel.precision].type};
}

TextureFormat camtex_texture_half_float_format(bool webgl2) {
  return camtex_texture_format(webgl2, (PixelFormat){.channels = 2, .precision = PRECISION_HALF});
}

int camtex_texture_depth_bits(bool webgl2, int wanted_bits) {
  assert(wanted_bits == 0 || wanted_bits == 16 || wanted_bits == 24 || wanted_bits == 32);
  int most = webgl2 ? 32 : 24;
  return wanted_bits > 0 && wanted_bits < most ? wanted_bits : most;
}

TextureFormat camtex_texture_depth_format(bool webgl2, int wanted_bits) {
  int bits = camtex_texture_depth_bits(webgl2, wanted_bits);
  if (!webgl2) {
    if (bits == 16) return (TextureFormat){GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT};
    // WEBGL_depth_texture promises more than 16 bits only for the type that has a stencil.
    return (TextureFormat){GL_DEPTH_STENCIL, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8};
  }
  if (bits == 16) return (TextureFormat){GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT};
  if (bits == 24) return (TextureFormat){GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT};
  return (TextureFormat){GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT};
}

TextureFormat camtex_texture_depth_stencil_format(bool webgl2, int wanted_bits) {
  if (!webgl2) return camtex_texture_depth_format(false, 24);
  if (camtex_texture_depth_bits(true, wanted_bits) == 32) {
    return (TextureFormat){GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV};
  }
  return (TextureFormat){GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8};
}

void camtex_texture_set_filter(GLint filter) {
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
}

GLuint camtex_texture_create(GLint filter) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  camtex_texture_set_filter(filter);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  return texture;
}

void camtex_texture_store(TextureFormat format, int width, int height, const void *pixels) {
  assert(width > 0 && height > 0);
  glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format.internal, width, height, 0, format.format, format.type, pixels);
}

GLenum camtex_texture_attachment(TextureFormat format, int color_index) {
  if (format.format == GL_DEPTH_COMPONENT) return GL_DEPTH_ATTACHMENT;
  return format.format == GL_DEPTH_STENCIL ? GL_DEPTH_STENCIL_ATTACHMENT : GL_COLOR_ATTACHMENT0 + color_index;
}

void camtex_texture_attach(GLuint texture, TextureFormat format, int color_index) {
  glFramebufferTexture2D(GL_FRAMEBUFFER, camtex_texture_attachment(format, color_index), GL_TEXTURE_2D, texture, 0);
}

void camtex_texture_bind(int unit, GLuint texture) {
  if (unit != 0) glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, texture);
  if (unit != 0) glActiveTexture(GL_TEXTURE0);
}
