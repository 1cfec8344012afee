// A glTF file's JSON as a cJSON tree, and ways to look things up in it.
#ifndef CAMTEX_MODEL_GLTF_DOCUMENT_H
#define CAMTEX_MODEL_GLTF_DOCUMENT_H

#include <cJSON.h>
#include <stdbool.h>
#include <stddef.h>

// The top-level arrays of a glTF file.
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

typedef struct GltfDocument {
  cJSON *root;
  // cJSON's arrays are linked lists, so each top-level one also has a table, to find an item in constant time.
  cJSON **items[GLTF_LIST_COUNT];
  int counts[GLTF_LIST_COUNT];
} GltfDocument;

// The array's key in the file, such as "bufferViews".
const char *camtex_gltf_list_name(GltfList list);

// `index` must be in range.
cJSON *camtex_gltf_item(const GltfDocument *document, GltfList list, size_t index);

// These accept anything as `object`, also NULL, so that look-ups can be chained. They return NULL, false or `absent`
// when there is no such member.
cJSON *camtex_gltf_member(const cJSON *object, const char *key);
cJSON *camtex_gltf_extension(const cJSON *object, const char *name);
const char *camtex_gltf_string(const cJSON *object, const char *key);
bool camtex_gltf_string_equals(const cJSON *object, const char *key, const char *wanted);
// Only for a member that the schema lists as an index or a size, which validation has made a whole number.
int camtex_gltf_integer(const cJSON *object, const char *key, int absent);

// Takes a member out of its object, or an item out of its array, and frees it.
void camtex_gltf_remove(cJSON *parent, cJSON *child);

#endif
