// Float vectors and matrices are cglm's vec3s, vec4s and mat4s. This header converts to them from arrays and doubles.
//
// Two things about cglm matter here. In version 0.9.6, its normalize functions return zero for any vector shorter
// than FLT_EPSILON, so they are of no use for scenes at a small scale. And glm_min and glm_max return their second
// argument if either is NaN, so `least = glm_min(value, least)` skips a NaN value.
#ifndef CAMTEX_BASE_VECTOR_H
#define CAMTEX_BASE_VECTOR_H

#include "base/affine.h"

#include <cglm/struct.h>

static inline vec3s vec3s_load(const float v[3]) { return (vec3s){{v[0], v[1], v[2]}}; }

static inline void vec3s_store(float out[3], vec3s v) {
  out[0] = v.x;
  out[1] = v.y;
  out[2] = v.z;
}

static inline vec3s vec3s_from_double3(Double3 v) { return (vec3s){{(float)v.x, (float)v.y, (float)v.z}}; }
static inline Double3 double3_from_vec3s(vec3s v) { return (Double3){v.x, v.y, v.z}; }

// Rounds a transform to floats, giving positions relative to `origin`. The subtraction comes first, so the result is
// precise near that point however far it is from the world's origin.
static inline mat4s mat4s_from_affine(const Affine *m, Double3 origin) {
  return (mat4s){.col = {
                     glms_vec4(vec3s_from_double3(m->axis[0]), 0),
                     glms_vec4(vec3s_from_double3(m->axis[1]), 0),
                     glms_vec4(vec3s_from_double3(m->axis[2]), 0),
                     glms_vec4(vec3s_from_double3(double3_sub(m->origin, origin)), 1),
                 }};
}

// glms_mat4_mul, which cglm would write out again at every call.
mat4s camtex_mat4s_multiply(mat4s outer, mat4s inner);

#endif
