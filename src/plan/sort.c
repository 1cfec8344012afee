#include "plan/sort.h"

#include <assert.h>
#include <string.h>

enum { BYTE_VALUES = 256 };
static const uint32_t SIGN_BIT = 1U << 31;

static uint8_t key_byte(SortEntry entry, int byte) { return (uint8_t)(entry.key >> (8 * byte)); }

// A counting sort on one byte of the keys.
static void sort_by_byte(SortEntry *sorted, const SortEntry *entries, int count, int byte) {
  int counts[BYTE_VALUES] = {0};
  for (int i = 0; i < count; i++) counts[key_byte(entries[i], byte)]++;

  int next_index[BYTE_VALUES] = {0};
  for (int value = 1; value < BYTE_VALUES; value++) next_index[value] = next_index[value - 1] + counts[value - 1];

  for (int i = 0; i < count; i++) sorted[next_index[key_byte(entries[i], byte)]++] = entries[i];
}

void camtex_sort_by_key(SortEntry *entries, int count, int key_bytes) {
  assert(count >= 0 && key_bytes >= 1 && key_bytes <= 4);
  if (count < 2) return;

  SortEntry *scratch = entries + count;
  for (int byte = 0; byte < key_bytes; byte++) {
    sort_by_byte(scratch, entries, count, byte);
    memcpy(entries, scratch, (size_t)count * sizeof *entries);
  }
}

// The bits of positive floats are already in order, and those of negative floats are in reverse order.
uint32_t camtex_sort_key_from_float(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return (bits & SIGN_BIT) ? ~bits : bits | SIGN_BIT;
}

uint32_t camtex_sort_key_from_int(int value) { return (uint32_t)value ^ SIGN_BIT; }

// Moves bit i of a number of up to 10 bits to bit 3 * i. Each line splits every run of bits in two.
static uint32_t spread_bits(uint32_t bits) {
  bits = (bits | bits << 16) & 0x030000FF;
  bits = (bits | bits << 8) & 0x0300F00F;
  bits = (bits | bits << 4) & 0x030C30C3;
  return (bits | bits << 2) & 0x09249249;
}

// A Morton code: the bits of the point's three cell numbers, interleaved.
uint32_t camtex_sort_key_from_point(vec3s point, const Box *box) {
  enum { CELLS = 1 << (MORTON_KEY_BITS / 3) };
  // A little less than half, so that the box's far side is in the last cell.
  const float HALF_CELLS = CELLS / 2.F - 0.1F;

  // One scale for all axes keeps the cells cubic, however flat the box is.
  vec3s from_corner = glms_vec3_add(glms_vec3_sub(point, box->center), box->extent);
  vec3s cell = glms_vec3_scale(from_corner, HALF_CELLS / glms_vec3_max(box->extent));

  uint32_t key = 0;
  for (int axis = 0; axis < 3; axis++) {
    // A box of no size gives NaN, which this takes to cell 0.
    uint32_t index = cell.raw[axis] > 0 ? (uint32_t)glm_min(cell.raw[axis], CELLS - 1) : 0;
    key |= spread_bits(index) << axis;
  }
  return key;
}
