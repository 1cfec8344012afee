// A buffer or an image that a model needs its host to fetch or decode.
#ifndef CAMTEX_MODEL_ASSET_H
#define CAMTEX_MODEL_ASSET_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_MODEL_BYTES = 256 << 20 }; // for the file and its buffers together, decompressed

// `url` and `bytes` are valid until the model is freed.
typedef struct ModelAsset {
  int index;         // for camtex_model_give_buffer or camtex_model_give_image
  bool image;        // otherwise it is a buffer
  bool optional;     // an image that changes only appearance, so the model can go without it
  const char *url;   // relative to the model; NULL when `bytes` holds the encoded image
  const void *bytes; // NULL when there is a `url`
  size_t size;       // of `bytes`; with a `url`, the most that will be accepted
} ModelAsset;

#endif
