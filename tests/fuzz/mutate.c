// Most changes to bytes only break the JSON. So every other change here swaps one number for another, which keeps the
// syntax and reaches the checks of counts, indices, offsets and ranges.
#include "base/memory.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

// libFuzzer's own mutator.
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

// Small counts, glTF's component types, and values at the edges of ints, floats and the reader's ranges.
static const char *const replacements[] = {"0",     "1",     "2",          "3",          "4",         "5",    "6",
                                           "12",    "-1",    "255",        "5121",       "5125",      "5126", "65536",
                                           "1e-38", "1e-20", "1073741824", "2147483647", "357913942", "1e20", "3e38",
                                           "-3e38", "0.5",   "4294967295", "null",       "179.9999",  "5122"};

static bool is_in_number(uint8_t c) { return isdigit(c) || c == '-' || c == '.'; }

// The offset of the first number that starts at or after `from`, or `size` if there is none.
static size_t find_number(const uint8_t *data, size_t size, size_t from) {
  for (size_t i = from > 0 ? from : 1; i < size; i++)
    if (is_in_number(data[i]) && strchr(":,[ ", data[i - 1])) return i;
  return size;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
  // A .glb starts with "glTF" and states its own lengths, which a number of another length would break.
  bool swaps_number = size > 0 && seed % 2 == 0 && data[0] != 'g';
  if (!swaps_number) return LLVMFuzzerMutate(data, size, max_size);

  // The rest of the seed's bits choose the new number and its place.
  const char *replacement = replacements[seed / 2 % COUNT_OF(replacements)];
  size_t start = find_number(data, size, seed / 64 % size);
  size_t end = start;
  while (end < size && is_in_number(data[end])) end++;

  size_t length = strlen(replacement), new_size = size - (end - start) + length;
  if (start == size || new_size > max_size) return LLVMFuzzerMutate(data, size, max_size);
  memmove(data + start + length, data + end, size - end);
  for (size_t i = 0; i < length; i++) data[start + i] = replacement[i];
  return new_size;
}
