// Texture formats, and the GL calls that make a texture and attach it.
#ifndef CAMTEX_GPU_TEXTURE_H
#define CAMTEX_GPU_TEXTURE_H

#include "scene/effect.h"

#include <GLES3/gl3.h>
#include <stdbool.h>

// The three arguments of glTexImage2D that say how a texture is stored.
typedef struct TextureFormat {
  GLenum internal, format, type;
} TextureFormat;

TextureFormat camtex_texture_rgba8_format(void);

// WebGL1 can draw only to four channels, so there each format has four.
TextureFormat camtex_texture_format(bool webgl2, PixelFormat pixel);

// That for two half floats.
TextureFormat camtex_texture_half_float_format(bool webgl2);

// `wanted_bits` is the scene's depthBits, or 0 for the most there are.
int camtex_texture_depth_bits(bool webgl2, int wanted_bits);
TextureFormat camtex_texture_depth_format(bool webgl2, int wanted_bits);
// With a stencil buffer there are at least 24 bits of depth.
TextureFormat camtex_texture_depth_stencil_format(bool webgl2, int wanted_bits);

// Makes a clamped texture with no storage yet, and leaves it bound.
GLuint camtex_texture_create(GLint filter);

// Sets how the bound texture is magnified and minified.
void camtex_texture_set_filter(GLint filter);

// Gives the bound texture its storage. `pixels` may be NULL.
void camtex_texture_store(TextureFormat format, int width, int height, const void *pixels);

// Where in a framebuffer something of this format belongs. `color_index` counts only for a colour format.
GLenum camtex_texture_attachment(TextureFormat format, int color_index);

// Attaches a texture there, in the bound framebuffer.
void camtex_texture_attach(GLuint texture, TextureFormat format, int color_index);

// Binds a texture to a unit. Unit 0 is the active one before and after, as all other calls expect.
void camtex_texture_bind(int unit, GLuint texture);

#endif
