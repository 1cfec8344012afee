// Holds a model's input, and all that is made from it, to limits.
#include "model/gltf/budget.h"

#include "model/gltf/report.h"

#include <assert.h>

enum { MIB = 1 << 20 };

// A few bytes of JSON can ask for gigabytes, through an accessor that is sparse, has no buffer or is shared by many
// primitives. So a model may allocate a fixed amount, plus a multiple of its input's size, up to a ceiling.
enum { BASE_BUDGET_MIB = 128, BUDGET_PER_INPUT_BYTE = 64, MAX_BUDGET_MIB = 1024 };

// The allocator's header and padding, which is most of the cost of a small block.
enum { BLOCK_OVERHEAD = 32 };

bool camtex_gltf_fail_input_size(Model *model) {
  return camtex_gltf_fail_limit(model, MAX_MODEL_BYTES / MIB, "MiB for a model with its buffers, decompressed");
}

bool camtex_gltf_check_input_bytes(Model *model, uint64_t size) {
  assert(model->input_bytes <= MAX_MODEL_BYTES);
  return size <= MAX_MODEL_BYTES - model->input_bytes || camtex_gltf_fail_input_size(model);
}

bool camtex_gltf_count_input_bytes(Model *model, uint64_t size) {
  if (!camtex_gltf_check_input_bytes(model, size)) return false;
  model->input_bytes += size;
  return true;
}

static int budget_mib(const Model *model) {
  uint64_t budget = BASE_BUDGET_MIB + (uint64_t)model->input_bytes * BUDGET_PER_INPUT_BYTE / MIB;
  return budget < MAX_BUDGET_MIB ? (int)budget : MAX_BUDGET_MIB;
}

void *camtex_gltf_allocate(Model *model, Pool *pool, uint64_t count, size_t size) {
  assert(pool && size > 0);
  uint64_t total = model->allocated_bytes + count * size + BLOCK_OVERHEAD;
  if (total > (uint64_t)budget_mib(model) * MIB) {
    camtex_gltf_fail_limit(model, budget_mib(model), "MiB that a model of its size may unpack to");
    return NULL;
  }
  model->allocated_bytes = total;

  void *block = camtex_pool_alloc(pool, count, size);
  if (!block) camtex_gltf_fail_memory(model);
  return block;
}
