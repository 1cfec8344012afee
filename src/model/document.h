// A model's JSON as a cJSON tree, which lives until the model is freed.
#ifndef CAMTEX_MODEL_DOCUMENT_H
#define CAMTEX_MODEL_DOCUMENT_H

#include "model/model.h"

#include <cJSON.h>

// The top-level lists of a glTF file.
typedef enum GltfList {
  GLTF_ACCESSORS,
  GLTF_ANIMATIONS,
  GLTF_BUFFERS,
  GLTF_BUFFER_VIEWS,
  GLTF_CAMERAS,
  GLTF_IMAGES,
  GLTF_MATERIALS,
  GLTF_MESHES,
  GLTF_NODES,
  GLTF_SAMPLERS,
  GLTF_SCENES,
  GLTF_SKINS,
  GLTF_TEXTURES,
  GLTF_LIST_COUNT
} GltfList;

typedef struct Document {
  cJSON *root;
  // cJSON's arrays are linked lists, so each top-level one also has a table of its items.
  cJSON **items[GLTF_LIST_COUNT];
  int counts[GLTF_LIST_COUNT];
} Document;

// Fills in `model->document.root`. The text need not end with a zero byte.
bool document_parse(Model *model, const char *text, size_t size);
// Fills in the tables of items.
bool document_index(Model *model);

const char *gltf_list_name(GltfList list);

// These take NULL for `object`, and return NULL or `absent` when there is no such member.
cJSON *gltf_member(const cJSON *object, const char *key);
cJSON *gltf_extension(const cJSON *object, const char *name);
const char *gltf_string(const cJSON *object, const char *key);
// Only for an index or a size that schema.c has checked.
int gltf_integer(const cJSON *object, const char *key, int absent);

#endif
