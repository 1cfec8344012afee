// Most changes to bytes only break the JSON. So every other change here swaps one number for another, which keeps the
// syntax and reaches the checks of counts, indices, offsets and ranges.
#include "base/memory.h"

#include <stdint.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);

static bool in_number(uint8_t c) { return (c >= '0' && c <= '9') || c == '-' || c == '.'; }

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed) {
  static const char *const numbers[] = {"0",     "1",     "2",          "3",          "4",         "5",    "6",
                                        "12",    "-1",    "255",        "5121",       "5125",      "5126", "65536",
                                        "1e-38", "1e-20", "1073741824", "2147483647", "357913942", "1e20", "3e38",
                                        "-3e38", "0.5",   "4294967295", "null",       "179.9999",  "5122"};
  if (!size || seed % 2 || *data == 'g') return LLVMFuzzerMutate(data, size, most); // a .glb states its lengths
  size_t start = seed / 64 % size;
  while (start < size && !(start && in_number(data[start]) && strchr(":,[ ", data[start - 1]))) start++;
  size_t end = start;
  while (end < size && in_number(data[end])) end++;
  const char *number = numbers[seed / 2 % COUNT_OF(numbers)];
  size_t length = strlen(number), changed = size - (end - start) + length;
  if (start == size || changed > most) return LLVMFuzzerMutate(data, size, most);
  memmove(data + start + length, data + end, size - end);
  for (size_t i = 0; i < length; i++) data[start + i] = number[i];
  return changed;
}
