#include "gpu/device.h"

#include "gpu/blend.h"
#include "gpu/blit.h"
#include "gpu/meshes.h"
#include "gpu/texture.h"
#include "gpu/webgl.h"
#include "gpu/workarounds.h"

#include <string.h>

// As Unity's manual gives them, under "ShaderLab: Properties".
static const uint8_t default_colors[DEFAULT_TEXTURE_COUNT][4] = {
    [DEFAULT_GRAY] = {128, 128, 128, 128}, [DEFAULT_WHITE] = {255, 255, 255, 255}, [DEFAULT_BLACK] = {0, 0, 0, 0},
    [DEFAULT_BUMP] = {128, 128, 255, 128}, [DEFAULT_RED] = {255, 0, 0, 0},
};

bool camtex_device_open(Device *device, CamtexError *error) {
  Capabilities caps;
  if (!camtex_capabilities_detect(&caps, error)) return false;
  device->caps = caps;
  device->lost = false;
  device->screen_triangle = camtex_screen_triangle_create();
  device->blit_corners = camtex_blit_corners_create();
  for (int i = 0; i < DEFAULT_TEXTURE_COUNT; i++) {
    device->default_textures[i] = camtex_texture_create(GL_NEAREST);
    camtex_texture_store(camtex_texture_rgba8_format(), 1, 1, default_colors[i]);
  }
  return true;
}

void camtex_device_close(Device *device) {
  camtex_program_cache_free(&device->programs);
  glUseProgram(0); // GL keeps a deleted program for as long as it is the current one
  glDeleteBuffers(1, &device->screen_triangle);
  glDeleteBuffers(1, &device->blit_corners);
  glDeleteTextures(DEFAULT_TEXTURE_COUNT, device->default_textures);
  device->screen_triangle = device->blit_corners = 0;
  memset(device->default_textures, 0, sizeof device->default_textures);
  device->lost = true;
}

bool camtex_device_usable(const Device *device) { return !device->lost && !camtex_webgl_context_lost(); }

void camtex_device_reset_state(const Device *device, bool reversed_z) {
  glDisable(GL_DITHER);
  glDisable(GL_SCISSOR_TEST);
  glDisable(GL_STENCIL_TEST);
  glDisable(GL_POLYGON_OFFSET_FILL);
  glActiveTexture(GL_TEXTURE0);
  if (device->caps.webgl2) glBindVertexArray(0);
  camtex_blend_reset();

  if (device->caps.clip_control) camtex_webgl_set_zero_to_one_depth(reversed_z);
  glDepthMask(true);
  glDepthFunc(reversed_z ? GL_GEQUAL : GL_LEQUAL);
  glClearDepthf(reversed_z ? 0 : 1);
}

FrameSettings camtex_device_frame_settings(const Device *device, int width, int height, bool color) {
  const Capabilities *caps = &device->caps;
  return (FrameSettings){
      .width = width,
      .height = height,
      .color = color,
      .can_defer = caps->webgl2,
      .max_side = caps->max_side,
      .max_samples = caps->max_samples,
      .max_hdr_samples = caps->max_hdr_samples,
      .halves = caps->halves,
      .floats = caps->floats,
      .several_step_outputs = caps->webgl2, // WEBGL_draw_buffers promises only RGBA8
      .draw_buffers = caps->draw_buffers,
      .depth_only_targets = caps->webgl2, // WebGL1 does not promise that a framebuffer of depth alone is complete
      .narrow_viewport = !camtex_workarounds.wide_viewport,
      .skip_covered_clears = camtex_workarounds.skip_covered_clears,
  };
}
