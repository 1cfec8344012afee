// Look-ups in a glTF file's JSON. Keys are case-sensitive, which cJSON's plain getter is not.
#include "model/gltf/document.h"

#include <assert.h>
#include <string.h>

const char *camtex_gltf_list_name(GltfList list) {
  static const char *const NAMES[GLTF_LIST_COUNT] = {
      [GLTF_ACCESSORS] = "accessors",      [GLTF_ANIMATIONS] = "animations", [GLTF_BUFFERS] = "buffers",
      [GLTF_BUFFER_VIEWS] = "bufferViews", [GLTF_CAMERAS] = "cameras",       [GLTF_IMAGES] = "images",
      [GLTF_MATERIALS] = "materials",      [GLTF_MESHES] = "meshes",         [GLTF_NODES] = "nodes",
      [GLTF_SAMPLERS] = "samplers",        [GLTF_SCENES] = "scenes",         [GLTF_SKINS] = "skins",
      [GLTF_TEXTURES] = "textures"};
  assert(list < GLTF_LIST_COUNT);
  return NAMES[list];
}

cJSON *camtex_gltf_item(const GltfDocument *document, GltfList list, size_t index) {
  assert(list < GLTF_LIST_COUNT && index < (size_t)document->counts[list]);
  return document->items[list][index];
}

cJSON *camtex_gltf_member(const cJSON *object, const char *key) {
  return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

cJSON *camtex_gltf_extension(const cJSON *object, const char *name) {
  return camtex_gltf_member(camtex_gltf_member(object, "extensions"), name);
}

const char *camtex_gltf_string(const cJSON *object, const char *key) {
  return cJSON_GetStringValue(camtex_gltf_member(object, key));
}

bool camtex_gltf_string_equals(const cJSON *object, const char *key, const char *wanted) {
  const char *string = camtex_gltf_string(object, key);
  return string && strcmp(string, wanted) == 0;
}

int camtex_gltf_integer(const cJSON *object, const char *key, int absent) {
  const cJSON *member = camtex_gltf_member(object, key);
  if (!member) return absent;
  assert(cJSON_IsNumber(member) && member->valueint >= 0);
  return member->valueint;
}

void camtex_gltf_remove(cJSON *parent, cJSON *child) {
  assert(parent && child);
  cJSON_Delete(cJSON_DetachItemViaPointer(parent, child));
}
