// A glTF 2.0 file, on its way into a scene: open it, give it every asset that it asks for, place
// it once for each object that uses it, then free it. The scene keeps nothing of the Model.
//
// Errors are `asset` or `limit`, start with the model's name, and are for the caller to place.
#ifndef CAMTEX_MODEL_MODEL_H
#define CAMTEX_MODEL_MODEL_H

#include "base/text.h"
#include "scene/scene.h"

enum { MAX_MODEL_BYTES = 256 << 20 }; // the file with its buffers

typedef struct Model Model;

// Whether these are the bytes of a .glb or a .gltf, rather than of a scene.
bool model_sniff(const void *bytes, size_t size);

// `bytes` are copied. `name`, the URL or some such, is for messages and must outlive the model.
// `host_decodes` says that the caller will decode what is compressed.
Model *model_open(const char *name, const void *bytes, size_t size, bool host_decodes, CamtexError *error);
void model_free(Model *model);

typedef struct ModelAsset {
  int index;         // for model_give_buffer or model_give_image
  bool image;        // else a buffer
  bool optional;     // an image that changes only appearance, which the model can go without
  const char *url;   // relative to the model; NULL when `bytes` holds the encoded image
  const void *bytes; // it and `url` are valid until the model is freed
  size_t size;       // of `bytes`; with a `url`, the most that will be accepted
} ModelAsset;

// Hands out each asset once, then returns false. Ask again after each model_give_buffer: an image
// may be inside that buffer.
bool model_next_asset(Model *model, ModelAsset *asset);
// Whether model_next_asset stopped at a fault, which is then in the error of the call before it.
bool model_failed(const Model *model);
// `bytes` are copied.
bool model_give_buffer(Model *model, int index, const void *bytes, size_t size, CamtexError *error);
// Takes width, height, rgba and asset. The pixels are not copied, and must live as the scene does.
void model_give_image(Model *model, int index, Image image);
// Goes without an optional image, with a notice that gives `cause`.
bool model_skip_image(Model *model, int index, const char *cause, CamtexError *error);
// Gives the scene the notices from before the model was first placed.
bool model_pass_notices(Model *model, Scene *scene, CamtexError *error);

// Once it has its buffers, the host decodes each Draco or meshopt block in turn. A block decodes to streams: for
// meshopt one, and for Draco 32-bit indices and then each attribute. The next block's turn comes after the last stream.
bool model_has_compressed(const Model *model);
// Appends the block whose turn it is, as the JSON that web/core/compression.ts reads.
bool model_describe_compressed(Model *model, Text *json, CamtexError *error);
// The memory for its next stream, of `count` elements, for the host to fill. NULL if that is over a limit.
void *model_decoded_room(Model *model, size_t count, CamtexError *error);
// Sets the error for the block that was last described. Returns false.
bool model_refuse_compressed(Model *model, const char *cause, CamtexError *error);

// The clip with this `name`, else the one at `index`. Either may be absent, as NULL or NONE.
typedef struct Clip {
  const char *name;
  int index;
  bool may_be_all; // else the name "all" is like any other
} Clip;

enum { ALL_CLIPS = -2 };

int model_clip_count(const Model *model);
// The clip's index, or ALL_CLIPS. For an unknown one, NONE and a `scene` error.
int model_find_clip(Model *model, Clip clip, CamtexError *error);

// What a copy of a model plays.
typedef struct Playback {
  const int *clips; // indices, or ALL_CLIPS alone
  int clip_count;
  TimeWrap wrap;
} Playback;

// Appends a copy of the model's parts under the object `owner`. The first call adds the meshes,
// materials, images and notices, which all copies share; every call must be for the same scene.
// After a failure the scene is fit only to be freed.
bool model_place(Model *model, Scene *scene, int owner, Playback playback, CamtexError *error);

// For a model opened by itself, after model_place. Changes a default camera into the model's first
// one, riding on its node; if there is none, sets `fit_scene`. Also turns the scene's light to the model's front.
void model_frame(const Model *model, Scene *scene, Camera *camera);

#endif
