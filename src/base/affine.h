// Points and affine transforms in double precision, which cglm lacks.
//
// Whatever has a position in the world is held in these types until it has been made relative to a camera. Floats would
// not do: at the Earth's radius, one float is half a metre from the next.
#ifndef CAMTEX_BASE_AFFINE_H
#define CAMTEX_BASE_AFFINE_H

#include <math.h>
#include <stdbool.h>

// ---- Vectors

typedef struct Double3 {
  double x, y, z;
} Double3;

static inline Double3 double3_from(const double v[3]) { return (Double3){v[0], v[1], v[2]}; }
static inline Double3 double3_from_floats(const float v[3]) { return (Double3){v[0], v[1], v[2]}; }

static inline void double3_store(double out[3], Double3 v) {
  out[0] = v.x;
  out[1] = v.y;
  out[2] = v.z;
}

static inline Double3 double3_add(Double3 a, Double3 b) { return (Double3){a.x + b.x, a.y + b.y, a.z + b.z}; }
static inline Double3 double3_sub(Double3 a, Double3 b) { return (Double3){a.x - b.x, a.y - b.y, a.z - b.z}; }
static inline Double3 double3_negate(Double3 v) { return (Double3){-v.x, -v.y, -v.z}; }
static inline Double3 double3_scale(Double3 v, double s) { return (Double3){v.x * s, v.y * s, v.z * s}; }
static inline double double3_dot(Double3 a, Double3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline double double3_length(Double3 v) { return sqrt(double3_dot(v, v)); }
static inline bool double3_is_zero(Double3 v) { return v.x == 0 && v.y == 0 && v.z == 0; }

// Returns a + b * s.
static inline Double3 double3_add_scaled(Double3 a, Double3 b, double s) { return double3_add(a, double3_scale(b, s)); }

static inline Double3 double3_lerp(Double3 from, Double3 to, double t) {
  return double3_add_scaled(from, double3_sub(to, from), t);
}

static inline Double3 double3_cross(Double3 a, Double3 b) {
  return (Double3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

// Scales a vector to unit length. The zero vector is returned as it is.
static inline Double3 double3_normalize(Double3 v) {
  double length = double3_length(v);
  return length > 0 ? (Double3){v.x / length, v.y / length, v.z / length} : v;
}

// Scales a vector of any dimension to unit length, in place. Returns false, and changes nothing, if it is zero.
bool camtex_doubles_normalize(double *values, int count);

// Scales a quaternion (x, y, z, w) to unit length, in place. Four zeros become the identity.
void camtex_quaternion_normalize(double quaternion[4]);

// ---- Transforms

// Maps the point p to axis[0] * p.x + axis[1] * p.y + axis[2] * p.z + origin.
typedef struct Affine {
  Double3 axis[3], origin;
} Affine;

extern const Affine camtex_affine_identity;

// Reads a column-major 4 x 4 matrix. Its last row is taken to be 0, 0, 0, 1.
Affine camtex_affine_from_floats(const float matrix[16]);

// The transform that only moves points, by `offset`.
Affine camtex_affine_translation(Double3 offset);

// Transforms a direction, to which the translation does not apply.
static inline Double3 affine_transform_vector(const Affine *m, Double3 v) {
  Double3 sum = double3_scale(m->axis[0], v.x);
  sum = double3_add_scaled(sum, m->axis[1], v.y);
  return double3_add_scaled(sum, m->axis[2], v.z);
}

static inline Double3 affine_transform_point(const Affine *m, Double3 p) {
  return double3_add(affine_transform_vector(m, p), m->origin);
}

// The difference of two transforms. It maps a point to how far that point moves when `before` becomes `now`.
static inline Affine affine_difference(const Affine *now, const Affine *before) {
  return (Affine){
      .axis = {double3_sub(now->axis[0], before->axis[0]), double3_sub(now->axis[1], before->axis[1]),
               double3_sub(now->axis[2], before->axis[2])},
      .origin = double3_sub(now->origin, before->origin),
  };
}

// Negative for a transform that mirrors. Zero for a singular one, such as a scale of 0 along an axis.
static inline double affine_determinant(const Affine *m) {
  return double3_dot(m->axis[0], double3_cross(m->axis[1], m->axis[2]));
}

// The transform that applies `inner`, then `outer`.
Affine camtex_affine_multiply(const Affine *outer, const Affine *inner);

// The normal matrix: the inverse transpose of the axes, with no translation. A singular transform has no inverse, so it
// gives its cofactors, which still map normals to the normal of the flattened shape.
Affine camtex_affine_normal_matrix(const Affine *m);

// The direction that `m` maps to `v`. All three components are NaN if `m` is singular.
Double3 camtex_affine_inverse_vector(const Affine *m, Double3 v);

#endif
