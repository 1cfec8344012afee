// Makes and compares types, and knows the names of the built-in ones.
#ifndef CAMTEX_SHADER_FRONT_TYPES_H
#define CAMTEX_SHADER_FRONT_TYPES_H

#include "shader/front/state.h"

enum { MAX_ARRAY_ELEMENTS = 4096, MAX_TYPE_COMPONENTS = 1 << 16, MAX_TYPE_DEPTH = 16 };

extern const Type camtex_void_type, camtex_texture_type, camtex_flat_texture_type, camtex_sampler_state_type;

const Type *camtex_numeric_type(Front *front, Scalar scalar, int count, int size);

static inline const Type *vector_type(Front *front, Scalar scalar, int size) {
  return camtex_numeric_type(front, scalar, 1, size);
}

static inline const Type *scalar_type(Front *front, Scalar scalar) { return vector_type(front, scalar, 1); }

// A numeric type of the same shape as `shape`.
static inline const Type *type_with_scalar(Front *front, const Type *shape, Scalar scalar) {
  return camtex_numeric_type(front, scalar, shape->count, shape->size);
}

// A `count` of 0 stands for [], until an initialiser gives the length.
const Type *camtex_array_type(Front *front, const Type *element, int count, const Location *at);

// Refuses an array or struct that is past the limits, and a matrix that GLSL does not have.
void camtex_check_type(Front *front, const Type *type, const Location *at);

// The type that a name stands for in the present scope, or NULL.
const Type *camtex_type_named(Front *front, const Name *name);

// What indexing gives, or NULL if the type cannot be indexed. `*length` gets the number of valid indices.
const Type *camtex_indexed_type(Front *front, const Type *type, int *length);

bool camtex_types_equal(const Type *a, const Type *b);
// Whether they are one type in the emitted GLSL, where a half is a float.
bool camtex_types_alike(const Type *a, const Type *b);

#endif
