// The input is a scene, and then lines of "@NAME JSON", which are patches.
#include "exercise.h"
#include "support/scenes.h"

#include <stdlib.h>
#include <string.h>

// The scene ends at the first later line that starts with @.
static size_t scene_size(const uint8_t *data, size_t size) {
  for (size_t i = 1; i < size; i++)
    if (data[i - 1] == '\n' && data[i] == '@') return i;
  return size;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  size_t split = scene_size(data, size);
  char *patches = calloc(size - split + 1, 1);
  memcpy(patches, data + split, size - split);

  exercise(load_bytes(data, split), patches, &last_error);
  free(patches);
  PROMISE(camtex_memory_stats.live_bytes == 0);
  return 0;
}
