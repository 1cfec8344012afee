// Points and affine transforms in double precision, which cglm lacks. Whatever has a place in the world is held in
// these until it is made relative to a camera: a float has steps of half a metre at the Earth's radius.
#ifndef CAMTEX_BASE_AFFINE_H
#define CAMTEX_BASE_AFFINE_H

#include "base/inline.h"

#include <math.h>
#include <stdbool.h>

typedef struct Double3 {
  double x, y, z;
} Double3;

// Takes p to axis[0] * p.x + axis[1] * p.y + axis[2] * p.z + origin.
typedef struct Affine {
  Double3 axis[3], origin;
} Affine;

extern const Affine affine_identity;

INLINE Double3 double3_from(const double v[3]) { return (Double3){v[0], v[1], v[2]}; }
INLINE Double3 double3_from_floats(const float v[3]) { return (Double3){v[0], v[1], v[2]}; }
INLINE Double3 double3_add(Double3 a, Double3 b) { return (Double3){a.x + b.x, a.y + b.y, a.z + b.z}; }
INLINE Double3 double3_sub(Double3 a, Double3 b) { return (Double3){a.x - b.x, a.y - b.y, a.z - b.z}; }
INLINE Double3 double3_scale(Double3 v, double s) { return (Double3){v.x * s, v.y * s, v.z * s}; }
INLINE double double3_dot(Double3 a, Double3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
INLINE double double3_length(Double3 v) { return sqrt(double3_dot(v, v)); }
INLINE bool double3_is_zero(Double3 v) { return v.x == 0 && v.y == 0 && v.z == 0; }

INLINE void double3_store(double out[3], Double3 v) {
  out[0] = v.x;
  out[1] = v.y;
  out[2] = v.z;
}

// a + b * s
INLINE Double3 double3_add_scaled(Double3 a, Double3 b, double s) { return double3_add(a, double3_scale(b, s)); }

INLINE Double3 double3_cross(Double3 a, Double3 b) {
  return (Double3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// Zero stays zero.
INLINE Double3 double3_unit(Double3 v) {
  double length = double3_length(v);
  return length > 0 ? (Double3){v.x / length, v.y / length, v.z / length} : v;
}

INLINE Double3 affine_vector(const Affine *m, Double3 v) {
  return double3_add_scaled(double3_add_scaled(double3_scale(m->axis[0], v.x), m->axis[1], v.y), m->axis[2], v.z);
}

INLINE Double3 affine_point(const Affine *m, Double3 p) { return double3_add(affine_vector(m, p), m->origin); }

// Takes a point to how far it moves when `before` becomes `now`.
INLINE Affine affine_difference(const Affine *now, const Affine *before) {
  return (Affine){{double3_sub(now->axis[0], before->axis[0]), double3_sub(now->axis[1], before->axis[1]),
                   double3_sub(now->axis[2], before->axis[2])},
                  double3_sub(now->origin, before->origin)};
}

// Negative for a transform that mirrors, and 0 for one that flattens.
INLINE double affine_determinant(const Affine *m) {
  return double3_dot(m->axis[0], double3_cross(m->axis[1], m->axis[2]));
}

// The transform that applies `inner`, then `outer`.
Affine affine_multiply(const Affine *outer, const Affine *inner);

// The transform for normals: the inverse transpose of the axes, with no translation. A flattening transform has no
// inverse and gives its cofactors, which still point along the flat side's normal.
Affine affine_for_normals(const Affine *m);

// The vector that `m` takes to `v`. Not finite if `m` flattens.
Double3 affine_inverse_vector(const Affine *m, Double3 v);

// To unit length; false if they are all zero.
bool make_unit(double *values, int count);

// To unit length. Zeros become no rotation.
void normalize_quaternion(double quaternion[4]);

// From 16 floats, column by column, whose last row is taken as 0, 0, 0, 1.
Affine affine_from_floats(const float matrix[16]);

#endif
