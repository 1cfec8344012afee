// Four-lane vectors, in which uniforms are gathered.
#ifndef CAMTEX_GPU_FLOAT4_H
#define CAMTEX_GPU_FLOAT4_H

#include "base/vector.h"

typedef float Float4 __attribute__((vector_size(16)));

// The same memory, as columns and as cglm's matrix.
typedef union Matrix {
  Float4 column[4];
  mat4s s;
} Matrix;

static inline Float4 splat(float value) { return (Float4){value, value, value, value}; }
static inline Float4 load3(const float *v) { return (Float4){v[0], v[1], v[2], 0}; }
static inline Float4 to_float4(Double3 v) { return (Float4){(float)v.x, (float)v.y, (float)v.z, 0}; }
static inline void store3(float *out, Float4 v) { vec3s_store(out, (vec3s){{v[0], v[1], v[2]}}); }
static inline float min1(float a, float b) { return glm_min(b, a); }
static inline float max1(float a, float b) { return glm_max(b, a); }

static inline Float4 min4(Float4 a, Float4 b) {
  return (Float4){min1(a[0], b[0]), min1(a[1], b[1]), min1(a[2], b[2]), min1(a[3], b[3])};
}

static inline Float4 transform_vector(const Matrix *m, Float4 v) {
  return m->column[0] * v[0] + m->column[1] * v[1] + m->column[2] * v[2];
}

#endif
