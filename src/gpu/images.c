#include "gpu/images.h"

#include "gpu/texture.h"
#include "gpu/webgl.h"

#include <assert.h>
#include <emscripten.h>

// clang-format off
EM_JS(void, camtex_js_upload_image, (const void *host, int asset), { Module['uploadImage'](host, asset); })
// clang-format on

static bool is_power_of_two(int value) { return (value & (value - 1)) == 0; }

bool camtex_image_has_mipmaps_and_wrap(const Image *image, const Capabilities *caps) {
  return caps->webgl2 || (is_power_of_two(image->width) && is_power_of_two(image->height));
}

bool camtex_image_fits(const Image *image, const Capabilities *caps) {
  return image->width <= caps->max_side && image->height <= caps->max_side;
}

bool camtex_image_needs_shader_wrap(const Image *image, const Capabilities *caps) {
  bool clamped = image->wrap[0] == WRAP_CLAMP && image->wrap[1] == WRAP_CLAMP;
  return !clamped && !camtex_image_has_mipmaps_and_wrap(image, caps);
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

  if (camtex_image_has_mipmaps_and_wrap(image, caps)) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, gl_wraps[image->wrap[0]]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, gl_wraps[image->wrap[1]]);
    if (!image->nearest) glGenerateMipmap(GL_TEXTURE_2D);
  }
  return texture;
}

void camtex_image_bind(GLuint texture, const Image *image, const Capabilities *caps, bool use_mipmaps) {
  glBindTexture(GL_TEXTURE_2D, texture);
  if (image->nearest || !camtex_image_has_mipmaps_and_wrap(image, caps)) return;
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, use_mipmaps ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
}

// ---- The images of `textures`

typedef struct SampledImage {
  int image;
  ImageWrap wrap;
  Filter filter;
  GLuint texture;
} SampledImage;

static Image as_sampled(const Scene *scene, const NamedTexture *wanted) {
  assert(wanted->image >= 0 && wanted->image < scene->image_count);
  Image image = scene->images[wanted->image];
  image.wrap[0] = image.wrap[1] = wanted->wrap;
  image.nearest = wanted->filter == FILTER_POINT;
  return image;
}

bool camtex_sampled_images_bind(SampledImages *images, int unit, const Scene *scene, const NamedTexture *wanted,
                                const Capabilities *caps, const void *host, CamtexError *error) {
  for (int i = 0; i < images->count; i++) {
    const SampledImage *item = &images->items[i];
    if (item->image != wanted->image || item->wrap != wanted->wrap || item->filter != wanted->filter) continue;
    camtex_texture_bind(unit, item->texture);
    return true;
  }
  if (!RESERVE(images->items, images->count + 1)) return camtex_fail_memory(error);

  // Uploading through the unit itself leaves the other units as they are.
  Image image = as_sampled(scene, wanted);
  glActiveTexture(GL_TEXTURE0 + unit);
  GLuint texture = camtex_image_upload(&image, caps, host);
  camtex_image_bind(texture, &image, caps, wanted->filter == FILTER_TRILINEAR);
  glActiveTexture(GL_TEXTURE0);
  if (!camtex_webgl_check_memory(error)) {
    glDeleteTextures(1, &texture);
    return false;
  }
  images->items[images->count++] =
      (SampledImage){.image = wanted->image, .wrap = wanted->wrap, .filter = wanted->filter, .texture = texture};
  return true;
}

void camtex_sampled_images_release(SampledImages *images) {
  for (int i = 0; i < images->count; i++) glDeleteTextures(1, &images->items[i].texture);
  camtex_mem_free(images->items);
  *images = (SampledImages){0};
}
