// The allocator that all of camtex uses. Its blocks are zeroed, aligned to 16 bytes for SIMD, and counted.
#ifndef CAMTEX_BASE_MEMORY_H
#define CAMTEX_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

typedef struct MemoryStats {
  size_t live_bytes;         // in blocks that have not been freed
  size_t allocations;        // how many blocks have ever been asked for
  size_t failing_allocation; // for tests: the request that brings `allocations` to this number fails
} MemoryStats;

extern MemoryStats camtex_memory_stats;

// Returns NULL when memory runs out or count * size overflows. A count of 0 is not a failure.
void *camtex_mem_alloc(size_t count, size_t size);
// Frees a block from camtex_mem_alloc or camtex_mem_reserve. NULL is allowed.
void camtex_mem_free(void *block);

// Makes the array at *array (a T **, which may point to NULL) hold at least `count` items. It grows by doubling, so it
// suits appending one item at a time. New items are zero. On failure the array is left as it was.
bool camtex_mem_reserve(void *array, size_t count, size_t size);

#define NEW(type, count) ((type *)camtex_mem_alloc((count), sizeof(type)))
#define RESERVE(array, count) camtex_mem_reserve((void *)&(array), (count), sizeof *(array))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

// Blocks that are freed together. A zeroed Pool is empty, and a Pool may be moved by assignment.
typedef struct Pool {
  struct BlockHeader *newest;
} Pool;

// As camtex_mem_alloc, but the block belongs to the pool.
void *camtex_pool_alloc(Pool *pool, size_t count, size_t size);
// A copy of `text` in the pool, or NULL when memory runs out.
char *camtex_pool_string(Pool *pool, const char *text);

// Hands the pool something from another allocator, for which camtex_pool_free will call `release`. When memory runs
// out, it calls `release` at once and returns false.
bool camtex_pool_adopt(Pool *pool, void *resource, void (*release)(void *resource));

// Whether `block` is the start of a block that the pool gave out. It walks the whole pool.
bool camtex_pool_holds(const Pool *pool, const void *block);
// Moves all the blocks of `from` to `pool`.
void camtex_pool_merge(Pool *pool, Pool *from);
// Frees every block, newest first, and leaves the pool empty.
void camtex_pool_free(Pool *pool);

#define POOL_NEW(pool, type, count) ((type *)camtex_pool_alloc((pool), (count), sizeof(type)))

#endif
