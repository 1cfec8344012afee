// Geometry that is compressed with Draco or meshopt. camtex has no decoder of its own. It lists the compressed blocks,
// checks their sizes and makes room for them, and the host decodes each block into that room. model.h gives the order.
#ifndef CAMTEX_MODEL_GLTF_COMPRESSION_H
#define CAMTEX_MODEL_GLTF_COMPRESSION_H

#include "base/lazy.h"
#include "base/text.h"
#include "model/gltf/state.h"

#include <stdbool.h>
#include <stddef.h>

// Lists the blocks for the host to decode. An uncompressed copy is read in a block's place if the file does not require
// the extension, or if the host has no decoders. For such a host, a block that has no copy is an error.
RARE_FILE_ONLY bool camtex_gltf_list_compressed(Model *model, bool host_decodes);

// After that: for each buffer, whether anything is read from it. NULL on failure.
const bool *camtex_gltf_find_used_buffers(Model *model);

// Appends the current block as a JSON object, with the address and size of its compressed bytes.
RARE_FILE_ONLY bool camtex_gltf_describe_block(Model *model, Text *json);

// Memory for the current block's next stream, of `count` elements. NULL on failure.
RARE_FILE_ONLY void *camtex_gltf_allocate_stream(Model *model, size_t count);

// Reports that the host cannot decode the block that was last described. Returns false.
RARE_FILE_ONLY bool camtex_gltf_refuse_block(Model *model, const char *cause);

#endif
