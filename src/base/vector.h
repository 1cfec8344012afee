// Four-lane vectors for the loops that run once an object or vertex. They compile to wasm SIMD.
#ifndef CAMTEX_BASE_VECTOR_H
#define CAMTEX_BASE_VECTOR_H

#include "base/affine.h"

#include <cglm/cglm.h>
#include <stdint.h>

typedef float Float4 __attribute__((vector_size(16)));
typedef int32_t Int4 __attribute__((vector_size(16))); // also a comparison's result: 0 or -1

// Columns: three axes and a translation. The same memory serves cglm.
typedef union Matrix {
  Float4 column[4];
  mat4 m;
} Matrix;

typedef struct Box {
  Float4 center, extent;
} Box;

// Four lanes out of the eight of a and b. The optimiser cannot see into the intrinsic: it would turn a lane that is not
// used into a shuffle of bytes, which engines run many times more slowly.
#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#define SHUFFLE(a, b, x, y, z, w) ((Float4)wasm_i32x4_shuffle(a, b, x, y, z, w))
#else
#define SHUFFLE(a, b, ...) __builtin_shufflevector((Float4)(a), (Float4)(b), __VA_ARGS__)
#endif

extern const Matrix identity_matrix;

INLINE Float4 splat(float value) { return (Float4){value, value, value, value}; }
INLINE Float4 load3(const float *v) { return (Float4){v[0], v[1], v[2], 0}; }

INLINE Float4 to_float4(Double3 v) { return (Float4){(float)v.x, (float)v.y, (float)v.z, 0}; }
INLINE Double3 to_double3(Float4 v) { return (Double3){v[0], v[1], v[2]}; }

// The transform in floats, giving positions relative to `eye`.
INLINE Matrix relative_matrix(const Affine *m, Double3 eye) {
  Matrix out = {
      {to_float4(m->axis[0]), to_float4(m->axis[1]), to_float4(m->axis[2]), to_float4(double3_sub(m->origin, eye))}};
  out.m[3][3] = 1;
  return out;
}

INLINE void store3(float *out, Float4 v) {
  out[0] = v[0];
  out[1] = v[1];
  out[2] = v[2];
}

INLINE Float4 choose(Int4 mask, Float4 yes, Float4 no) { return (Float4)((mask & (Int4)yes) | (~mask & (Int4)no)); }

// Bit i is set if lane i of a comparison is.
INLINE int lane_bits(Int4 mask) {
#ifdef __wasm_simd128__
  return (int)__builtin_wasm_bitmask_i32x4(mask);
#else
  return (mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8);
#endif
}

INLINE bool any(Int4 mask) { return lane_bits(mask) != 0; }

INLINE float min1(float a, float b) { return b < a ? b : a; }
INLINE float max1(float a, float b) { return a < b ? b : a; }
INLINE Float4 min4(Float4 a, Float4 b) { return choose(b < a, b, a); }
INLINE Float4 max4(Float4 a, Float4 b) { return choose(a < b, b, a); }
INLINE Float4 abs4(Float4 v) { return (Float4)((Int4)v & INT32_MAX); }

INLINE float dot3(Float4 a, Float4 b) {
  Float4 product = a * b;
  return product[0] + product[1] + product[2];
}

INLINE float length3(Float4 v) { return sqrtf(dot3(v, v)); }

// Zero stays zero.
INLINE Float4 unit3(Float4 v) {
  float length = length3(v);
  return length > 0 ? v / length : v;
}

INLINE Float4 cross3(Float4 a, Float4 b) {
  Float4 turned = a * SHUFFLE(b, b, 1, 2, 0, 3) - SHUFFLE(a, a, 1, 2, 0, 3) * b;
  return SHUFFLE(turned, turned, 1, 2, 0, 3);
}

INLINE Float4 transform_vector(const Matrix *m, Float4 v) {
  return m->column[0] * v[0] + m->column[1] * v[1] + m->column[2] * v[2];
}

INLINE Float4 transform_point(const Matrix *m, Float4 p) { return transform_vector(m, p) + m->column[3]; }

// The box around the transformed box.
INLINE Box transform_box(const Matrix *m, const Box *box) {
  Float4 e = box->extent;
  return (Box){transform_point(m, box->center),
               abs4(m->column[0]) * e[0] + abs4(m->column[1]) * e[1] + abs4(m->column[2]) * e[2]};
}

// Grows into a Box.
typedef struct Bounds {
  Float4 low, high;
} Bounds;

INLINE Bounds no_bounds(void) { return (Bounds){splat(FLT_MAX), splat(-FLT_MAX)}; }

INLINE void bounds_add(Bounds *bounds, Float4 center, Float4 extent) {
  bounds->low = min4(bounds->low, center - extent);
  bounds->high = max4(bounds->high, center + extent);
}

// The extent allows for the rounding of the centre. Bounds of nothing give a negative one.
INLINE Box bounds_box(const Bounds *bounds) {
  Float4 center = bounds->high * 0.5F + bounds->low * 0.5F;
  return (Box){center, max4(bounds->high - center, center - bounds->low)};
}

// out = a * b, where b is affine. `out` may be either of them.
void matrix_multiply(Matrix *out, const Matrix *a, const Matrix *b);

#endif
