// The one allocator. Blocks are zeroed, aligned to 16 bytes and counted.
#ifndef CAMTEX_BASE_MEMORY_H
#define CAMTEX_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

typedef struct MemoryStats {
  size_t live_bytes;
  size_t allocations; // ever asked for
  size_t fail_at;     // tests only: the request that brings `allocations` to this fails
} MemoryStats;

extern MemoryStats memory_stats;

// NULL when memory runs out or count * size overflows. A count of 0 is not a failure.
void *mem_alloc(size_t count, size_t size);
void mem_free(void *block);

// Makes the array at *array (a T **) hold at least `count` items. It grows by doubling, so it
// suits appending one at a time. New items are zero. On failure the array is as it was.
bool mem_reserve(void *array, size_t count, size_t size);

#define NEW(type, count) ((type *)mem_alloc((count), sizeof(type)))
#define RESERVE(array, count) mem_reserve((void *)&(array), (count), sizeof *(array))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

// Blocks that are freed together. A zeroed Pool is empty.
typedef struct Pool {
  struct Block *newest;
} Pool;

void *pool_alloc(Pool *pool, size_t count, size_t size);
char *pool_string(Pool *pool, const char *text);
// Whether `block` is one that the pool gave out. Walks the whole pool.
bool pool_holds(const Pool *pool, const void *block);
void pool_free(Pool *pool);

#define POOL_NEW(pool, type, count) ((type *)pool_alloc((pool), (count), sizeof(type)))

#endif
