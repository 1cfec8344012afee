#include "model/document.h"

#include "base/json_tree.h"
#include "model/loose_json.h"
#include "model/reader.h"

#include <assert.h>
#include <string.h>

// A value of two characters takes a cJSON node of forty bytes, so the tree has a limit of its own.
enum { MAX_TREE_MIB = 1024 };

// Frees the text. Broken syntax gives no root, and does not fail the model.
static JsonTree parse_text(Model *model, Text *text) {
  JsonTree tree = {.out_of_memory = text->failed};
  if (!text->failed) tree = json_tree_parse(&model->pool, text_string(text), text->length, (size_t)MAX_TREE_MIB << 20);
  text_free(text);
  if (tree.too_large) model_limit(model, "MiB that its JSON may take once it is parsed", MAX_TREE_MIB);
  if (tree.out_of_memory) model_out_of_memory(model);
  return tree;
}

bool document_parse(Model *model, const char *text, size_t size) {
  if (size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0) text += 3, size -= 3; // a byte-order mark
  Text copy = {0}, mended = {0};
  text_append(&copy, text, size);
  JsonTree tree = parse_text(model, &copy);
  Document *document = &model->document;
  document->root = tree.root;
  if (document->root || model->failed) return !model->failed;

  int line = 1, column = 1;
  for (size_t i = 0; i < tree.stop && i < size; i++, column++)
    if (text[i] == '\n') line++, column = 0;
  loose_json_rewrite(text, size, &mended);
  document->root = parse_text(model, &mended).root;
  if (model->failed) return false;
  if (!document->root)
    return model_fail(model, "its JSON is broken or cut short, near line %d, column %d", line, column);
  return model_notice(model, "its JSON is irregular near line %d, column %d, and was read leniently", line, column);
}

const char *gltf_list_name(GltfList list) {
  static const char *const NAMES[GLTF_LIST_COUNT] = {
      [GLTF_ACCESSORS] = "accessors",      [GLTF_ANIMATIONS] = "animations", [GLTF_BUFFERS] = "buffers",
      [GLTF_BUFFER_VIEWS] = "bufferViews", [GLTF_CAMERAS] = "cameras",       [GLTF_IMAGES] = "images",
      [GLTF_MATERIALS] = "materials",      [GLTF_MESHES] = "meshes",         [GLTF_NODES] = "nodes",
      [GLTF_SAMPLERS] = "samplers",        [GLTF_SCENES] = "scenes",         [GLTF_SKINS] = "skins",
      [GLTF_TEXTURES] = "textures"};
  assert(list < GLTF_LIST_COUNT);
  return NAMES[list];
}

bool document_index(Model *model) {
  Document *document = &model->document;
  for (GltfList list = 0; list < GLTF_LIST_COUNT; list++) {
    const cJSON *array = gltf_member(document->root, gltf_list_name(list));
    if (!cJSON_IsArray(array)) continue;
    document->items[list] = MODEL_NEW(model, cJSON *, cJSON_GetArraySize(array));
    if (!document->items[list]) return false;
    for (cJSON *item = array->child; item; item = item->next) document->items[list][document->counts[list]++] = item;
  }
  return true;
}

cJSON *gltf_member(const cJSON *object, const char *key) {
  return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

cJSON *gltf_extension(const cJSON *object, const char *name) {
  return gltf_member(gltf_member(object, "extensions"), name);
}

const char *gltf_string(const cJSON *object, const char *key) { return cJSON_GetStringValue(gltf_member(object, key)); }

int gltf_integer(const cJSON *object, const char *key, int absent) {
  const cJSON *member = gltf_member(object, key);
  assert(!member || (cJSON_IsNumber(member) && member->valueint >= 0));
  return member ? member->valueint : absent;
}
