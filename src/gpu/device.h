// One WebGL context: what it can do, and the objects that all its renderers share.
#ifndef CAMTEX_GPU_DEVICE_H
#define CAMTEX_GPU_DEVICE_H

#include "base/error.h"
#include "gpu/float4.h"

#include <GLES3/gl3.h>

typedef struct Capabilities {
  bool webgl2;
  bool half_floats;  // can be drawn to; else motion is packed into RGBA8
  bool draw_buffers; // DepthNormals and MotionVectors can be drawn at once
  bool wide_indices, clip_control;
  int max_side, max_samples;
  int instances_per_draw; // where they come in uniforms
  char gpu[128];
} Capabilities;

enum { PROGRAM_VARIANTS = 1024 };

typedef struct Device {
  Capabilities can;
  bool lost;
  GLuint triangle, white;
  struct Program *programs[PROGRAM_VARIANTS]; // camtex's own, compiled when first needed
} Device;

// Attribute locations, in every program.
enum { AT_POSITION, AT_NORMAL, AT_COPY, AT_UV, AT_COLOR, AT_TRAVEL, AT_WEIGHTS, ATTRIBUTE_COUNT };

// How a texture is stored: the three arguments of glTexImage2D.
typedef struct Format {
  uint16_t internal, layout, type;
} Format;

// Takes the current context. Also for one that was restored.
bool device_open(Device *device, CamtexError *error);
// Deletes its objects. After a loss this must come before the context is restored.
void device_close(Device *device);

// A context is gone a while before its event says so.
bool device_usable(const Device *device);

// Sets the state that drawing relies on: other renderers, and a C program, may share the context.
void device_reset_state(const Device *device, bool reversed_z);

// Whether the allocations since the last check succeeded. It waits for the driver.
bool device_check_memory(CamtexError *error);

Format color_format(void);
Format motion_format(const Capabilities *can);
// `bits` is what the scene asks for, or 0 for the best.
int depth_bits(const Capabilities *can, int bits);
Format depth_format(const Capabilities *can, int bits);

// Makes a clamped texture with no storage yet, and leaves it bound.
GLuint texture_create(GLint filter);
void texture_store(Format format, int width, int height, const void *pixels);
void texture_attach(GLuint texture, Format format, int color_index);

// Draws to the colour attachments from `first` up to `end`.
void set_draw_buffers(int first, int end);

#endif
