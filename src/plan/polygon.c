#include "plan/polygon.h"

#include "scene/scene.h"

#include <assert.h>

// Negative outside the plane. Each is linear in the point, but their units differ.
static inline double plane_distance(const ViewVolume *volume, ClipPlane plane, Double3 projected) {
  double eye_depth = projected.z;
  double half_width = volume->orthographic ? volume->side : volume->side * eye_depth;
  switch (plane) {
  case PLANE_NEAR: return eye_depth - volume->near;
  case PLANE_FAR: return volume->far - eye_depth;
  case PLANE_LEFT: return half_width + projected.x;
  case PLANE_RIGHT: return half_width - projected.x;
  case PLANE_BOTTOM: return half_width + projected.y;
  default: assert(plane == PLANE_TOP); return half_width - projected.y;
  }
}

int camtex_polygon_outcode(const ViewVolume *volume, Double3 projected) {
  int outcode = 0;
  for (int plane = 0; plane < PLANE_COUNT; plane++) {
    if (plane_distance(volume, plane, projected) < 0) outcode |= 1 << plane;
  }
  return outcode;
}

// Where an edge crosses a plane. It is always measured from the end that is inside, so the rounding is the same for the
// two triangles that share the edge, although they go along it in opposite directions.
static PolygonVertex intersect(const PolygonVertex *inside, const PolygonVertex *outside, double inside_distance,
                               double outside_distance) {
  assert(inside_distance > 0 && outside_distance < 0);
  double t = inside_distance / (inside_distance - outside_distance);
  return (PolygonVertex){
      .projected = double3_lerp(inside->projected, outside->projected, t),
      .position = double3_lerp(inside->position, outside->position, t),
      .weights = double3_lerp(inside->weights, outside->weights, t),
      .corner = NONE,
  };
}

// One step of the Sutherland-Hodgman algorithm. It keeps the side of the plane that the outcode has.
static void clip_to_plane(Polygon *out, const Polygon *in, const ViewVolume *volume, ClipPlane plane, int outcode) {
  assert(in->count + in->count / 2 <= MAX_POLYGON_VERTICES);
  out->count = 0;
  for (int i = 0; i < in->count; i++) {
    const PolygonVertex *from = &in->vertices[i];
    const PolygonVertex *to = &in->vertices[(i + 1) % in->count];
    double from_distance = plane_distance(volume, plane, from->projected);
    double to_distance = plane_distance(volume, plane, to->projected);

    if (outcode & (1 << plane) ? from_distance <= 0 : from_distance >= 0) out->vertices[out->count++] = *from;
    if (from_distance > 0 && to_distance < 0) {
      out->vertices[out->count++] = intersect(from, to, from_distance, to_distance);
    } else if (from_distance < 0 && to_distance > 0) {
      out->vertices[out->count++] = intersect(to, from, to_distance, from_distance);
    }
  }
  assert(out->count <= in->count + in->count / 2);
}

void camtex_polygon_clip(Polygon *polygon, const ViewVolume *volume, int outcode) {
  assert(polygon->count == 3);
  Polygon scratch;
  for (int plane = 0; plane < PLANE_COUNT; plane += 2) {
    clip_to_plane(&scratch, polygon, volume, plane, outcode);
    clip_to_plane(polygon, &scratch, volume, plane + 1, outcode);
  }
}
