#include "gpu/device.h"

#include "gpu/meshes.h"
#include "gpu/texture.h"
#include "gpu/webgl.h"
#include "gpu/workarounds.h"

static GLuint create_plain_texture(uint8_t value) {
  const uint8_t pixel[4] = {value, value, value, value};
  GLuint texture = camtex_texture_create(GL_NEAREST);
  camtex_texture_store(camtex_texture_rgba8_format(), 1, 1, pixel);
  return texture;
}

bool camtex_device_open(Device *device, CamtexError *error) {
  Capabilities caps;
  if (!camtex_capabilities_detect(&caps, error)) return false;
  device->caps = caps;
  device->lost = false;
  device->screen_triangle = camtex_screen_triangle_create();
  device->white_texture = create_plain_texture(255);
  device->grey_texture = create_plain_texture(128); // Unity's "gray" has a half in its alpha too
  return true;
}

void camtex_device_close(Device *device) {
  camtex_program_cache_free(&device->programs);
  glUseProgram(0); // GL keeps a deleted program for as long as it is the current one
  glDeleteBuffers(1, &device->screen_triangle);
  glDeleteTextures(1, &device->white_texture);
  glDeleteTextures(1, &device->grey_texture);
  device->screen_triangle = 0;
  device->white_texture = device->grey_texture = 0;
  device->lost = true;
}

bool camtex_device_usable(const Device *device) { return !device->lost && !camtex_webgl_context_lost(); }

void camtex_device_reset_state(const Device *device, bool reversed_z) {
  glDisable(GL_DITHER);
  glDisable(GL_BLEND);
  glDisable(GL_SCISSOR_TEST);
  glDisable(GL_STENCIL_TEST);
  glDisable(GL_POLYGON_OFFSET_FILL);
  glActiveTexture(GL_TEXTURE0);
  if (device->caps.webgl2) glBindVertexArray(0);
  glColorMask(true, true, true, true);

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
