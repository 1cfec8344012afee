// A stable radix sort, and keys for it.
#ifndef CAMTEX_PLAN_SORT_H
#define CAMTEX_PLAN_SORT_H

#include "base/vector.h"

typedef struct Keyed {
  uint32_t key;
  int value;
} Keyed;

// Sorts by the low `key_bytes` bytes of the keys, rising. `items` has room for 2 * count: the
// second half is scratch.
void sort_by_key(Keyed *items, int count, int key_bytes);

// Rises with the value.
uint32_t float_key(float value);

// 27 bits that are close for points that are close, within `box`.
uint32_t morton_key(Float4 point, const Box *box);

#endif
