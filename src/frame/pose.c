#include "frame/pose.h"

#include "frame/animation.h"

#include <string.h>

static bool is_zero(const float v[3]) { return v[0] == 0 && v[1] == 0 && v[2] == 0; }

bool transform_moves(const Transform *transform) {
  return transform->animation || !is_zero(transform->velocity) || !is_zero(transform->angular_velocity);
}

typedef double Double2 __attribute__((vector_size(16)));

typedef struct Double4 {
  Double2 low, high;
} Double4;

INLINE Double2 widen(Float4 v) { return __builtin_convertvector(__builtin_shufflevector(v, v, 0, 1), Double2); }

INLINE Float4 narrow(Double2 low, Double2 high) {
  const Double2 zero = {0};
  return SHUFFLE(__builtin_convertvector(__builtin_shufflevector(low, zero, 0, 1, 2, 3), Float4),
                 __builtin_convertvector(__builtin_shufflevector(high, zero, 0, 1, 2, 3), Float4), 0, 1, 4, 5);
}

INLINE Double4 at_time(Float4 base, Float4 rate, double time) {
  return (Double4){widen(base) + widen(rate) * time,
                   widen(SHUFFLE(base, base, 2, 3, 2, 3)) + widen(SHUFFLE(rate, rate, 2, 3, 2, 3)) * time};
}

#define ALL(x)                                                                                                         \
  { x, x, x, x }

// Volatile, so that they are loaded: V8 builds a vector constant in three instructions, each time round a loop.
static const volatile struct {
  Double2 quarters, degrees, whole;
  Float4 radians, sin[4], cos[5];
} series = {
    {1.0 / 90, 1.0 / 90},
    {90, 90},
    {0x1.8p52, 0x1.8p52}, // adding it rounds to an integer, held in the low bits
    ALL(GLM_PIf / 180),
    // Taylor's series: within 45 degrees the next terms are below float precision.
    {ALL(-1.F / 6), ALL(1.F / 120), ALL(-1.F / 5040), ALL(1.F / 362880)},
    {ALL(1), ALL(-1.F / 2), ALL(1.F / 24), ALL(-1.F / 720), ALL(1.F / 40320)},
};

// Whole quarter turns are taken out in double precision, so right angles are exact and a long run loses nothing.
INLINE void sin_cos(Double4 degrees, Float4 *sin, Float4 *cos) {
  Double2 quarters = series.quarters, quarter = series.degrees, whole = series.whole;
  Double2 low = degrees.low * quarters + whole, high = degrees.high * quarters + whole;
  Float4 x = narrow(degrees.low - (low - whole) * quarter, degrees.high - (high - whole) * quarter) * series.radians;
  Float4 xx = x * x, xxxx = xx * xx;
  Float4 s = x + x * xx * (series.sin[0] + xx * series.sin[1] + xxxx * (series.sin[2] + xx * series.sin[3]));
  Float4 c = series.cos[0] + (xx * series.cos[1] + xxxx * (series.cos[2] + xx * series.cos[3] + xxxx * series.cos[4]));
  typedef uint32_t Bits4 __attribute__((vector_size(16)));
  Bits4 quadrant = (Bits4)SHUFFLE(low, high, 0, 2, 4, 6), odd = quadrant << 31, half = quadrant >> 1 << 31;
  Bits4 swap = ((Bits4)s ^ (Bits4)c) & (Bits4)((Int4)odd >> 31);
  *sin = (Float4)((Bits4)s ^ half ^ swap);
  *cos = (Float4)((Bits4)c ^ half ^ odd ^ swap);
}

// A copy with its keyframes applied, and with Euler angles if it spins.
static __attribute__((noinline)) void resolve(Transform *out, const Transform *transform, double time) {
  *out = *transform;
  const Animation *animation = transform->animation;
  if (animation) {
    time = animation_time(animation, time);
    track_sample(&animation->position, time, out->position);
    track_sample(&animation->scale, time, out->scale);
    if (animation->rotation.count) {
      track_sample_rotation(&animation->rotation, time, out->rotation);
      out->quaternion = animation->rotation.width == 4;
    }
  }
  if (out->quaternion && !is_zero(out->angular_velocity)) {
    quaternion_to_euler(out->rotation);
    out->quaternion = false;
  }
}

static __attribute__((noinline)) void set_quaternion(Matrix *out, const float *rotation) {
  versor aligned;
  memcpy(aligned, rotation, sizeof aligned);
  glm_quat_mat4(aligned, out->m);
}

// Each array of a Transform has something after it, which makes a fourth lane of no use.
INLINE Float4 load4(const float *values) {
  Float4 v;
  memcpy(&v, values, sizeof v);
  return v;
}

// Not inlined, so that the download holds it once.
__attribute__((noinline)) void pose_objects(Matrix *world, const Object *objects, const int *indices, int count,
                                            double time) {
  for (int i = 0; i < count; i++) {
    const Object *object = &objects[indices[i]];
    const Transform *transform = &object->transform;
    Matrix *out = &world[indices[i]];
    Transform resolved;
    if (transform->animation || transform->quaternion) {
      resolve(&resolved, transform, time);
      transform = &resolved;
    }
    Float4 x, y, z;
    if (transform->quaternion) {
      set_quaternion(out, transform->rotation);
      x = out->column[0], y = out->column[1], z = out->column[2];
    } else {
      Float4 s, c;
      const Float4 zero = {0}, above = {0, 1, 0, 0};
      sin_cos(at_time(load4(transform->rotation), load4(transform->angular_velocity), time), &s, &c);
      Float4 right = SHUFFLE(SHUFFLE(c, -s, 0, 4, 1, 5), zero, 2, 4, 3, 4),
             ahead = SHUFFLE(SHUFFLE(s, c, 0, 4, 1, 5), zero, 2, 4, 3, 4);
      Float4 up = above * c[0] + ahead * s[0];
      x = right * c[2] + up * s[2];
      y = up * c[2] - right * s[2];
      z = ahead * c[0] - above * s[0];
    }
    Double4 place = at_time(load4(transform->position), load4(transform->velocity), time);
    Float4 position = SHUFFLE(narrow(place.low, place.high), splat(1), 0, 1, 2, 7);
    *out = (Matrix){{x * transform->scale[0], y * transform->scale[1], z * transform->scale[2], position}};
    if (object->parent != NONE) matrix_multiply(out, &world[object->parent], out);
  }
}

void pose_local(Matrix *out, const Transform *transform, double time) {
  pose_objects(out, &(Object){.transform = *transform, .parent = NONE}, &(int){0}, 1, time);
}
