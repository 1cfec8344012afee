#include "gpu/transfer.h"

#include "gpu/painter.h"

#include <emscripten.h>
#include <string.h>

// Each transfer's pixel buffer and fence are kept under its address. Emscripten never uses a GL name twice, so its
// tables would grow with every read.
// clang-format off
EM_JS(void, js_transfer_begin, (const Transfer *transfer, size_t size), {
  const buffer = GLctx.createBuffer();
  (GL.transfers = GL.transfers || new Map()).set(transfer, {buffer});
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, buffer);
  GLctx.bufferData(GLctx.PIXEL_PACK_BUFFER, size, GLctx.STREAM_READ);
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, null);
})
EM_JS(void, js_transfer_add, (const Transfer *transfer, size_t offset, int x, int y, int width, int height), {
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, GL.transfers.get(transfer).buffer);
  GLctx.readPixels(x, y, width, height, GLctx.RGBA, GLctx.UNSIGNED_BYTE, offset);
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, null);
})
EM_JS(void, js_read_pixels, (uint8_t *bytes, int x, int y, int width, int height), {
  GLctx.readPixels(x, y, width, height, GLctx.RGBA, GLctx.UNSIGNED_BYTE, HEAPU8.subarray(bytes, bytes + 4 * width * height));
})
EM_JS(void, js_transfer_send, (const Transfer *transfer), {
  GL.transfers.get(transfer).fence = GLctx.fenceSync(GLctx.SYNC_GPU_COMMANDS_COMPLETE, 0);
})
EM_JS(bool, js_transfer_ready, (const Transfer *transfer), {
  const fence = GL.transfers.get(transfer).fence;
  return !fence || GLctx.getSyncParameter(fence, GLctx.SYNC_STATUS) !== GLctx.UNSIGNALED;
})
EM_JS(void, js_transfer_receive, (const Transfer *transfer, uint8_t *bytes, size_t size), {
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, GL.transfers.get(transfer).buffer);
  GLctx.getBufferSubData(GLctx.PIXEL_PACK_BUFFER, 0, HEAPU8, bytes, size);
  GLctx.bindBuffer(GLctx.PIXEL_PACK_BUFFER, null);
})
EM_JS(void, js_transfer_release, (const Transfer *transfer, bool same_context), {
  const held = GL.transfers.get(transfer);
  GL.transfers.delete(transfer);
  if (!same_context) return;
  GLctx.deleteSync(held.fence || null);
  GLctx.deleteBuffer(held.buffer);
})
// clang-format on

// Smaller buffers are taken on trust, since asking would wait for the frame.
enum { CHECKED_BYTES = 1 << 24 };

bool transfer_begin(Transfer *transfer, size_t pixels, const Capabilities *can, CamtexError *error) {
  transfer->size = 4 * pixels;
  transfer->bytes = mem_alloc(pixels, 4);
  if (!transfer->bytes) return fail_memory(error);
  if (!can->webgl2) return true;
  js_transfer_begin(transfer, transfer->size);
  transfer->on_gpu = true;
  return transfer->size < CHECKED_BYTES || device_check_memory(error);
}

// Ids are drawn only when they are asked for, from the plan that Depth was drawn from.
static void draw_ids(Painter *painter) {
  use_instances(painter, false);
  use_targets(painter, OUT_ID | SCRATCH_DEPTH, true);
  draw_batches(painter, &(Pass){OUT_ID, plan_depth_role(painter->plan), ALL_BATCHES, false});
}

static void draw_as_bytes(Painter *painter, int target, int variant) {
  use_targets(painter, OUT_ID, false);
  bind_texture(UNIT_MAIN, target_texture(&painter->output->targets, target));
  use_variant(painter, variant);
  draw_screen(painter, false);
}

bool transfer_add(Transfer *transfer, size_t first, Stage *stage, int camera, CamtexTexture texture, CamtexRect rect,
                  CamtexError *error) {
  Painter painter;
  painter_begin(&painter, stage, camera, error);
  int bottom = painter.plan->view.height - rect.y - rect.height;
  glEnable(GL_SCISSOR_TEST);
  glScissor(rect.x, bottom, rect.width, rect.height);
  if (texture == CAMTEX_OBJECT_ID) draw_ids(&painter);
  else if (texture == CAMTEX_DEPTH) draw_as_bytes(&painter, DEPTH, PROGRAM_PACK_DEPTH);
  else if (texture == CAMTEX_COLOR) use_targets(&painter, painter.output->color, false);
  else if (texture == CAMTEX_DEPTH_NORMALS) use_targets(&painter, OUT_NORMALS, false);
  else if (painter.can->half_floats) draw_as_bytes(&painter, OUT_MOTION, PROGRAM_PACK_MOTION);
  else use_targets(&painter, OUT_MOTION, false);
  glDisable(GL_SCISSOR_TEST);
  if (painter.failed) return false;

  if (transfer->on_gpu) js_transfer_add(transfer, 4 * first, rect.x, bottom, rect.width, rect.height);
  else js_read_pixels(transfer->bytes + 4 * first, rect.x, bottom, rect.width, rect.height);
  return true;
}

void transfer_send(Transfer *transfer) {
  if (!transfer->on_gpu) return;
  js_transfer_send(transfer);
  glFlush();
}

bool transfer_ready(const Transfer *transfer) { return !transfer->on_gpu || js_transfer_ready(transfer); }

void transfer_receive(Transfer *transfer) {
  if (transfer->on_gpu) js_transfer_receive(transfer, transfer->bytes, transfer->size);
  transfer_release(transfer, true);
}

void transfer_release(Transfer *transfer, bool same_context) {
  if (transfer->on_gpu) js_transfer_release(transfer, same_context);
  transfer->on_gpu = false;
}

float transferred_depth(const uint8_t *pixel, bool webgl2) {
  uint32_t fixed;
  float bits;
  memcpy(&fixed, pixel, sizeof fixed);
  memcpy(&bits, pixel, sizeof bits);
  return webgl2 ? bits : (float)fixed * 0x1p-32F;
}

float transferred_half(const uint8_t *bytes) {
  // Moved into a float's places, a half is too small by the difference of the exponents' biases.
  uint32_t bits = (uint32_t)(bytes[1] & 0x7F) << 21 | (uint32_t)bytes[0] << 13;
  float size;
  memcpy(&size, &bits, sizeof size);
  return size * (bytes[1] & 0x80 && bits ? -0x1p112F : 0x1p112F);
}
