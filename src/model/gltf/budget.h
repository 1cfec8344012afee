// A model's memory, and the limits on it. A function that returns false or NULL has set the model's error.
#ifndef CAMTEX_MODEL_GLTF_BUDGET_H
#define CAMTEX_MODEL_GLTF_BUDGET_H

#include "base/memory.h"
#include "model/gltf/state.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Whether `size` more bytes of input would stay within MAX_MODEL_BYTES.
bool camtex_gltf_check_input_bytes(Model *model, uint64_t size);
// The same, and counts them.
bool camtex_gltf_count_input_bytes(Model *model, uint64_t size);
// Reports that the input is over MAX_MODEL_BYTES.
bool camtex_gltf_fail_input_size(Model *model);

// Zeroed memory, counted against what a file of this size may unpack to.
void *camtex_gltf_allocate(Model *model, Pool *pool, uint64_t count, size_t size);

// An array that is freed with the model, and one that outlives it as part of the content.
#define GLTF_NEW(model, type, count) ((type *)camtex_gltf_allocate((model), &(model)->pool, (count), sizeof(type)))
#define GLTF_NEW_OUTPUT(model, type, count)                                                                            \
  ((type *)camtex_gltf_allocate((model), (model)->output, (count), sizeof(type)))

#endif
