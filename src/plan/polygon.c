#include "plan/polygon.h"

#include <assert.h>

// Negative outside. Each is linear in the point, but they have different units.
INLINE double plane_distance(const Volume *volume, int plane, Double3 projected) {
  double edge = volume->orthographic ? volume->side : volume->side * projected.z;
  switch (plane) {
  case PLANE_NEAR: return projected.z - volume->near;
  case PLANE_FAR: return volume->far - projected.z;
  case PLANE_LEFT: return edge + projected.x;
  case PLANE_RIGHT: return edge - projected.x;
  case PLANE_BOTTOM: return edge + projected.y;
  default: return edge - projected.y;
  }
}

int volume_outcode(const Volume *volume, Double3 projected) {
  int code = 0;
  for (int plane = 0; plane < PLANE_COUNT; plane++) code |= (plane_distance(volume, plane, projected) < 0) << plane;
  return code;
}

static Double3 blend(Double3 from, Double3 to, double t) { return double3_add_scaled(from, double3_sub(to, from), t); }

// Always measured from the inner end, so that the result is the same whichever way round the edge is walked.
static PolygonVertex crossing(const PolygonVertex *inner, const PolygonVertex *outer, double inner_distance,
                              double outer_distance) {
  double t = inner_distance / (inner_distance - outer_distance);
  return (PolygonVertex){blend(inner->projected, outer->projected, t), blend(inner->position, outer->position, t),
                         blend(inner->weights, outer->weights, t), NONE};
}

// One step of Sutherland and Hodgman's algorithm.
static void clip_to_plane(Polygon *out, const Polygon *in, const Volume *volume, int plane) {
  out->count = 0;
  for (int i = 0; i < in->count; i++) {
    const PolygonVertex *from = &in->vertices[i], *to = &in->vertices[(i + 1) % in->count];
    double from_distance = plane_distance(volume, plane, from->projected);
    double to_distance = plane_distance(volume, plane, to->projected);
    if (from_distance >= 0) out->vertices[out->count++] = *from;
    if (from_distance > 0 && to_distance < 0) {
      out->vertices[out->count++] = crossing(from, to, from_distance, to_distance);
    } else if (from_distance < 0 && to_distance > 0) {
      out->vertices[out->count++] = crossing(to, from, to_distance, from_distance);
    }
  }
  assert(out->count <= in->count + in->count / 2);
}

void polygon_clip(Polygon *polygon, const Volume *volume) {
  _Static_assert(PLANE_COUNT % 2 == 0, "the planes are taken in pairs");
  assert(polygon->count == 3);
  Polygon between;
  for (int plane = 0; plane < PLANE_COUNT; plane += 2) {
    clip_to_plane(&between, polygon, volume, plane);
    clip_to_plane(polygon, &between, volume, plane + 1);
  }
}
