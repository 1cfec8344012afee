// The state that the stages of the glTF reader share.
//
// A file is held in two forms. `document` is its JSON, which validate.c has checked for types and references. `data` is
// cgltf's structs for the same items, in the same order. Counts, offsets and values are checked where they are used.
#ifndef CAMTEX_MODEL_GLTF_STATE_H
#define CAMTEX_MODEL_GLTF_STATE_H

#include "base/memory.h"
#include "camtex.h"
#include "model/asset.h"
#include "model/content.h"
#include "model/gltf/document.h"

#include <cgltf.h>
#include <stdbool.h>
#include <stddef.h>

// This is more notices than a scene keeps, so that the scene can tell when some are left out.
enum { GLTF_MAX_NOTICES = 128 };

typedef struct Model {
  // Errors and notices: report.c.
  const char *name;
  CamtexError *error; // of the call in progress
  bool failed;
  int notice_count, notices_taken;

  // Memory: budget.c.
  Pool pool;              // for what is freed with the model
  Pool *output;           // for what outlives it; NULL until camtex_model_build
  size_t input_bytes;     // of the file, its external buffers and its decompressed geometry
  size_t allocated_bytes; // in both pools

  // The parsed file: parser.c.
  GltfDocument document;
  cgltf_data *data;
  unsigned required_extensions; // a bit for each that extensions.c lists
  bool has_rare_extension;      // one whose reader is RARE_FILE_ONLY

  // What the host is asked for: buffers.c, images.c and compression.c.
  ModelAsset *assets;
  int asset_count, assets_taken, buffers_missing;
  struct GltfImage *images;
  struct CompressedBlock *blocks;
  int block_count, blocks_done;
  const struct CompressedBlock *described_block; // the one that the host is decoding

  // The result, and the totals that are held against limits while it is built.
  ModelContent content;
  int max_parts;
  int triangle_count;
  int bound_channel_count;

  // What has been made of each glTF item so far, by the item's index. An item is converted when it is first needed.
  const float **accessor_floats;
  struct GltfPrimitives *mesh_primitives;
  int *material_indices; // in the content, or NONE. One more, at the end, is for glTF's default material
  Skin *skins;
  struct GltfNodeState *nodes;
  struct ClipCache *clips;

  const char *notices[GLTF_MAX_NOTICES]; // last, since code reaches the start of a struct with fewer bytes
} Model;

// Where a glTF node is in the content.
typedef struct GltfNodeState {
  int part;
  bool in_scene; // it is in the file's default scene, so its mesh and camera count
} GltfNodeState;

#endif
