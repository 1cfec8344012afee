#include "gpu/transfer.h"

#include "gpu/execute.h"
#include "gpu/previous_depth.h"
#include "gpu/webgl.h"

#include <assert.h>
#include <emscripten.h>

// Emscripten never uses a GL name twice, so its tables would grow with every read. Each transfer's pixel buffer and
// fence are kept in a map instead, under the transfer's address.
// clang-format off
EM_JS(void, camtex_js_transfer_begin, (const Transfer *transfer, size_t size), {
  const buffer = GLctx.createBuffer();
  if (!GL.camtexTransfers) GL.camtexTransfers = new Map();
  GL.camtexTransfers.set(transfer, {buffer, fence: null});
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, buffer);
  GLctx.bufferData(GLctx.PIXEL_PACK_BUFFER, size, GLctx.STREAM_READ);
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, null);
})

EM_JS(void, camtex_js_transfer_add, (const Transfer *transfer, size_t offset, int x, int y, int width, int height,
                                     GLenum type), {
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, GL.camtexTransfers.get(transfer).buffer);
  GLctx.readPixels(x, y, width, height, GLctx.RGBA, type, offset);
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, null);
})

EM_JS(void, camtex_js_transfer_send, (const Transfer *transfer), {
  GL.camtexTransfers.get(transfer).fence = GLctx.fenceSync(GLctx.SYNC_GPU_COMMANDS_COMPLETE, 0);
})

EM_JS(bool, camtex_js_transfer_ready, (const Transfer *transfer), {
  const {fence} = GL.camtexTransfers.get(transfer);
  return !fence || GLctx.getSyncParameter(fence, GLctx.SYNC_STATUS) !== GLctx.UNSIGNALED;
})

EM_JS(void, camtex_js_transfer_receive, (const Transfer *transfer, uint8_t *bytes, size_t size), {
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, GL.camtexTransfers.get(transfer).buffer);
  GLctx.getBufferSubData(GLctx.PIXEL_PACK_BUFFER, 0, HEAPU8, bytes, size);
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, null);
})

EM_JS(void, camtex_js_transfer_release, (const Transfer *transfer, bool same_context), {
  const {buffer, fence} = GL.camtexTransfers.get(transfer);
  GL.camtexTransfers.delete(transfer);
  if (!same_context) return;
  GLctx.deleteSync(fence);
  GLctx.deleteBuffer(buffer);
})
// clang-format on

bool camtex_transfer_begin(Transfer *transfer, size_t pixel_count, int bytes_per_pixel, const Capabilities *caps,
                           CamtexError *error) {
  assert(!transfer->bytes && pixel_count > 0);
  transfer->bytes = camtex_mem_alloc(pixel_count, bytes_per_pixel);
  if (!transfer->bytes) return camtex_fail_memory(error);
  transfer->size = pixel_count * bytes_per_pixel;
  if (!caps->webgl2) return true;

  camtex_js_transfer_begin(transfer, transfer->size);
  transfer->has_pixel_buffer = true;
  return transfer->size < WEBGL_CHECKED_BYTES || camtex_webgl_check_memory(error);
}

// Binds a framebuffer that holds the texture as it is to travel, at least within `rect`.
static bool bind_for_reading(GpuScene *gpu, int camera, const Readable *readable, const CamtexRect *rect,
                             CamtexError *error) {
  Pass pass;
  Target source = camtex_readable_source(readable, &gpu->frame->passes, camera, &gpu->frame->plans[camera], &pass);
  if (readable->method == READ_COMPARED) {
    Pass sky = camtex_readable_sky_pass(&pass);
    if (!camtex_previous_depth_draw(gpu, camera, error) || !camtex_execute_extra_pass(gpu, &sky, rect, error))
      return false;
  }
  if (source == TARGET_READBACK) return camtex_execute_extra_pass(gpu, &pass, rect, error);
  return camtex_targets_bind(&gpu->cameras[camera].targets, &(Attachments){.colors = {source}}, &gpu->device->caps,
                             error);
}

bool camtex_transfer_add(Transfer *transfer, size_t first, GpuScene *gpu, int camera, const Readable *readable,
                         CamtexRect rect, CamtexError *error) {
  size_t pixel_bytes = camtex_readable_transfer_bytes(readable);
  assert((first + (size_t)rect.width * rect.height) * pixel_bytes <= transfer->size);
  int height = camtex_readable_bounds(readable, &gpu->frame->plans[camera]).height;
  rect.y = height - rect.y - rect.height; // GL counts from the bottom
  if (!bind_for_reading(gpu, camera, readable, &rect, error)) return false;

  size_t offset = first * pixel_bytes;
  GLenum type = readable->method == READ_AS_FLOATS ? GL_FLOAT : GL_UNSIGNED_BYTE;
  if (transfer->has_pixel_buffer) {
    camtex_js_transfer_add(transfer, offset, rect.x, rect.y, rect.width, rect.height, type);
    return true;
  }
  glReadPixels(rect.x, rect.y, rect.width, rect.height, GL_RGBA, type, transfer->bytes + offset);
  // A WebGL1 that draws to half floats without listing the extension for it need not read them.
  if (type != GL_FLOAT || glGetError() == GL_NO_ERROR) return true;
  return camtex_fail(error, CAMTEX_UNSUPPORTED, "This device cannot read a float target back.");
}

void camtex_transfer_send(Transfer *transfer) {
  if (!transfer->has_pixel_buffer) return;
  camtex_js_transfer_send(transfer);
  glFlush(); // a fence that was never sent is never signalled
}

bool camtex_transfer_ready(const Transfer *transfer) {
  return !transfer->has_pixel_buffer || camtex_js_transfer_ready(transfer);
}

static void release_pixel_buffer(Transfer *transfer, bool same_context) {
  if (transfer->has_pixel_buffer) camtex_js_transfer_release(transfer, same_context);
  transfer->has_pixel_buffer = false;
}

void camtex_transfer_receive(Transfer *transfer) {
  if (transfer->has_pixel_buffer) camtex_js_transfer_receive(transfer, transfer->bytes, transfer->size);
  release_pixel_buffer(transfer, true);
}

void camtex_transfer_free(Transfer *transfer, bool same_context) {
  release_pixel_buffer(transfer, same_context);
  camtex_mem_free(transfer->bytes);
  *transfer = (Transfer){0};
}
