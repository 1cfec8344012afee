#include "gpu/device.h"

#include "gpu/program.h"

#include <GLES2/gl2ext.h>
#include <emscripten.h>

// What Emscripten's GL lacks, or has only with kilobytes of glue.
// clang-format off
EM_JS(int, js_webgl_version, (void), { return GLctx ? GLctx.fenceSync ? 2 : 1 : 0; })
EM_JS(bool, js_context_lost, (void), { return GLctx.isContextLost(); })
EM_JS(bool, js_extension, (const char *name), { return !!GLctx.getExtension(UTF8ToString(name)); })
EM_JS(int, js_parameter, (GLenum name), { return GLctx.getParameter(name); })
EM_JS(bool, js_high_precision, (void), {
  const format = GLctx.getShaderPrecisionFormat(GLctx.FRAGMENT_SHADER, GLctx.HIGH_FLOAT);
  return !format || format.precision >= 23;
})
EM_JS(void, js_gpu_name, (char *name, int size), {
  let text = GLctx.getParameter(GLctx.RENDERER);
  const debug = /^WebKit/.test(text) && GLctx.getExtension('WEBGL_debug_renderer_info');
  if (debug) text = GLctx.getParameter(debug.UNMASKED_RENDERER_WEBGL);
  HEAPU8.fill(0, name, name + size).set(new TextEncoder().encode(text).subarray(0, size - 1), name);
})
EM_JS(void, js_clip_control, (bool zero_to_one), {
  const control = GLctx.getExtension('EXT_clip_control');
  if (control) control.clipControlEXT(control.LOWER_LEFT_EXT, control.NEGATIVE_ONE_TO_ONE_EXT + zero_to_one);
})
EM_JS(void, js_draw_buffers, (int first, int end), {
  const buffers = Array.from({length: end}, (_, i) => i < first ? 0 : GLctx.COLOR_ATTACHMENT0 + i);
  const extension = GLctx.fenceSync ? null : GLctx.getExtension('WEBGL_draw_buffers');
  if (extension) extension.drawBuffersWEBGL(buffers);
  else if (GLctx.fenceSync) GLctx.drawBuffers(buffers);
})
// clang-format on

// WebGL1 has at least 128 vectors for a vertex shader's uniforms.
enum { OTHER_VERTEX_UNIFORMS = 72, MOST_INSTANCES_PER_DRAW = 32 };

static int least(int a, int b) { return a < b ? a : b; }

void set_draw_buffers(int first, int end) { js_draw_buffers(first, end); }

Format color_format(void) { return (Format){GL_RGBA, GL_RGBA, GL_UNSIGNED_BYTE}; }

Format motion_format(const Capabilities *can) {
  if (!can->half_floats) return color_format();
  return can->webgl2 ? (Format){GL_RG16F, GL_RG, GL_HALF_FLOAT} : (Format){GL_RGBA, GL_RGBA, GL_HALF_FLOAT_OES};
}

int depth_bits(const Capabilities *can, int bits) { return least(bits ? bits : 32, can->webgl2 ? 32 : 24); }

Format depth_format(const Capabilities *can, int bits) {
  bits = depth_bits(can, bits);
  if (bits == 32) return (Format){GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT};
  if (bits == 16)
    return (Format){can->webgl2 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT};
  // On WebGL1 only the type with a stencil promises more than 16 bits.
  return can->webgl2 ? (Format){GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT}
                     : (Format){GL_DEPTH_STENCIL, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8};
}

GLuint texture_create(GLint filter) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  for (int i = 0; i < 2; i++) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER + i, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S + i, GL_CLAMP_TO_EDGE);
  }
  return texture;
}

void texture_store(Format format, int width, int height, const void *pixels) {
  glTexImage2D(GL_TEXTURE_2D, 0, format.internal, width, height, 0, format.layout, format.type, pixels);
}

void texture_attach(GLuint texture, Format format, int color_index) {
  GLenum point = format.layout == GL_DEPTH_COMPONENT ? GL_DEPTH_ATTACHMENT
                 : format.layout == GL_DEPTH_STENCIL ? GL_DEPTH_STENCIL_ATTACHMENT
                                                     : GL_COLOR_ATTACHMENT0 + color_index;
  glFramebufferTexture2D(GL_FRAMEBUFFER, point, GL_TEXTURE_2D, texture, 0);
}

