// Buffer views that are compressed with EXT_meshopt_compression or KHR_meshopt_compression.
#ifndef CAMTEX_MODEL_GLTF_MESHOPT_H
#define CAMTEX_MODEL_GLTF_MESHOPT_H

#include "base/text.h"
#include "model/gltf/block.h"
#include "model/gltf/state.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Whether the buffer view is compressed. If so, fills in `block`.
bool camtex_gltf_meshopt_find_block(Model *model, int view_index, CompressedBlock *block);

// Whether the file also has the view's bytes uncompressed.
bool camtex_gltf_meshopt_has_fallback(const Model *model, const CompressedBlock *block);

// Checks the block's parameters, and adds its decoded size to `*decoded_bytes`.
bool camtex_gltf_meshopt_prepare(Model *model, const CompressedBlock *block, uint64_t *decoded_bytes);

// The index of the buffer that holds the compressed bytes.
int camtex_gltf_meshopt_buffer(const CompressedBlock *block);
// The size of a decoded element, in bytes.
int camtex_gltf_meshopt_stride(const CompressedBlock *block);

// The compressed bytes. NULL, with an error, if they are out of range.
const uint8_t *camtex_gltf_meshopt_source(Model *model, const CompressedBlock *block, size_t *size);

// Appends the decoder's parameters, as members of a JSON object.
void camtex_gltf_meshopt_describe(const CompressedBlock *block, Text *json);

#endif
