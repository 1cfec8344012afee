// Unpacks accessors into arrays of floats or indices.
//
// cgltf has readers for this, but they check no ranges, read through unaligned pointers, and let the lowest normalised
// integer fall below -1. Its older versions also cannot read sparse indices.
#include "model/gltf/accessor.h"

#include "model/gltf/budget.h"
#include "model/gltf/buffers.h"
#include "model/gltf/report.h"

#include <assert.h>
#include <math.h>
#include <string.h>

// The Draco stream that the accessor belongs to, or NULL for an accessor of the file's own.
static DecodedAccessor *as_decoded(const cgltf_accessor *accessor) {
  return accessor->buffer_view && !accessor->buffer_view->buffer ? (DecodedAccessor *)accessor : NULL;
}

// The index that messages give. It is NONE for the indices of a Draco primitive that has no accessor for them.
static int accessor_index(const Model *model, const cgltf_accessor *accessor) {
  const DecodedAccessor *decoded = as_decoded(accessor);
  return decoded ? decoded->original : (int)(accessor - model->data->accessors);
}

static bool fail_accessor(Model *model, const cgltf_accessor *accessor, const char *fault) {
  return camtex_gltf_fail(model, "/accessors/%d %s", accessor_index(model, accessor), fault);
}

bool camtex_gltf_fail_accessor_type(Model *model, const cgltf_accessor *accessor) {
  return fail_accessor(model, accessor, "has the wrong type for its use");
}

// ---- Components

typedef struct ComponentFormat {
  size_t size; // in bytes; 0 for a type that glTF does not have
  bool is_unsigned_integer;
  float largest; // the integer that stands for 1 in a normalised accessor
} ComponentFormat;

static ComponentFormat component_format(cgltf_component_type type) {
  static const ComponentFormat FORMATS[] = {
      [cgltf_component_type_r_8] = {.size = 1, .largest = INT8_MAX},
      [cgltf_component_type_r_8u] = {.size = 1, .is_unsigned_integer = true, .largest = UINT8_MAX},
      [cgltf_component_type_r_16] = {.size = 2, .largest = INT16_MAX},
      [cgltf_component_type_r_16u] = {.size = 2, .is_unsigned_integer = true, .largest = UINT16_MAX},
      [cgltf_component_type_r_32u] = {.size = 4, .is_unsigned_integer = true, .largest = (float)UINT32_MAX},
      [cgltf_component_type_r_32f] = {.size = 4},
  };
  return (int)type < COUNT_OF(FORMATS) ? FORMATS[type] : (ComponentFormat){0};
}

size_t camtex_gltf_element_size(const cgltf_accessor *accessor) {
  return component_format(accessor->component_type).size * cgltf_num_components(accessor->type);
}

// Byte by byte, since nothing in a file is sure to be aligned.
static uint32_t read_little_endian(const uint8_t *bytes, size_t size) {
  uint32_t value = 0;
  for (size_t i = 0; i < size; i++) value |= (uint32_t)bytes[i] << (8 * i);
  return value;
}

static float component_to_float(const cgltf_accessor *accessor, uint32_t bits) {
  float value;
  switch (accessor->component_type) {
  case cgltf_component_type_r_32f: memcpy(&value, &bits, sizeof value); return value;
  case cgltf_component_type_r_8: value = (int8_t)bits; break;
  case cgltf_component_type_r_16: value = (int16_t)bits; break;
  default: value = (float)bits; break;
  }
  if (!accessor->normalized) return value;

  // A signed type has one more negative value than positive ones, and glTF takes that as -1 too.
  return fmaxf(value / component_format(accessor->component_type).largest, -1);
}

// ---- Finding the elements

// Where evenly spaced elements lie in a buffer view, in bytes.
typedef struct ViewRange {
  const cgltf_buffer_view *view;
  size_t offset, count, stride, element_size;
} ViewRange;

// An accessor's bytes, all of which have been found to be in range.
typedef struct Elements {
  const uint8_t *dense; // NULL if the accessor has no buffer view, which means zeros
  const uint8_t *sparse_indices, *sparse_values;
} Elements;

// The first element, or NULL if they do not all lie in the view.
static const uint8_t *locate_range(Model *model, const cgltf_accessor *accessor, ViewRange range) {
  uint64_t length = range.count > 0 ? (uint64_t)(range.count - 1) * range.stride + range.element_size : 0;
  if (range.offset + length > range.view->size) {
    fail_accessor(model, accessor, "runs past the end of its buffer view");
    return NULL;
  }
  const uint8_t *bytes = camtex_gltf_view_bytes(model, range.view);
  return bytes ? bytes + range.offset : NULL;
}

static bool locate_dense(Model *model, const cgltf_accessor *accessor, Elements *elements) {
  ViewRange range = {.view = accessor->buffer_view,
                     .offset = accessor->offset,
                     .count = accessor->count,
                     .stride = accessor->stride,
                     .element_size = camtex_gltf_element_size(accessor)};
  if (range.stride < range.element_size) return fail_accessor(model, accessor, "is wider than its byteStride");

  elements->dense = locate_range(model, accessor, range);
  return elements->dense != NULL;
}

// The two arrays of a sparse accessor are tightly packed.
static const uint8_t *locate_sparse_array(Model *model, const cgltf_accessor *accessor, const cgltf_buffer_view *view,
                                          size_t offset, size_t element_size) {
  ViewRange range = {.view = view,
                     .offset = offset,
                     .count = accessor->sparse.count,
                     .stride = element_size,
                     .element_size = element_size};
  return locate_range(model, accessor, range);
}

