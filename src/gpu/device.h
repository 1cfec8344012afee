// One WebGL context, and the GL objects that all of its renderers share.
#ifndef CAMTEX_GPU_DEVICE_H
#define CAMTEX_GPU_DEVICE_H

#include "gpu/capabilities.h"
#include "gpu/program.h"
#include "plan/settings.h"

enum { DEFAULT_TEXTURE_COUNT = DEFAULT_RED + 1 };

typedef struct Device {
  Capabilities caps;
  bool lost;                                      // it has been closed, and not opened again
  GLuint screen_triangle, blit_corners;           // vertex buffers
  GLuint default_textures[DEFAULT_TEXTURE_COUNT]; // by DefaultTexture
  ProgramCache programs;
} Device;

// Sets the device up on the current context, which may be a new one or one that has been restored.
bool camtex_device_open(Device *device, CamtexError *error);
// Deletes its objects. After a loss, this must come before the context is restored.
void camtex_device_close(Device *device);

// Whether it is open and its context is not lost.
bool camtex_device_usable(const Device *device);

// Sets the GL state that drawing relies on, since other renderers and a host program may share the context.
void camtex_device_reset_state(const Device *device, bool reversed_z);

// The settings that plan a frame for this device.
FrameSettings camtex_device_frame_settings(const Device *device, int width, int height, bool color);

#endif
