#include "gpu/capabilities.h"

#include "gpu/texture.h"
#include "gpu/uniforms.h"
#include "gpu/webgl.h"
#include "gpu/workarounds.h"

#include <float.h>

enum {
  // Of a vertex shader's uniform vectors, of which WebGL1 promises 128, this many are kept for camtex's other uniforms
  // and the scene's. The rest hold instances.
  RESERVED_VERTEX_VECTORS = 72,
  MAX_INSTANCES_PER_DRAW = 32,
};

static int min_int(int a, int b) { return a < b ? a : b; }

static int get_integer(GLenum name) {
  GLint value = 0;
  glGetIntegerv(name, &value);
  return value;
}

static bool has_highp_fragments(void) {
  GLint range[2], precision = 0;
  glGetShaderPrecisionFormat(GL_FRAGMENT_SHADER, GL_HIGH_FLOAT, range, &precision);
  return precision >= FLT_MANT_DIG - 1;
}

static GLuint attach_test_texture(TextureFormat format, int color_index) {
  GLuint texture = camtex_texture_create(GL_NEAREST);
  camtex_texture_store(format, 1, 1, NULL);
  camtex_texture_attach(texture, format, color_index);
  return texture;
}

// WebGL1 promises few combinations of attachments, so the ones that camtex needs are tried, beside a depth texture.
static bool webgl1_can_draw_to(const TextureFormat *colors, int color_count) {
  GLuint framebuffer, textures[1 + MAX_COLOR_ATTACHMENTS];
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  for (int i = 0; i < color_count; i++) textures[i] = attach_test_texture(colors[i], i);
  textures[color_count] = attach_test_texture(camtex_texture_depth_format(false, 0), 0);
  bool complete = glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;

  glDeleteFramebuffers(1, &framebuffer);
  glDeleteTextures(color_count + 1, textures);
  return complete;
}

static bool detect_webgl1(Capabilities *caps, CamtexError *error) {
  if (!camtex_webgl_enable_extension("WEBGL_depth_texture")) {
    return camtex_fail(error, CAMTEX_UNSUPPORTED, "This WebGL1 lacks WEBGL_depth_texture, which camtex needs.");
  }
  // Emscripten's glGetShaderPrecisionFormat throws on a lost context. The caller reports the loss itself.
  if (camtex_webgl_context_lost() || !has_highp_fragments()) {
    return camtex_fail(error, CAMTEX_UNSUPPORTED,
                       "This WebGL1 lacks 32-bit floats in fragment shaders, which camtex needs.");
  }

  TextureFormat half_float = camtex_texture_half_float_format(false), rgba8 = camtex_texture_rgba8_format();
  bool can_sample_halves = camtex_webgl_enable_extension("OES_texture_half_float");
  bool may_draw_halves =
      camtex_webgl_enable_extension("EXT_color_buffer_half_float") || camtex_workarounds.probe_half_float_targets;
  caps->halves.drawable = can_sample_halves && may_draw_halves && webgl1_can_draw_to(&half_float, 1);
  caps->halves.filterable = camtex_webgl_enable_extension("OES_texture_half_float_linear");

  TextureFormat full_float = camtex_texture_format(false, (PixelFormat){.channels = 4, .precision = PRECISION_FLOAT});
  caps->floats.drawable = camtex_webgl_enable_extension("OES_texture_float") &&
                          camtex_webgl_enable_extension("WEBGL_color_buffer_float") &&
                          webgl1_can_draw_to(&full_float, 1);

  TextureFormat normals_and_motion[] = {rgba8, caps->halves.drawable ? half_float : rgba8};
  caps->draw_buffers = camtex_webgl_enable_extension("WEBGL_draw_buffers") && webgl1_can_draw_to(normals_and_motion, 2);
  caps->uint_indices = camtex_webgl_enable_extension("OES_element_index_uint");
  caps->blend_min_max = camtex_webgl_enable_extension("EXT_blend_minmax");
  caps->shaders.derivatives = camtex_webgl_enable_extension("OES_standard_derivatives");
  caps->shaders.texture_lod = camtex_webgl_enable_extension("EXT_shader_texture_lod");
  caps->shaders.frag_depth = camtex_webgl_enable_extension("EXT_frag_depth");

  int spare_vectors = get_integer(GL_MAX_VERTEX_UNIFORM_VECTORS) - RESERVED_VERTEX_VECTORS;
  caps->instances_per_draw = min_int(spare_vectors / INSTANCE_VECTORS, MAX_INSTANCES_PER_DRAW);
  return true;
}

static void detect_webgl2(Capabilities *caps) {
  caps->floats.drawable = camtex_webgl_enable_extension("EXT_color_buffer_float");
  caps->halves.drawable = caps->floats.drawable || camtex_webgl_enable_extension("EXT_color_buffer_half_float");
  caps->halves.filterable = true;
  caps->draw_buffers = true;
  caps->uint_indices = true;
  caps->blend_min_max = true;
  caps->shaders = shader_device_assumed(true);
  caps->max_samples = get_integer(GL_MAX_SAMPLES);
  if (caps->max_samples < 1) caps->max_samples = 1; // 0 would plan WebGL1's supersampling, which these targets lack
  caps->max_hdr_samples = caps->halves.drawable ? camtex_webgl_max_samples(GL_RGBA16F) : 1;
  caps->instances_per_draw = 1; // only the programs for one object take uniforms; the others read a texture
}

bool camtex_capabilities_detect(Capabilities *caps, CamtexError *error) {
  int version = camtex_webgl_version();
  if (version == 0) return camtex_fail(error, CAMTEX_UNSUPPORTED, "No WebGL context is current.");

  *caps = (Capabilities){.webgl2 = version == 2};
  bool supported = true;
  if (caps->webgl2) detect_webgl2(caps);
  else supported = detect_webgl1(caps, error);

  caps->floats.filterable = camtex_webgl_enable_extension("OES_texture_float_linear");
  caps->blend_floats = camtex_webgl_enable_extension("EXT_float_blend");
  caps->shaders.motion_packed = !caps->halves.drawable;
  caps->shaders.fragment_uniform_vectors = get_integer(GL_MAX_FRAGMENT_UNIFORM_VECTORS);
  caps->clip_control = camtex_webgl_enable_extension("EXT_clip_control");
  int max_side = min_int(get_integer(GL_MAX_TEXTURE_SIZE), get_integer(GL_MAX_RENDERBUFFER_SIZE));
  caps->max_side = min_int(max_side, MAX_IMAGE_SIDE);
  camtex_webgl_gpu_name(caps->gpu, sizeof caps->gpu);

  // A lost context seems to lack everything, so this is the true cause of any failure above.
  if (camtex_webgl_context_lost()) return camtex_fail(error, CAMTEX_CONTEXT_LOST, "The WebGL context is lost.");
  return supported;
}
