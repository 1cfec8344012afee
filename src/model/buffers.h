// A model's buffers, and the bytes that its views and URIs stand for.
#ifndef CAMTEX_MODEL_BUFFERS_H
#define CAMTEX_MODEL_BUFFERS_H

#include "model/model.h"

#include <cgltf.h>

// Counts `size` more bytes toward MAX_MODEL_BYTES.
bool count_model_bytes(Model *model, uint64_t size);

// Takes in the buffers that are in the file, and adds the others to the model's assets. A buffer that nothing is read
// from is left out. `bin` is a .glb's binary chunk, or NULL.
bool list_buffers(Model *model, const void *bin, size_t bin_size);

// Fills in the asset's `url`, or for base64 data its `bytes` and `size`.
bool read_uri(Model *model, const char *uri, ModelAsset *asset);

// The view's `size` bytes, once the buffers are in. Sets the error when it returns NULL.
const uint8_t *view_bytes(Model *model, const cgltf_buffer_view *view);

#endif
