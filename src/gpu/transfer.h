// Pixels on their way from the GPU. Every texture travels as four bytes a pixel, bottom row first.
#ifndef CAMTEX_GPU_TRANSFER_H
#define CAMTEX_GPU_TRANSFER_H

#include "gpu/stage.h"

// On WebGL2 it does not wait for the GPU. WebGL1 has no way not to.
typedef struct Transfer {
  uint8_t *bytes;
  size_t size;
  bool on_gpu; // in a pixel buffer, and then the Transfer must not be moved
} Transfer;

bool transfer_begin(Transfer *transfer, size_t pixels, const Capabilities *can, CamtexError *error);

// Adds a rectangle, counted from the top left, from the pixel `first` of the transfer on. The
// texture is Depth, DepthNormals, MotionVectors, colour or object ids, and was rendered.
bool transfer_add(Transfer *transfer, size_t first, Stage *stage, int camera, CamtexTexture texture, CamtexRect rect,
                  CamtexError *error);
void transfer_send(Transfer *transfer);

bool transfer_ready(const Transfer *transfer);
// Fills `bytes`, waiting if it has to.
void transfer_receive(Transfer *transfer);
// Deletes its GL objects, which may come early, or forgets them if the context has been restored since. `bytes` is the
// caller's to free.
void transfer_release(Transfer *transfer, bool same_context);

// What a pixel's four bytes stand for.
float transferred_depth(const uint8_t *pixel, bool webgl2);
float transferred_half(const uint8_t *bytes);

#endif
