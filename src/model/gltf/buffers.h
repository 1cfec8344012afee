// A model's buffers, and the bytes that its buffer views and URIs stand for.
#ifndef CAMTEX_MODEL_GLTF_BUFFERS_H
#define CAMTEX_MODEL_GLTF_BUFFERS_H

#include "model/asset.h"
#include "model/gltf/state.h"

#include <cgltf.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Copies the used buffers that are inside the file, and adds the other used ones to the model's assets. `binary` is a
// .glb's binary chunk, or NULL.
bool camtex_gltf_list_buffers(Model *model, const bool *is_used, const void *binary, size_t binary_size);

// Copies a buffer that the host has fetched.
bool camtex_gltf_store_buffer(Model *model, int index, const void *bytes, size_t size);

// For an asset that has its `index` and `image`: fills in its `url`, or for base64 data its `bytes` and `size`.
bool camtex_gltf_read_uri(Model *model, const char *uri, ModelAsset *asset);

// The start of the view's `size` bytes. Call it once every buffer is in. NULL, with an error, if they are out of range.
const uint8_t *camtex_gltf_view_bytes(Model *model, const cgltf_buffer_view *view);

#endif