// The element that the sparse value at `position` replaces.
static uint32_t sparse_index(const cgltf_accessor *accessor, const Elements *elements, size_t position) {
  size_t size = component_format(accessor->sparse.indices_component_type).size;
  return read_little_endian(elements->sparse_indices + position * size, size);
}

static bool locate_sparse(Model *model, const cgltf_accessor *accessor, Elements *elements) {
  const cgltf_accessor_sparse *sparse = &accessor->sparse;
  ComponentFormat index_format = component_format(sparse->indices_component_type);
  if (!index_format.is_unsigned_integer) return camtex_gltf_fail_accessor_type(model, accessor);

  elements->sparse_indices =
      locate_sparse_array(model, accessor, sparse->indices_buffer_view, sparse->indices_byte_offset, index_format.size);
  elements->sparse_values = locate_sparse_array(model, accessor, sparse->values_buffer_view, sparse->values_byte_offset,
                                                camtex_gltf_element_size(accessor));
  if (!elements->sparse_indices || !elements->sparse_values) return false;

  bool in_range = sparse->count <= accessor->count;
  for (size_t i = 0; in_range && i < sparse->count; i++)
    in_range = sparse_index(accessor, elements, i) < accessor->count;
  return in_range || fail_accessor(model, accessor, "has a sparse index out of range");
}

// ---- Unpacking

// What the components become. Both take four bytes.
typedef enum OutputType { OUTPUT_FLOAT, OUTPUT_UINT32 } OutputType;

typedef struct Output {
  OutputType type;
  int width; // components in an element
  void *components;
} Output;

// A MAT2 has four components as a VEC4 does, but its columns may have padding.
static bool has_width(const cgltf_accessor *accessor, int width) {
  return accessor->type != cgltf_type_invalid && accessor->type != cgltf_type_mat2 &&
         (int)cgltf_num_components(accessor->type) == width;
}

static void unpack_element(const cgltf_accessor *accessor, const uint8_t *element, const Output *output, size_t index) {
  assert(index < accessor->count);
  size_t size = component_format(accessor->component_type).size;
  for (int i = 0; i < output->width; i++) {
    uint32_t bits = read_little_endian(element + i * size, size);
    size_t at = index * output->width + i;
    if (output->type == OUTPUT_FLOAT) ((float *)output->components)[at] = component_to_float(accessor, bits);
    else ((uint32_t *)output->components)[at] = bits;
  }
}

// Everything is checked before any memory is taken, so that a wrong count is reported as that, and not as a limit.
static void *unpack(Model *model, const cgltf_accessor *accessor, int width, OutputType type) {
  ComponentFormat format = component_format(accessor->component_type);
  bool converts = type == OUTPUT_FLOAT ? format.size > 0 : format.is_unsigned_integer;
  if (!converts || !has_width(accessor, width)) {
    camtex_gltf_fail_accessor_type(model, accessor);
    return NULL;
  }
  Elements elements = {0};
  if (accessor->buffer_view && !locate_dense(model, accessor, &elements)) return NULL;
  if (accessor->is_sparse && !locate_sparse(model, accessor, &elements)) return NULL;

  Output output = {.type = type, .width = width};
  output.components = camtex_gltf_allocate(model, &model->pool, accessor->count, width * sizeof(uint32_t));
  if (!output.components) return NULL;

  if (elements.dense) {
    for (size_t i = 0; i < accessor->count; i++)
      unpack_element(accessor, elements.dense + i * accessor->stride, &output, i);
  }
  if (elements.sparse_values) {
    size_t element_size = camtex_gltf_element_size(accessor);
    for (size_t i = 0; i < accessor->sparse.count; i++)
      unpack_element(accessor, elements.sparse_values + i * element_size, &output,
                     sparse_index(accessor, &elements, i));
  }
  return output.components;
}

bool camtex_gltf_all_finite(const float *numbers, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (!isfinite(numbers[i])) return false;
  return true;
}

const float *camtex_gltf_read_floats(Model *model, const cgltf_accessor *accessor, int width, size_t count) {
  int index = accessor_index(model, accessor);
  if (accessor->count != count) {
    camtex_gltf_fail(model, "/accessors/%d has %zu elements, where %zu are needed", index, accessor->count, count);
    return NULL;
  }

  DecodedAccessor *decoded = as_decoded(accessor);
  const float **cached = decoded ? &decoded->floats : &model->accessor_floats[index];
  if (*cached && has_width(accessor, width)) return *cached;

  const float *floats = unpack(model, accessor, width, OUTPUT_FLOAT);
  if (!floats) return NULL;
  if (!camtex_gltf_all_finite(floats, count * width)) {
    fail_accessor(model, accessor, "holds a number that is not finite");
    return NULL;
  }
  *cached = floats;
  return floats;
}

const uint32_t *camtex_gltf_read_indices(Model *model, const cgltf_accessor *accessor, size_t vertex_count) {
  const uint32_t *indices = unpack(model, accessor, 1, OUTPUT_UINT32);
  if (!indices) return NULL;

  for (size_t i = 0; i < accessor->count; i++) {
    if (indices[i] < vertex_count) continue;
    camtex_gltf_fail(model, "/accessors/%d holds the index %u, but there are %zu vertices",
                     accessor_index(model, accessor), indices[i], vertex_count);
    return NULL;
  }
  return indices;
}
