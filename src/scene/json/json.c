#include "scene/json/json.h"

#include "base/names.h"

enum { LARGEST_CHUNK = 1 << 20 };

// cJSON's blocks are cut from chunks of the document's pool. Its hooks take no context.
static struct {
  Pool *pool;
  char *next, *last;
  size_t left, chunk_size;
} arena;

static void *arena_allocate(size_t size) {
  size = (size + 7) & ~(size_t)7;
  if (size > arena.chunk_size / 4) return pool_alloc(arena.pool, size, 1);
  if (size > arena.left) {
    arena.next = pool_alloc(arena.pool, arena.chunk_size, 1);
    if (!arena.next) return NULL;
    arena.left = arena.chunk_size;
  }
  arena.last = arena.next;
  arena.next += size;
  arena.left -= size;
  return arena.last;
}

// Takes back only the latest block: newer versions of cJSON borrow one for each number.
static void arena_release(void *block) {
  if (block != arena.last || !arena.next) return;
  arena.left += arena.next - arena.last;
  arena.next = arena.last;
}

// Gives each node its parent and its spot, and returns the next spot.
static int link_nodes(cJSON *node, cJSON *parent, int spot) {
  for (; node; node = node->next) {
    node->prev = parent;
    node->valueint = spot + (node->string != NULL);
    spot = link_nodes(node->child, node, node->valueint + 1);
  }
  return spot;
}

bool json_parse(Json *json, const void *bytes, size_t size, CamtexError *error) {
  if (size > MAX_JSON_BYTES) return fail(error, CAMTEX_LIMIT, "The limit is 32 MiB of scene text.");
  Text text = {0};
  if (encoding_decode(bytes, size, &text, &json->encoding, error) &&
      json_scan(text.data, json->encoding, &json->spots, error)) {
    arena.pool = &json->pool;
    arena.left = 0;
    arena.chunk_size = size < LARGEST_CHUNK / 8 ? 512 + 8 * size : LARGEST_CHUNK;
    cJSON_InitHooks(&(cJSON_Hooks){arena_allocate, arena_release});
    cJSON *root = cJSON_ParseWithLength(text.data, text.length + 1);
    cJSON_InitHooks(NULL);
    if (!root) fail_memory(error); // the scan has ruled out every other cause
    link_nodes(root, NULL, 0);
    json->root = root;
  }
  text_free(&text);
  return json->root != NULL;
}

void json_free(Json *json) {
  mem_free(json->spots);
  pool_free(&json->pool);
  *json = (Json){0};
}

static void add_pointer(const Json *json, Node *node, Text *pointer) {
  if (!node->prev) return;
  add_pointer(json, node->prev, pointer);
  text_add(pointer, node->string ? "/" : "/%d", json->spots[node->valueint].index);
  for (const char *c = node->string; c && *c && pointer->length + 1 < pointer->fixed_size; c++)
    text_add(pointer, *c == '~' ? "~0" : *c == '/' ? "~1" : "%c", *c);
}

Place json_place(const Json *json, Node *node, bool key, Pointer pointer) {
  *pointer = 0;
  add_pointer(json, node, &(Text){.data = pointer, .fixed_size = sizeof(Pointer)});
  const Spot *spot = &json->spots[node->valueint - (key && node->string)];
  return (Place){pointer, spot->line, spot->column};
}

int json_count(Node *node) {
  int count = 0;
  EACH(item, node) count++;
  return count;
}

Node *json_member(Node *node, const char *key) {
  EACH(member, node) {
    if (member->string && same_name(member->string, key)) return member;
  }
  return NULL;
}
