// Accessors, read with every range checked.
#include "scene/gltf/reader.h"

static bool fail_accessor(Model *model, const cgltf_accessor *accessor, const char *fault) {
  return model_fail(model, "/accessors/%d %s", (int)(accessor - model->data->accessors), fault);
}

static size_t component_size(cgltf_component_type type) {
  return type >= cgltf_component_type_r_32u ? 4 : type >= cgltf_component_type_r_16 ? 2 : 1;
}

static bool is_unsigned(cgltf_component_type type) {
  return type == cgltf_component_type_r_8u || type == cgltf_component_type_r_16u || type == cgltf_component_type_r_32u;
}

// Nothing in a file is sure to be aligned.
static uint32_t read_bits(const uint8_t *at, size_t size) {
  uint32_t bits = 0;
  while (size--) bits = bits << 8 | at[size];
  return bits;
}

// One of a run of floats, or of indices.
typedef union Component {
  uint32_t bits;
  float number;
} Component;

static float to_float(const cgltf_accessor *accessor, Component raw, size_t size) {
  if (accessor->component_type == cgltf_component_type_r_32f) return raw.number;
  float value = raw.bits, most = UINT32_MAX >> (32 - 8 * size);
  if (!is_unsigned(accessor->component_type)) {
    if (value > most / 2) value -= most + 1;
    most = (most - 1) / 2;
  }
  if (!accessor->normalized) return value;
  return value < -most ? -1 : value / most;
}

// The first of `count` elements, or NULL if they do not all lie in the view.
static const uint8_t *locate(const cgltf_buffer_view *view, size_t offset, size_t count, size_t stride, size_t size) {
  if (offset + (count ? (uint64_t)(count - 1) * stride + size : 0) > view->size) return NULL;
  return (const uint8_t *)view->buffer->data + view->offset + offset;
}

static void read_element(const cgltf_accessor *accessor, const uint8_t *from, int width, bool floats, Component *to) {
  size_t size = component_size(accessor->component_type);
  for (int i = 0; i < width; i++) {
    to[i].bits = read_bits(from + i * size, size);
    if (floats) to[i].number = to_float(accessor, to[i], size);
  }
}

// Returns the fault, or NULL.
static const char *unpack_into(Component *out, const cgltf_accessor *accessor, int width, bool floats) {
  static const char OUTSIDE[] = "runs past the end of its buffer view";
  size_t size = component_size(accessor->component_type) * width;
  if (accessor->buffer_view) {
    if (accessor->stride < size) return "is wider than its byteStride";
    const uint8_t *from = locate(accessor->buffer_view, accessor->offset, accessor->count, accessor->stride, size);
    if (!from) return OUTSIDE;
    for (size_t i = 0; out && i < accessor->count; i++)
      read_element(accessor, from + i * accessor->stride, width, floats, out + i * width);
  }
  if (!accessor->is_sparse) return NULL;
  const cgltf_accessor_sparse *sparse = &accessor->sparse;
  if (!is_unsigned(sparse->indices_component_type)) return "has the wrong type for its use";
  size_t step = component_size(sparse->indices_component_type);
  const uint8_t *indices = locate(sparse->indices_buffer_view, sparse->indices_byte_offset, sparse->count, step, step);
  const uint8_t *values = locate(sparse->values_buffer_view, sparse->values_byte_offset, sparse->count, size, size);
  if (!indices || !values) return OUTSIDE;
  for (size_t i = 0; i < sparse->count; i++) {
    uint32_t index = read_bits(indices + i * step, step);
    if (index >= accessor->count || sparse->count > accessor->count) return "has a sparse index out of range";
    if (out) read_element(accessor, values + i * size, width, floats, out + index * width);
  }
  return NULL;
}

// With no `out`, only checks.
static bool unpack(Model *model, const cgltf_accessor *accessor, int width, bool floats, Component *out) {
  // MAT2 and MAT3, whose columns may have padding, are parsed as no type.
  bool typed = accessor->type && (int)cgltf_num_components(accessor->type) == width &&
               (floats ? accessor->component_type : is_unsigned(accessor->component_type));
  const char *fault = typed ? unpack_into(out, accessor, width, floats) : "has the wrong type for its use";
  return !fault || fail_accessor(model, accessor, fault);
}

static void *unpack_new(Model *model, const cgltf_accessor *accessor, int width, bool floats) {
  if (!unpack(model, accessor, width, floats, NULL)) return NULL;
  Component *out = model_alloc(model, &model->pool, accessor->count, width * sizeof *out);
  return out && unpack(model, accessor, width, floats, out) ? out : NULL;
}

const float *view_floats(Model *model, const cgltf_accessor *accessor, int width, size_t count) {
  int index = accessor - model->data->accessors;
  if (accessor->count != count) {
    model_fail(model, "/accessors/%d has %d elements, where %d are needed", index, (int)accessor->count, (int)count);
    return NULL;
  }
  if (model->accessors[index] && (int)cgltf_num_components(accessor->type) == width) return model->accessors[index];
  float *floats = unpack_new(model, accessor, width, true);
  if (floats && !copy_floats(floats, floats, count * width, MIRROR_NONE)) {
    fail_accessor(model, accessor, "holds a number that is not finite");
    return NULL;
  }
  return model->accessors[index] = floats;
}

float *read_floats(Model *model, const cgltf_accessor *accessor, int width, int mirror, const Selection *selection) {
  const float *from = view_floats(model, accessor, width, selection->total);
  float *to = from ? model_alloc(model, &model->scene->pool, selection->count, width * sizeof *to) : NULL;
  for (size_t i = 0; to && i < selection->count; i++)
    copy_floats(to + i * width, from + (selection->order ? selection->order[i] : i) * width, width, mirror);
  return to;
}

uint32_t *read_indices(Model *model, const cgltf_accessor *accessor, size_t vertex_count) {
  uint32_t *indices = unpack_new(model, accessor, 1, false);
  for (size_t i = 0; indices && i < accessor->count; i++) {
    if (indices[i] < vertex_count) continue;
    model_fail(model, "/accessors/%d holds the index %f, but there are %d vertices",
               (int)(accessor - model->data->accessors), (double)indices[i], (int)vertex_count);
    return NULL;
  }
  return indices;
}
