// The input is a scene, and then lines of "@NAME JSON", which are patches.
#include "exercise.h"
#include "support/scenes.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  size_t end = 0;
  while (end < size && !(end && data[end - 1] == '\n' && data[end] == '@')) end++;
  char *patches = memcpy(calloc(size - end + 1, 1), data + end, size - end);
  exercise(load_bytes(data, end), patches, &last_error);
  free(patches);
  PROMISE(memory_stats.live_bytes == 0);
  return 0;
}
