// Geometry that is compressed with Draco or meshopt. camtex has no decoder of its own: this lists what is compressed,
// checks its sizes and makes room for it, and the host decodes each block into that room. See model.h for those calls.
#ifndef CAMTEX_MODEL_COMPRESSION_H
#define CAMTEX_MODEL_COMPRESSION_H

#include "model/model.h"

#include <cJSON.h>
#include <cgltf.h>

// One attribute of a Draco primitive, or its indices. Files give several primitives the same accessor, and state counts
// that differ from what they encode. So each primitive gets copies of its accessors, which describe what was decoded.
typedef struct DracoAccessor {
  cgltf_accessor accessor; // first, so that a pointer to it is one to the whole
  cgltf_buffer_view view;  // of the decoded bytes. It has no buffer, as every other view has
  int original;            // the index of the accessor that it copies, or NONE
  int draco_id;            // of the attribute in the block; NONE for the indices
  const float *floats;     // what view_floats has made of it
} DracoAccessor;

// A meshopt buffer view or a Draco primitive.
typedef struct CompressedBlock {
  const char *extension;
  const cJSON *json;        // the extension's object
  char place[48];           // for messages
  cgltf_buffer_view *view;  // meshopt's
  DracoAccessor *accessors; // Draco's: the indices, then the attributes
  int stream_count;         // that it decodes to
  int streams_done;
} CompressedBlock;

// Lists the blocks for the host to decode. An uncompressed copy is read in a block's place if the file does not require
// the extension, or the host has no decoders. For such a host, a block with no copy is an error.
bool list_compressed(Model *model, bool host_decodes);

// Marks the buffers that are read: a view that is to be decoded reads its block's buffer, and not its own.
void mark_read_buffers(const Model *model, bool *is_read);

// NULL for an accessor of the file's own.
DracoAccessor *as_draco_accessor(const cgltf_accessor *accessor);

#endif
