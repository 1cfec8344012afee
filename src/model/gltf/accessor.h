// Reads accessors, with every type and range checked. A function that returns NULL has set the model's error.
#ifndef CAMTEX_MODEL_GLTF_ACCESSOR_H
#define CAMTEX_MODEL_GLTF_ACCESSOR_H

#include "model/gltf/state.h"

#include <cgltf.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// An accessor of data that the host has decoded from a Draco block. The functions below take its first member as they
// do an accessor of the file's own.
typedef struct DecodedAccessor {
  cgltf_accessor accessor; // first, so that a pointer to it is a pointer to the whole
  cgltf_buffer_view view;  // of the decoded bytes. It is told from the file's views by having no buffer
  int original;            // the index of the file's accessor that it replaces, or NONE
  int draco_id;            // of the attribute in the block; NONE for the indices
  const float *floats;     // what camtex_gltf_read_floats has made of it, or NULL
} DecodedAccessor;

// In bytes, with no padding.
size_t camtex_gltf_element_size(const cgltf_accessor *accessor);

// The whole accessor, which must have `count` elements of `width` finite numbers each. The result is cached, and is
// freed with the model.
const float *camtex_gltf_read_floats(Model *model, const cgltf_accessor *accessor, int width, size_t count);

// The whole accessor, which must hold unsigned integers under `vertex_count`. The result is freed with the model.
const uint32_t *camtex_gltf_read_indices(Model *model, const cgltf_accessor *accessor, size_t vertex_count);

// Reports that the accessor's type or component type does not suit what refers to it. Returns false.
bool camtex_gltf_fail_accessor_type(Model *model, const cgltf_accessor *accessor);

bool camtex_gltf_all_finite(const float *numbers, size_t count);

#endif
