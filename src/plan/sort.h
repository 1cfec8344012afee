// A stable radix sort, and ways to make keys for it.
//
// qsort would not do: drawing order depends on stability, and a frame can sort tens of thousands of items.
#ifndef CAMTEX_PLAN_SORT_H
#define CAMTEX_PLAN_SORT_H

#include "base/box.h"

#include <stdint.h>

typedef struct SortEntry {
  uint32_t key;
  int value;
} SortEntry;

// Sorts in ascending order of the lowest `key_bytes` bytes of the keys. Entries with equal keys keep their order.
// `entries` must have room for 2 * count, since the second half is used as scratch memory.
void camtex_sort_by_key(SortEntry *entries, int count, int key_bytes);

// Keys that are in the same order as the numbers. For floats, -0 comes before 0.
uint32_t camtex_sort_key_from_float(float value);
uint32_t camtex_sort_key_from_int(int value);

enum { MORTON_KEY_BITS = 27 };

// A point's position along a Z-order curve through `box`. Points with close keys are close in space.
uint32_t camtex_sort_key_from_point(vec3s point, const Box *box);

#endif
