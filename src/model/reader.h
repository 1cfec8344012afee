// What the files of the glTF reader share. schema.c checks the JSON's types and references, and cgltf turns it into
// structs. Every count, offset and value is checked where it is used.
#ifndef CAMTEX_MODEL_READER_H
#define CAMTEX_MODEL_READER_H

#include "base/text.h"
#include "model/compression.h"
#include "model/document.h"
#include "model/extensions.h"
#include "model/model.h"

#include <cgltf.h>

enum { MAX_TRIANGLES = 10000000, MAX_JOINTS = 65536, MAX_INFLUENCES = 32, MAX_TARGETS = 4096 };
enum { MAX_DRAWN_TRIANGLES = 250000000, MAX_DEFORMED_VERTICES = 10000000 }; // over all copies of a model

enum { MAX_EARLY_NOTICES = 128 }; // more than a scene keeps, so that it says when some are left out

// Three wrap modes on each axis, and two filters.
enum { SAMPLER_KINDS = 18 };

typedef struct ModelImage {
  bool needed;
  bool cuts_out; // a cut-out needs it
  bool skipped;  // a notice says why it is missing
  Image pixels;
  int in_scene[SAMPLER_KINDS]; // 1 + the scene's image, or 0 until it is used
} ModelImage;

// A glTF primitive, as the scene holds it.
typedef struct Primitive {
  int mesh; // 1 + the scene's mesh; 0 ends a list
  int material;
  int joints_used; // 1 + its highest joint
} Primitive;

typedef struct Part {
  Object object;          // with its parent counted from the first part
  const cgltf_node *node; // that it is, or whose primitive it holds
  bool shown;             // the node is in the file's default scene
} Part;

struct Model {
  const char *name;
  CamtexError *error; // of the call in progress
  bool failed;
  Pool pool;    // all but the Model itself and `parts`
  size_t bytes; // of the file and its outside buffers
  size_t spent; // on everything made from them
  Document document;
  cgltf_data *data;
  unsigned required; // the extensions, as extensions.c numbers them

  const char *early_notices[MAX_EARLY_NOTICES]; // from before there is a scene
  int early_notice_count;

  ModelAsset *assets;
  int asset_count, assets_asked, buffers_missing;
  ModelImage *images;
  CompressedBlock *blocks;
  int block_count, blocks_done;
  const CompressedBlock *block_in_hand; // that the host is decoding

  // From the first model_place on. These arrays follow cgltf's, and are filled as they are needed.
  Scene *scene;
  const float **accessors;
  Primitive **meshes;
  int *materials;     // 1 + the scene's material, or 0. The last is glTF's default
  bool holes_missing; // as in Material
  Skin *skins;
  int *node_parts;
  struct ClipCache *clips;
  int bound_channels;

  Part *parts; // of one copy. The nodes come first, parents before children
  int part_count;
  int camera_part; // or NONE
  int triangles;
  double copy_triangles, copy_deformed; // what each copy adds to a frame's work
  int copies;
  int first_part;                  // of the last copy, in the scene
  const Animation *lens_animation; // of the last copy's camera, or NULL
};

// reader.c. The failures return false.
bool model_fail(Model *model, const char *format, ...);
bool model_limit(Model *model, const char *what, int most);
bool model_out_of_memory(Model *model);
bool refuse_gltf_1(Model *model);
bool model_notice(Model *model, const char *format, ...);
// Turns the failure that was just reported into a notice, which ends with `outcome`. A limit stays a failure.
bool model_forgive(Model *model, const char *outcome);
// Zeroed memory, counted against what a file of this size may unpack to. Sets the error when it returns NULL.
void *model_alloc(Model *model, Pool *pool, size_t count, size_t size);
#define MODEL_NEW(model, type, count) ((type *)model_alloc((model), &(model)->pool, (count), sizeof(type)))
#define SCENE_NEW(model, type, count) ((type *)model_alloc((model), &(model)->scene->pool, (count), sizeof(type)))

// parser.c
bool parse_gltf(Model *model, const char *text, size_t size);
// The JSON behind cgltf's structs, in constant time. Items, and an animation's channels, are in the same order in both.
const cJSON *model_item_json(const Model *model, GltfList list, size_t index);
const cJSON *model_node_json(const Model *model, const cgltf_node *node);

// accessor.c. To mirror X is to negate these floats of a value, one bit each.
enum { MIRROR_NONE = 0, MIRROR_VECTOR = 1, MIRROR_MATRIX = 0x111E };
typedef struct Selection {
  size_t total;          // elements that the accessor must have
  size_t count;          // elements to take
  const uint32_t *order; // which; NULL for the first `count`
} Selection;
// A copy, for the scene, of an accessor whose elements must be `width` finite numbers.
float *read_floats(Model *model, const cgltf_accessor *accessor, int width, int mirror, const Selection *selection);
// The whole accessor, as the model keeps it.
const float *view_floats(Model *model, const cgltf_accessor *accessor, int width, size_t count);
// In bytes, with no padding.
size_t element_size(const cgltf_accessor *accessor);
uint32_t *read_indices(Model *model, const cgltf_accessor *accessor, size_t vertex_count);

// vectors.c. The copy returns whether all are finite.
bool copy_floats(float *to, const float *from, int count, int mirror);
// Makes a vector or quaternion of unit length. Zeros become (0, 0, 1), or no rotation.
void normalize_floats(float *vector, int width);
void cross_floats(float *to, const float *a, const float *b);

// material.c
const cgltf_texture_view *base_texture(const cgltf_material *material);
int build_material(Model *model, const cgltf_material *material); // NONE on failure
// From three or four linear channels to sRGB and alpha.
void convert_color(float *rgba, const float *linear, int width);

// mesh.c: a list of the mesh's primitives that have triangles.
const Primitive *build_mesh(Model *model, const cgltf_mesh *mesh);

// parts.c
bool build_parts(Model *model);

#endif
