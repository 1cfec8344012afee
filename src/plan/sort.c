#include "plan/sort.h"

#include <string.h>

void sort_by_key(Keyed *items, int count, int key_bytes) {
  if (count < 2) return;
  Keyed *scratch = items + count;
  for (int shift = 0; shift < 8 * key_bytes; shift += 8) {
    int next[257] = {0};
    for (int i = 0; i < count; i++) next[(items[i].key >> shift & 255) + 1]++;
    for (int digit = 1; digit < 256; digit++) next[digit] += next[digit - 1];
    for (int i = 0; i < count; i++) scratch[next[items[i].key >> shift & 255]++] = items[i];
    memcpy(items, scratch, (size_t)count * sizeof *items);
  }
}

uint32_t float_key(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits >> 31 ? ~bits : bits | 1U << 31;
}

uint32_t morton_key(Float4 point, const Box *box) {
  // One scale for all axes keeps the cells cubes, however flat the box.
  float half_side = max1(max1(box->extent[0], box->extent[1]), box->extent[2]);
  Float4 cell = (point - box->center + box->extent) * (255.9F / half_side);
  uint32_t key = 0;
  for (int axis = 0; axis < 3; axis++) {
    uint32_t bits = cell[axis] > 0 ? (uint32_t)min1(cell[axis], 511) : 0;
    bits = (bits | bits << 16) & 0x030000FF;
    bits = (bits | bits << 8) & 0x0300F00F;
    bits = (bits | bits << 4) & 0x030C30C3;
    key |= ((bits | bits << 2) & 0x09249249) << axis;
  }
  return key;
}
