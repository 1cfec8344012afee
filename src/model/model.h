// Reads a glTF 2.0 file into meshes, skins and clips. The calls come in this order:
//
//   1. camtex_model_open parses and checks the file.
//   2. The host provides each buffer and image that camtex_model_next_asset asks for.
//   3. The host decodes each block of compressed geometry.
//   4. camtex_model_build makes the content, and camtex_model_play makes the animations of each copy.
//
// Errors have the code `asset` or `limit`, and start with the model's name. They have no place in the scene's text:
// that is for the caller to add.
#ifndef CAMTEX_MODEL_MODEL_H
#define CAMTEX_MODEL_MODEL_H

#include "base/memory.h"
#include "base/text.h"
#include "camtex.h"
#include "model/asset.h"
#include "model/content.h"
#include "model/image.h"
#include "model/playback.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct Model Model;

// ---- Opening

// Whether these are the bytes of a .glb or a .gltf, rather than of a scene.
bool camtex_model_sniff(const void *bytes, size_t size);

// Copies what it needs of `bytes`. `name`, such as the URL, is for messages and must outlive the model. `host_decodes`
// says that the caller will decode compressed geometry. Returns NULL on failure.
Model *camtex_model_open(const char *name, const void *bytes, size_t size, bool host_decodes, CamtexError *error);
void camtex_model_free(Model *model);

// ---- Messages

const char *camtex_model_name(const Model *model);

// Hands out each notice once, oldest first, and then NULL. A notice says what was skipped or assumed, without the
// model's name. Any call that takes an error may add more.
const char *camtex_model_next_notice(Model *model);

// Sets a `limit` error in the model's own words, for a limit that the caller enforces. Returns false.
bool camtex_model_fail_limit(Model *model, int limit, const char *what, CamtexError *error);

// ---- Buffers and images

// Hands out each asset once, and then returns false. Ask again after each camtex_model_give_buffer, since an image may
// lie inside that buffer.
bool camtex_model_next_asset(Model *model, ModelAsset *asset);
// Whether camtex_model_next_asset stopped at a fault. The fault is in the error that was passed to the call before it.
bool camtex_model_failed(const Model *model);

// Copies `bytes`. After a failure the host may try again with other bytes.
bool camtex_model_give_buffer(Model *model, int index, const void *bytes, size_t size, CamtexError *error);
// Takes the width, height, pixels and asset id. The pixels are not copied, and must live as long as the content.
void camtex_model_give_image(Model *model, int index, Image image);
// Goes without an optional image, with a notice that gives `cause`.
bool camtex_model_skip_image(Model *model, int index, const char *cause, CamtexError *error);

// ---- Compressed geometry
//
// Once the model has its buffers, the host decodes each Draco or meshopt block in turn. A block decodes to streams:
// meshopt's to one, and Draco's to 32-bit indices and then each attribute. Taking the room for a block's last stream
// moves on to the next block.

// Whether a block is left to decode.
bool camtex_model_has_compressed(const Model *model);
// Appends the block whose turn it is, as the JSON that the host's decoders read.
bool camtex_model_describe_compressed(Model *model, Text *json, CamtexError *error);
// Memory for the block's next stream, of `count` elements, for the host to fill. NULL if that is over a limit.
void *camtex_model_decoded_room(Model *model, size_t count, CamtexError *error);
// Reports that the block that was last described cannot be decoded. Returns false.
bool camtex_model_refuse_compressed(Model *model, const char *cause, CamtexError *error);

// ---- Content and clips

// Call it once. The content and its four arrays belong to the model, but all that their items point to (vertices,
// skins, weights, and later the animations) is allocated in `output` and outlives the model. NULL on failure.
const ModelContent *camtex_model_build(Model *model, Pool *output, int max_parts, CamtexError *error);

int camtex_model_clip_count(const Model *model);
// The clip's index, or ALL_CLIPS. For an unknown clip, NONE and an error with the code `scene`.
int camtex_model_find_clip(Model *model, ClipQuery query, CamtexError *error);

// After camtex_model_build, makes the animations for one copy, which plays at least one clip.
bool camtex_model_play(Model *model, Playback playback, ModelAnimations *animations, CamtexError *error);

#endif
