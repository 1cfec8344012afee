#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// Stands before each block. Its alignment keeps the block fit for SIMD types.
typedef struct Block {
  _Alignas(16) size_t size;
  struct Block *older; // in a pool
} Block;

MemoryStats memory_stats;

static Block *header(void *block) { return (Block *)block - 1; }

void *mem_alloc(size_t count, size_t size) {
  if (++memory_stats.allocations == memory_stats.fail_at) return NULL;
  if (size && count > (INT32_MAX - 2 * sizeof(Block)) / size) return NULL;
  size_t bytes = count * size;
  Block *block = aligned_alloc(16, sizeof(Block) + ((bytes + 15) & ~(size_t)15));
  if (!block) return NULL;
  *block = (Block){.size = bytes};
  memory_stats.live_bytes += bytes;
  return memset(block + 1, 0, bytes);
}

void mem_free(void *block) {
  if (!block) return;
  memory_stats.live_bytes -= header(block)->size;
  free(header(block));
}

bool mem_reserve(void *array, size_t count, size_t size) {
  void *old;
  memcpy(&old, array, sizeof old);
  size_t held = old ? header(old)->size / size : 0;
  if (old && held >= count) return true;
  void *grown = mem_alloc(count > 2 * held ? count : 2 * held, size);
  if (!grown) return false;
  if (old) memcpy(grown, old, held * size);
  mem_free(old);
  memcpy(array, &grown, sizeof grown);
  return true;
}

void *pool_alloc(Pool *pool, size_t count, size_t size) {
  void *block = mem_alloc(count, size);
  if (block) {
    header(block)->older = pool->newest;
    pool->newest = header(block);
  }
  return block;
}

char *pool_string(Pool *pool, const char *text) {
  size_t size = strlen(text) + 1;
  char *copy = pool_alloc(pool, size, 1);
  return copy ? memcpy(copy, text, size) : NULL;
}

bool pool_holds(const Pool *pool, const void *block) {
  for (const Block *held = pool->newest; held; held = held->older)
    if (held + 1 == block) return true;
  return false;
}

void pool_free(Pool *pool) {
  while (pool->newest) {
    Block *block = pool->newest;
    pool->newest = block->older;
    mem_free(block + 1);
  }
}
