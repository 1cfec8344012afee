#include "gpu/webgl.h"

#include <emscripten.h>

// GLctx is Emscripten's current context. Only WebGL2 has fenceSync.
// clang-format off
EM_JS(int, camtex_js_webgl_version, (void), {
  if (!GLctx) return 0;
  return GLctx.fenceSync ? 2 : 1;
})

EM_JS(bool, camtex_js_context_lost, (void), { return GLctx.isContextLost(); })

EM_JS(bool, camtex_js_enable_extension, (const char *name), { return !!GLctx.getExtension(UTF8ToString(name)); })

// Chromium and Safari call every GPU "WebKit WebGL", and give the real name through an extension. Firefox gives the
// real name, and logs a warning if that extension is used.
EM_JS(void, camtex_js_gpu_name, (char *name, int size), {
  let text = GLctx.getParameter(GLctx.RENDERER);
  const debug = /^WebKit/.test(text) && GLctx.getExtension('WEBGL_debug_renderer_info');
  if (debug) text = GLctx.getParameter(debug.UNMASKED_RENDERER_WEBGL);
  HEAPU8.fill(0, name, name + size);
  HEAPU8.set(new TextEncoder().encode(text).subarray(0, size - 1), name);
})

// The list is in falling order. It may be empty, and is null if the context is lost.
EM_JS(int, camtex_js_max_samples, (GLenum format), {
  const counts = GLctx.getInternalformatParameter(GLctx.RENDERBUFFER, format, GLctx.SAMPLES);
  return (counts && counts[0]) || 1;
})

EM_JS(void, camtex_js_clip_control, (bool zero_to_one), {
  const extension = GLctx.getExtension('EXT_clip_control');
  if (!extension) return; // the context is lost
  const depth = zero_to_one ? extension.ZERO_TO_ONE_EXT : extension.NEGATIVE_ONE_TO_ONE_EXT;
  extension.clipControlEXT(extension.LOWER_LEFT_EXT, depth);
})

EM_JS(void, camtex_js_draw_buffers, (int first, int end), {
  const buffers = Array.from({length: end}, (_, i) => i < first ? GLctx.NONE : GLctx.COLOR_ATTACHMENT0 + i);
  if (GLctx.fenceSync) {
    GLctx.drawBuffers(buffers);
    return;
  }
  const extension = GLctx.getExtension('WEBGL_draw_buffers');
  if (extension) extension.drawBuffersWEBGL(buffers);
})

EM_JS(void, camtex_js_flip_uploads, (bool flip), { GLctx.pixelStorei(GLctx.UNPACK_FLIP_Y_WEBGL, flip); })
// clang-format on

int camtex_webgl_version(void) { return camtex_js_webgl_version(); }
bool camtex_webgl_context_lost(void) { return camtex_js_context_lost(); }
bool camtex_webgl_enable_extension(const char *name) { return camtex_js_enable_extension(name); }
void camtex_webgl_gpu_name(char *name, int size) { camtex_js_gpu_name(name, size); }
int camtex_webgl_max_samples(GLenum format) { return camtex_js_max_samples(format); }
void camtex_webgl_set_zero_to_one_depth(bool on) { camtex_js_clip_control(on); }
void camtex_webgl_draw_buffers(int first, int end) { camtex_js_draw_buffers(first, end); }
void camtex_webgl_flip_uploads(bool flip) { camtex_js_flip_uploads(flip); }

bool camtex_webgl_check_memory(CamtexError *error) {
  // GL keeps a flag for each kind of error, and gives one at a time.
  bool out_of_memory = false;
  for (GLenum code = glGetError(); code != GL_NO_ERROR && !camtex_webgl_context_lost(); code = glGetError()) {
    if (code == GL_OUT_OF_MEMORY) out_of_memory = true;
  }
  if (out_of_memory) return camtex_fail(error, CAMTEX_LIMIT, "The GPU is out of memory.");
  return true;
}
