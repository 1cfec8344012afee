// The two containers of glTF: a .gltf is JSON alone, and a .glb is a header, a JSON chunk and an optional binary chunk.
#ifndef CAMTEX_MODEL_GLTF_CONTAINER_H
#define CAMTEX_MODEL_GLTF_CONTAINER_H

#include "model/gltf/state.h"

#include <stdbool.h>
#include <stddef.h>

// These point into the file's bytes.
typedef struct GltfChunks {
  const char *json;
  const char *binary; // NULL unless the file is a .glb with a binary chunk
  size_t json_size, binary_size;
} GltfChunks;

// Whether the bytes are a .glb or a .gltf, rather than a camtex scene. They may be cut short or damaged.
bool camtex_gltf_sniff(const char *bytes, size_t size);

// Anything that is not a .glb is taken to be all JSON.
bool camtex_gltf_split_chunks(Model *model, const char *bytes, size_t size, GltfChunks *chunks);

#endif
