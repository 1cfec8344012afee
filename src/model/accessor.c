// Accessors, read with every range checked.
#include "model/buffers.h"
#include "model/reader.h"

// For messages. NONE for the indices of a Draco primitive that has no accessor for them.
static int accessor_index(const Model *model, const cgltf_accessor *accessor) {
  const DracoAccessor *draco = as_draco_accessor(accessor);
  return draco ? draco->original : accessor - model->data->accessors;
}

static bool fail_accessor(Model *model, const cgltf_accessor *accessor, const char *fault) {
  return model_fail(model, "/accessors/%d %s", accessor_index(model, accessor), fault);
}

static size_t component_size(cgltf_component_type type) {
  return type >= cgltf_component_type_r_32u ? 4 : type >= cgltf_component_type_r_16 ? 2 : 1;
}

size_t element_size(const cgltf_accessor *accessor) {
  return component_size(accessor->component_type) * cgltf_num_components(accessor->type);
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

// Where an accessor's elements lie in a buffer view.
typedef struct Run {
  const cgltf_buffer_view *view;
  size_t offset, count, stride, element_size;
} Run;

// The first element. Sets the error, and returns NULL, if they do not all lie in the view.
static const uint8_t *locate(Model *model, const cgltf_accessor *accessor, Run run) {
  if (run.offset + (run.count ? (uint64_t)(run.count - 1) * run.stride + run.element_size : 0) > run.view->size) {
    fail_accessor(model, accessor, "runs past the end of its buffer view");
    return NULL;
  }
  const uint8_t *bytes = view_bytes(model, run.view);
  return bytes ? bytes + run.offset : NULL;
}

static void read_element(const cgltf_accessor *accessor, const uint8_t *from, int width, bool floats, Component *to) {
  size_t size = component_size(accessor->component_type);
  for (int i = 0; i < width; i++) {
    to[i].bits = read_bits(from + i * size, size);
    if (floats) to[i].number = to_float(accessor, to[i], size);
  }
}

static bool unpack_sparse(Model *model, const cgltf_accessor *accessor, int width, bool floats, Component *out) {
  const cgltf_accessor_sparse *sparse = &accessor->sparse;
  if (!is_unsigned(sparse->indices_component_type))
    return fail_accessor(model, accessor, "has the wrong type for its use");
  size_t size = component_size(accessor->component_type) * width, step = component_size(sparse->indices_component_type);
  const uint8_t *indices = locate(
      model, accessor, (Run){sparse->indices_buffer_view, sparse->indices_byte_offset, sparse->count, step, step});
  const uint8_t *values =
      locate(model, accessor, (Run){sparse->values_buffer_view, sparse->values_byte_offset, sparse->count, size, size});
  if (!indices || !values) return false;
  for (size_t i = 0; i < sparse->count; i++) {
    uint32_t index = read_bits(indices + i * step, step);
    if (index >= accessor->count || sparse->count > accessor->count)
      return fail_accessor(model, accessor, "has a sparse index out of range");
    if (out) read_element(accessor, values + i * size, width, floats, out + index * width);
  }
  return true;
}

// A MAT2 has four components as a VEC4 does, but its columns may have padding.
static bool has_width(const cgltf_accessor *accessor, int width) {
  return accessor->type && accessor->type != cgltf_type_mat2 && (int)cgltf_num_components(accessor->type) == width;
}

// With no `out`, only checks.
static bool unpack(Model *model, const cgltf_accessor *accessor, int width, bool floats, Component *out) {
  if (!has_width(accessor, width) || !(floats ? accessor->component_type : is_unsigned(accessor->component_type)))
    return fail_accessor(model, accessor, "has the wrong type for its use");
  if (accessor->buffer_view) {
    size_t size = component_size(accessor->component_type) * width;
    if (accessor->stride < size) return fail_accessor(model, accessor, "is wider than its byteStride");
    const uint8_t *from = locate(
        model, accessor, (Run){accessor->buffer_view, accessor->offset, accessor->count, accessor->stride, size});
    if (!from) return false;
    for (size_t i = 0; out && i < accessor->count; i++)
      read_element(accessor, from + i * accessor->stride, width, floats, out + i * width);
  }
  return !accessor->is_sparse || unpack_sparse(model, accessor, width, floats, out);
}

static void *unpack_new(Model *model, const cgltf_accessor *accessor, int width, bool floats) {
  if (!unpack(model, accessor, width, floats, NULL)) return NULL;
  Component *out = model_alloc(model, &model->pool, accessor->count, width * sizeof *out);
  return out && unpack(model, accessor, width, floats, out) ? out : NULL;
}

const float *view_floats(Model *model, const cgltf_accessor *accessor, int width, size_t count) {
  int index = accessor_index(model, accessor);
  DracoAccessor *draco = as_draco_accessor(accessor);
  const float **kept = draco ? &draco->floats : &model->accessors[index];
  if (accessor->count != count) {
    model_fail(model, "/accessors/%d has %d elements, where %d are needed", index, (int)accessor->count, (int)count);
    return NULL;
  }
  if (*kept && has_width(accessor, width)) return *kept;
  float *floats = unpack_new(model, accessor, width, true);
  if (floats && !copy_floats(floats, floats, count * width, MIRROR_NONE)) {
    fail_accessor(model, accessor, "holds a number that is not finite");
    return NULL;
  }
  return *kept = floats;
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
    model_fail(model, "/accessors/%d holds the index %f, but there are %d vertices", accessor_index(model, accessor),
               (double)indices[i], (int)vertex_count);
    return NULL;
  }
  return indices;
}
