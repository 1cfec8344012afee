// What the files of the glTF reader share. cgltf turns the JSON into structs and checks that they refer to each other
// in range; every count, offset and value is checked here.
#ifndef CAMTEX_SCENE_GLTF_READER_H
#define CAMTEX_SCENE_GLTF_READER_H

#include "scene/gltf/model.h"

#include <cgltf.h>

enum { MAX_TRIANGLES = 10000000, MAX_JOINTS = 65536, MAX_INFLUENCES = 32, MAX_TARGETS = 4096 };
enum { MAX_DRAWN_TRIANGLES = 250000000, MAX_DEFORMED_VERTICES = 10000000 }; // over all copies of a model

#define DRACO "KHR_draco_mesh_compression"

// Three wrap modes on each axis, and two filters.
enum { SAMPLER_KINDS = 18 };

typedef struct ModelImage {
  bool needed;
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
  cgltf_data *data;

  ModelAsset *assets;
  int asset_count, assets_asked, buffers_missing;
  ModelImage *images;

  // From the first model_place on. These arrays follow cgltf's, and are filled as they are needed.
  Scene *scene;
  const float **accessors;
  Primitive **meshes;
  int *materials; // 1 + the scene's material, or 0. The last is glTF's default
  Skin *skins;
  int *node_parts;
  Animation **clips; // each has an Animation for every part

  Part *parts; // of one copy. The nodes come first, parents before children
  int part_count;
  int camera_part; // or NONE
  int triangles;
  double copy_triangles, copy_deformed; // what each copy adds to a frame's work
  int copies;
  int first_part; // of the last copy, in the scene
  float duration; // of the last clip built
};

// reader.c. The failures return false.
bool model_fail(Model *model, const char *format, ...);
bool model_limit(Model *model, const char *what, int most);
bool model_out_of_memory(Model *model);
bool refuse_extension(Model *model, const char *name);
bool model_notice(Model *model, const char *notice);
// Zeroed memory, counted against what a file of this size may unpack to. Sets the error when it returns NULL.
void *model_alloc(Model *model, Pool *pool, size_t count, size_t size);
#define MODEL_NEW(model, type, count) ((type *)model_alloc((model), &(model)->pool, (count), sizeof(type)))
#define SCENE_NEW(model, type, count) ((type *)model_alloc((model), &(model)->scene->pool, (count), sizeof(type)))
// The index that an extension which cgltf left as text holds under `key` (given with its quotes), or NONE.
int extension_index(const cgltf_extension *extensions, size_t count, const char *name, const char *key);

// parser.c
bool parse_gltf(Model *model, const char *json, size_t size);
int parse_index(const char *text);
// Turns a string that cgltf copied from the JSON into its value, in place.
bool unescape(Model *model, char *text);

// diagnose.c: says why cgltf refused a file. `last_key` is the last one that it looked at.
bool diagnose(Model *model, const char *json, size_t size, const char *last_key);

// accessor.c. To mirror X is to negate these floats of a value, one bit each.
enum { MIRROR_NONE = 0, MIRROR_VECTOR = 1, MIRROR_QUATERNION = 6, MIRROR_MATRIX = 0x111E };
typedef struct Selection {
  size_t total;          // elements that the accessor must have
  size_t count;          // elements to take
  const uint32_t *order; // which; NULL for the first `count`
} Selection;
// A copy, for the scene, of an accessor whose elements must be `width` finite numbers.
float *read_floats(Model *model, const cgltf_accessor *accessor, int width, int mirror, const Selection *selection);
// The whole accessor, as the model keeps it.
const float *view_floats(Model *model, const cgltf_accessor *accessor, int width, size_t count);
uint32_t *read_indices(Model *model, const cgltf_accessor *accessor, size_t vertex_count);

// vectors.c. The copy returns whether all are finite.
bool copy_floats(float *to, const float *from, int count, int mirror);
// Makes a vector or quaternion of unit length. Zeros become (0, 0, 1), or no rotation.
void normalize_floats(float *vector, int width);
void cross_floats(float *to, const float *a, const float *b);

// material.c
const cgltf_texture_view *base_texture(const cgltf_material *material);
int texture_image(const Model *model, const cgltf_texture *texture); // NONE for none; not yet checked for range
int build_material(Model *model, const cgltf_material *material);    // NONE on failure
// From three or four linear channels to sRGB and alpha.
void convert_color(float *rgba, const float *linear, int width);

// mesh.c: a list of the mesh's primitives that have triangles.
const Primitive *build_mesh(Model *model, const cgltf_mesh *mesh);

// parts.c
bool build_parts(Model *model);

// clip.c: one for each part.
const Animation *build_clip(Model *model, int clip);

#endif
