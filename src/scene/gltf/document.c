#include "scene/gltf/document.h"

#include "scene/gltf/loose_json.h"
#include "scene/gltf/reader.h"

#include <assert.h>
#include <string.h>

// A value of two characters takes a cJSON node of forty bytes, so the tree has a limit of its own.
enum { MAX_TREE_MIB = 1024, SMALLEST_CHUNK = 4096, LARGEST_CHUNK = 1 << 20 };

// cJSON asks for a block for each value, key and string. They are cut from chunks of the model's pool, which spares a
// header for each and frees them all at once. Its hooks take no context, so this is global for the length of a parse.
static struct Arena {
  Model *model;
  size_t chunk_size, total;
  char *next, *latest;
  size_t left;
} arena;

static void *allocate_chunk(size_t size) {
  if (size > ((size_t)MAX_TREE_MIB << 20) - arena.total) {
    model_limit(arena.model, "MiB that its JSON may take once it is parsed", MAX_TREE_MIB);
    return NULL;
  }
  arena.total += size;
  void *chunk = pool_alloc(&arena.model->pool, size, 1);
  if (!chunk) model_out_of_memory(arena.model);
  return chunk;
}

static void *arena_allocate(size_t size) {
  size = (size + sizeof(double) - 1) / sizeof(double) * sizeof(double);
  if (size > arena.chunk_size / 4) return allocate_chunk(size);
  if (size > arena.left) {
    char *chunk = allocate_chunk(arena.chunk_size);
    if (!chunk) return NULL;
    arena.next = chunk;
    arena.left = arena.chunk_size;
  }
  arena.latest = arena.next;
  arena.next += size;
  arena.left -= size;
  return arena.latest;
}

// Takes back only the latest block: newer versions of cJSON borrow one for each number.
static void arena_release(void *block) {
  if (!block || block != arena.latest) return;
  arena.left += arena.next - arena.latest;
  arena.next = arena.latest;
}

// Sets `*end` to where the parse stopped.
static cJSON *parse_tree(Model *model, const char *text, size_t size, const char **end) {
  arena = (struct Arena){.model = model, .chunk_size = size < LARGEST_CHUNK ? SMALLEST_CHUNK + size : LARGEST_CHUNK};
  cJSON_InitHooks(&(cJSON_Hooks){arena_allocate, arena_release});
  cJSON *root = cJSON_ParseWithLengthOpts(text, size, end, false);
  cJSON_InitHooks(NULL);
  return root;
}

// The copy ends with a zero byte, since some versions of cJSON look one byte past a text that is cut short.
static cJSON *parse_copy(Model *model, const char *text, size_t size, size_t *stop) {
  Text copy = {0};
  text_append(&copy, text, size);
  const char *end = copy.data;
  cJSON *root = copy.failed ? NULL : parse_tree(model, copy.data, size + 1, &end);
  if (copy.failed) model_out_of_memory(model);
  else *stop = end - copy.data;
  text_free(&copy);
  return root;
}

static cJSON *parse_loose(Model *model, const char *text, size_t size) {
  Text strict = {0};
  loose_json_rewrite(text, size, &strict);
  cJSON *root = strict.failed ? NULL : parse_tree(model, text_string(&strict), strict.length + 1, NULL);
  if (strict.failed) model_out_of_memory(model);
  text_free(&strict);
  return root;
}

bool document_parse(Model *model, const char *text, size_t size) {
  if (size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0) text += 3, size -= 3; // a byte-order mark
  size_t stop = 0;
  Document *document = &model->document;
  document->root = parse_copy(model, text, size, &stop);
  if (document->root || model->failed) return !model->failed;

  int line = 1, column = 1;
  for (size_t i = 0; i < stop && i < size; i++, column++)
    if (text[i] == '\n') line++, column = 0;
  document->root = parse_loose(model, text, size);
  if (model->failed) return false;
  if (!document->root)
    return model_fail(model, "its JSON is broken or cut short, near line %d, column %d", line, column);
  return model_note(model, "its JSON is irregular near line %d, column %d, and was read leniently", line, column);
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
