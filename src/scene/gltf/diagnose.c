// cgltf refuses a file without saying where. This reads the JSON again to find the place.
#include "scene/gltf/reader.h"

#include "base/text.h"

#include <cJSON.h>
#include <string.h>

// Each is the name of a top-level array, then where indices into it stand. `*` is every item or member; after `!`, a
// key is required.
static const char REFERENCES[] = "nodes\0nodes\0*\0children\0*\0\0"
                                 "nodes\0scenes\0*\0nodes\0*\0\0"
                                 "nodes\0skins\0*\0joints\0*\0\0"
                                 "nodes\0animations\0*\0channels\0*\0target\0node\0\0"
                                 "scenes\0scene\0\0"
                                 "meshes\0nodes\0*\0mesh\0\0"
                                 "skins\0nodes\0*\0skin\0\0"
                                 "cameras\0nodes\0*\0camera\0\0"
                                 "materials\0meshes\0*\0primitives\0*\0material\0\0"
                                 "accessors\0meshes\0*\0primitives\0*\0indices\0\0"
                                 "accessors\0meshes\0*\0primitives\0*\0attributes\0*\0\0"
                                 "accessors\0meshes\0*\0primitives\0*\0targets\0*\0*\0\0"
                                 "accessors\0skins\0*\0inverseBindMatrices\0\0"
                                 "accessors\0animations\0*\0samplers\0*\0!input\0\0"
                                 "accessors\0animations\0*\0samplers\0*\0!output\0\0"
                                 "bufferViews\0accessors\0*\0bufferView\0\0"
                                 "bufferViews\0accessors\0*\0sparse\0!indices\0!bufferView\0\0"
                                 "bufferViews\0accessors\0*\0sparse\0!values\0!bufferView\0\0"
                                 "bufferViews\0images\0*\0bufferView\0\0"
                                 "buffers\0bufferViews\0*\0!buffer\0\0"
                                 "textures\0materials\0*\0pbrMetallicRoughness\0baseColorTexture\0index\0\0"
                                 "images\0textures\0*\0source\0\0"
                                 "samplers\0textures\0*\0sampler\0\0"
                                 "samplers\0animations\0*\0channels\0*\0!sampler\0\0";

enum { NODE_CHILDREN, SCENE_ROOTS }; // the first two references

typedef struct Search {
  Model *model;
  int reference;
  const char *array;
  int count; // of `array`
  bool *has_parent;
  Text pointer;
} Search;

static const char *after(const char *word) { return word + strlen(word) + 1; }

static int member_count(const cJSON *object, const char *key) {
  return cJSON_GetArraySize(cJSON_GetObjectItemCaseSensitive(object, key));
}

static bool check_index(Search *search, const cJSON *item) {
  int index = item->valueint;
  if (!cJSON_IsNumber(item) || index != item->valuedouble || index < 0 || index >= search->count)
    return model_fail(search->model, "%s must be the index of one of the %d %s", search->pointer.data, search->count,
                      search->array);
  if (search->reference > SCENE_ROOTS) return true;
  if (search->has_parent[index])
    return model_fail(search->model, "%s: node %d already has a parent", search->pointer.data, index);
  search->has_parent[index] = search->reference == NODE_CHILDREN;
  return true;
}

static bool check_under(Search *search, const cJSON *item, const char *step) {
  if (!*step) return check_index(search, item);
  // A channel counts the samplers of its own animation.
  if (*step == 'c' && *search->array == 's' && search->array[1] == 'a') search->count = member_count(item, "samplers");
  bool required = *step == '!', found = false;
  size_t length = search->pointer.length;
  int index = 0;
  for (const cJSON *child = item->child; child; child = child->next, index++) {
    if (*step != '*' && (!child->string || strcmp(child->string, step + required) != 0)) continue;
    found = true;
    if (child->string) text_add(&search->pointer, "/%s", child->string);
    else text_add(&search->pointer, "/%d", index);
    if (!check_under(search, child, after(step))) return false;
    search->pointer.data[search->pointer.length = length] = 0;
  }
  return found || !required || model_fail(search->model, "%s lacks \"%s\"", search->pointer.data, step + 1);
}

static bool check_references(Model *model, const cJSON *root) {
  char pointer[128] = "";
  Search search = {.model = model, .pointer = TEXT_IN(pointer)};
  search.has_parent = MODEL_NEW(model, bool, member_count(root, "nodes"));
  if (!search.has_parent) return false;
  for (const char *word = REFERENCES; *word; word++, search.reference++) {
    search.array = word;
    search.count = member_count(root, word);
    if (!check_under(&search, root, after(word))) return false;
    while (*word) word = after(word);
  }
  return true;
}

bool diagnose(Model *model, const char *json, size_t size, const char *last_key) {
  const char *cause = "a value has the wrong type or length", *at = last_key;
  if (size < 32 << 20) { // cJSON may take forty times that
    const char *end = json;
    cJSON *root = cJSON_ParseWithLengthOpts(json, size + 1, &end, true);
    bool sound = !root || check_references(model, root);
    if (!root) cause = "its JSON is broken or cut short", at = end;
    cJSON_Delete(root);
    if (!sound) return false;
  }
  int line = 1, column = 1;
  for (; json < at; json++, column++)
    if (*json == '\n') line++, column = 0;
  return model_fail(model, "%s, near line %d, column %d", cause, line, column);
}