// WebGL1 promises few combinations of attachments, so they are tried: Depth with MotionVectors,
// and if `count` is 3, DepthNormals too.
static bool can_draw_to(const Capabilities *can, int count) {
  Format formats[3] = {depth_format(can, 0), motion_format(can), color_format()};
  GLuint framebuffer, textures[3];
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  for (int i = 0; i < count; i++) {
    textures[i] = texture_create(GL_NEAREST);
    texture_store(formats[i], 1, 1, NULL);
    texture_attach(textures[i], formats[i], count - 1 - i);
  }
  bool complete = glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
  glDeleteFramebuffers(1, &framebuffer);
  glDeleteTextures(count, textures);
  return complete;
}

static void find_webgl1(Capabilities *can) {
  can->half_floats = js_extension("OES_texture_half_float");
  js_extension("EXT_color_buffer_half_float"); // some browsers draw to half floats without listing it
  can->half_floats = can->half_floats && can_draw_to(can, 2);
  can->draw_buffers = js_extension("WEBGL_draw_buffers") && can_draw_to(can, 3);
  can->wide_indices = js_extension("OES_element_index_uint");
  js_extension("OES_standard_derivatives");
  int spare = js_parameter(GL_MAX_VERTEX_UNIFORM_VECTORS) - OTHER_VERTEX_UNIFORMS;
  can->instances_per_draw = least(spare / INSTANCE_VECTORS, MOST_INSTANCES_PER_DRAW);
}

bool device_open(Device *device, CamtexError *error) {
  int version = js_webgl_version();
  if (!version) return fail(error, CAMTEX_UNSUPPORTED, "No WebGL context is current.");
  Capabilities can = {.webgl2 = version == 2, .draw_buffers = true, .wide_indices = true, .instances_per_draw = 1};
  const char *lacks = can.webgl2                             ? NULL
                      : !js_extension("WEBGL_depth_texture") ? "WEBGL_depth_texture"
                      : !js_high_precision()                 ? "32-bit floats in fragment shaders"
                                                             : NULL;
  if (can.webgl2) {
    can.half_floats = js_extension("EXT_color_buffer_float") || js_extension("EXT_color_buffer_half_float");
    can.max_samples = js_parameter(GL_MAX_SAMPLES);
  } else if (!lacks) {
    find_webgl1(&can);
  }
  can.clip_control = js_extension("EXT_clip_control");
  can.max_side =
      least(least(js_parameter(GL_MAX_TEXTURE_SIZE), js_parameter(GL_MAX_RENDERBUFFER_SIZE)), MAX_IMAGE_SIDE);
  js_gpu_name(can.gpu, sizeof can.gpu);
  if (js_context_lost()) return fail(error, CAMTEX_CONTEXT_LOST, "The WebGL context is lost.");
  if (lacks) return fail(error, CAMTEX_UNSUPPORTED, "This WebGL1 lacks %s, which camtex needs.", lacks);

  device->can = can;
  device->lost = false;
  static const float corners[] = {-1, -1, -1, 3, 3, -1};
  glGenBuffers(1, &device->triangle);
  glBindBuffer(GL_ARRAY_BUFFER, device->triangle);
  glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
  device->white = texture_create(GL_NEAREST);
  texture_store(color_format(), 1, 1, &(uint32_t){UINT32_MAX});
  return true;
}

void device_close(Device *device) {
  for (int i = 0; i < PROGRAM_VARIANTS; i++) program_free(&device->programs[i]);
  glUseProgram(0);
  glDeleteBuffers(1, &device->triangle);
  glDeleteTextures(1, &device->white);
  device->triangle = device->white = 0;
  device->lost = true;
}

bool device_usable(const Device *device) { return !device->lost && !js_context_lost(); }

void device_reset_state(const Device *device, bool reversed_z) {
  static const uint16_t off[] = {GL_DITHER, GL_BLEND, GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_POLYGON_OFFSET_FILL};
  for (int i = 0; i < COUNT_OF(off); i++) glDisable(off[i]);
  if (device->can.webgl2) glBindVertexArray(0);
  if (device->can.clip_control) js_clip_control(reversed_z);
  glColorMask(true, true, true, true);
  glDepthMask(true);
  glDepthFunc(reversed_z ? GL_GEQUAL : GL_LEQUAL);
  glClearDepthf(reversed_z ? 0 : 1);
  glActiveTexture(GL_TEXTURE0);
}

bool device_check_memory(CamtexError *error) {
  bool full = false;
  for (GLenum code; (code = glGetError()) && !js_context_lost();) full |= code == GL_OUT_OF_MEMORY;
  return !full || fail(error, CAMTEX_LIMIT, "The GPU is out of memory.");
}
