#include "scene/json/tree.h"

#include <assert.h>

enum { LARGEST_CHUNK = 1 << 20 };

// cJSON asks for a block for each value, key and string. They are cut from chunks of the pool, which spares a header
// for each and frees them all at once. Its hooks take no context, so this is global for the length of a parse.
static struct Arena {
  Pool *pool;
  size_t chunk_size, allowance;
  char *next, *latest;
  size_t left;
  Tree tree;
} arena;

static void *allocate_chunk(size_t size) {
  if (size > arena.allowance) {
    arena.tree.too_large = true;
    return NULL;
  }
  arena.allowance -= size;
  void *chunk = pool_alloc(arena.pool, size, 1);
  if (!chunk) arena.tree.out_of_memory = true;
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

Tree tree_parse(Pool *pool, const char *text, size_t length, size_t most_bytes) {
  assert(!text[length]);
  size_t chunk_size = length < LARGEST_CHUNK / 8 ? 512 + 8 * length : LARGEST_CHUNK;
  arena = (struct Arena){.pool = pool, .chunk_size = chunk_size, .allowance = most_bytes};
  const char *end = text;
  cJSON_InitHooks(&(cJSON_Hooks){arena_allocate, arena_release});
  cJSON *root = cJSON_ParseWithLengthOpts(text, length + 1, &end, false);
  cJSON_InitHooks(NULL);
  arena.tree.root = root;
  arena.tree.stop = end - text;
  return arena.tree;
}
