// Pixels on their way from the GPU: as plan/readable.h describes them, with the bottom row first.
#ifndef CAMTEX_GPU_TRANSFER_H
#define CAMTEX_GPU_TRANSFER_H

#include "gpu/gpu_scene.h"
#include "plan/readable.h"

// On WebGL2 the pixels go to a pixel buffer, and a fence says when they can be fetched without waiting. WebGL1 can only
// wait. Call these functions in the order that they are declared. JavaScript finds the pixel buffer by the Transfer's
// address, so that must not change.
typedef struct Transfer {
  uint8_t *bytes;
  size_t size;
  bool has_pixel_buffer;
} Transfer;

// A zeroed Transfer gets room for this many pixels.
bool camtex_transfer_begin(Transfer *transfer, size_t pixel_count, int bytes_per_pixel, const Capabilities *caps,
                           CamtexError *error);

// Adds a rectangle of a rendered texture, starting at the transfer's pixel `first`. `rect` is counted from the top
// left.
bool camtex_transfer_add(Transfer *transfer, size_t first, GpuScene *gpu, int camera, const Readable *readable,
                         CamtexRect rect, CamtexError *error);
void camtex_transfer_send(Transfer *transfer);

bool camtex_transfer_ready(const Transfer *transfer);

// Fills `bytes`, waiting if it has to.
void camtex_transfer_receive(Transfer *transfer);

// May be called at any point. `same_context` is false once the context has been lost and restored, since the new one
// would refuse to delete the earlier one's objects.
void camtex_transfer_free(Transfer *transfer, bool same_context);

#endif
