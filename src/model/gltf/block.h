// A block of compressed geometry, which is a meshopt buffer view or a Draco primitive.
#ifndef CAMTEX_MODEL_GLTF_BLOCK_H
#define CAMTEX_MODEL_GLTF_BLOCK_H

#include "model/gltf/accessor.h"

#include <cJSON.h>
#include <cgltf.h>

typedef enum Codec { CODEC_MESHOPT, CODEC_DRACO } Codec;

typedef struct CompressedBlock {
  Codec codec;
  const char *extension; // its name in the file
  const cJSON *json;     // the extension's object
  char path[48];         // the JSON pointer of the view or primitive, for messages

  cgltf_buffer_view *view;    // meshopt: the view that it decodes to
  DecodedAccessor *accessors; // Draco: one for each stream, with the indices first

  int stream_count; // that it decodes to
  int streams_done;
} CompressedBlock;

#endif
