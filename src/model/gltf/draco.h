// Primitives that are compressed with KHR_draco_mesh_compression.
#ifndef CAMTEX_MODEL_GLTF_DRACO_H
#define CAMTEX_MODEL_GLTF_DRACO_H

#include "base/text.h"
#include "model/gltf/block.h"
#include "model/gltf/state.h"

#include <cJSON.h>
#include <cgltf.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Whether the primitive, whose JSON is `json`, is compressed and has triangles. If so, fills in `block`, but for its
// path and accessors.
bool camtex_gltf_draco_find_block(const cgltf_primitive *primitive, const cJSON *json, CompressedBlock *block);

// Whether the file also has the primitive's indices and attributes uncompressed.
bool camtex_gltf_draco_has_fallback(const cgltf_primitive *primitive, const CompressedBlock *block);

// Points the primitive at accessors that the block will fill, and adds the size that it states to `*decoded_bytes`.
bool camtex_gltf_draco_prepare(Model *model, cgltf_primitive *primitive, CompressedBlock *block,
                               uint64_t *decoded_bytes);

// The compressed bytes. NULL, with an error, if they are out of range.
const uint8_t *camtex_gltf_draco_source(Model *model, const CompressedBlock *block, size_t *size);

// Appends the decoder's parameters, as members of a JSON object.
void camtex_gltf_draco_describe(const CompressedBlock *block, Text *json);

#endif
