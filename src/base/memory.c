// Counted blocks on top of malloc, and pools as linked lists of them.
#include "base/memory.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 16 };

// Stands before each block. Its own alignment keeps the block after it aligned.
typedef struct BlockHeader {
  _Alignas(ALIGNMENT) size_t size; // in bytes, as asked for
  struct BlockHeader *older;       // the next block of the same pool
  void (*release)(void *resource); // set by camtex_pool_adopt, whose block holds a pointer to the resource
} BlockHeader;

// With its header and padding, a block's size still fits an int.
static const size_t MAX_BLOCK_SIZE = INT32_MAX - sizeof(BlockHeader) - ALIGNMENT;

MemoryStats camtex_memory_stats;

static BlockHeader *header_of(void *block) { return (BlockHeader *)block - 1; }

void *camtex_mem_alloc(size_t count, size_t size) {
  camtex_memory_stats.allocations++;
  if (camtex_memory_stats.allocations == camtex_memory_stats.failing_allocation) return NULL;
  if (size > 0 && count > MAX_BLOCK_SIZE / size) return NULL;

  // aligned_alloc takes only multiples of the alignment.
  size_t bytes = count * size;
  size_t padded_bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  BlockHeader *header = aligned_alloc(ALIGNMENT, sizeof(BlockHeader) + padded_bytes);
  if (!header) return NULL;

  *header = (BlockHeader){.size = bytes};
  camtex_memory_stats.live_bytes += bytes;
  return memset(header + 1, 0, bytes);
}

void camtex_mem_free(void *block) {
  if (!block) return;
  BlockHeader *header = header_of(block);
  assert(header->size <= camtex_memory_stats.live_bytes);
  camtex_memory_stats.live_bytes -= header->size;
  free(header);
}

bool camtex_mem_reserve(void *array, size_t count, size_t size) {
  assert(size > 0);
  // The caller's pointer is a T *, which C's aliasing rules do not let us read or write as a void *.
  void *old_items;
  memcpy(&old_items, array, sizeof old_items);
  size_t capacity = old_items ? header_of(old_items)->size / size : 0;
  if (old_items && capacity >= count) return true;

  void *new_items = camtex_mem_alloc(count > 2 * capacity ? count : 2 * capacity, size);
  if (!new_items) return false;
  if (old_items) memcpy(new_items, old_items, capacity * size);
  camtex_mem_free(old_items);
  memcpy(array, &new_items, sizeof new_items);
  return true;
}

void *camtex_pool_alloc(Pool *pool, size_t count, size_t size) {
  void *block = camtex_mem_alloc(count, size);
  if (!block) return NULL;
  header_of(block)->older = pool->newest;
  pool->newest = header_of(block);
  return block;
}

char *camtex_pool_string(Pool *pool, const char *text) {
  size_t size = strlen(text) + 1;
  char *copy = camtex_pool_alloc(pool, size, 1);
  return copy ? memcpy(copy, text, size) : NULL;
}

bool camtex_pool_adopt(Pool *pool, void *resource, void (*release)(void *resource)) {
  void **block = POOL_NEW(pool, void *, 1);
  if (!block) {
    release(resource);
    return false;
  }
  *block = resource;
  header_of(block)->release = release;
  return true;
}

bool camtex_pool_holds(const Pool *pool, const void *block) {
  for (const BlockHeader *header = pool->newest; header; header = header->older)
    if (header + 1 == block) return true;
  return false;
}

void camtex_pool_merge(Pool *pool, Pool *from) {
  BlockHeader **end = &from->newest;
  while (*end) end = &(*end)->older;
  *end = pool->newest;
  pool->newest = from->newest;
  from->newest = NULL;
}

void camtex_pool_free(Pool *pool) {
  while (pool->newest) {
    BlockHeader *header = pool->newest;
    void *block = header + 1;
    pool->newest = header->older;
    if (header->release) header->release(*(void **)block);
    camtex_mem_free(block);
  }
}
