#include "plan/ray.h"

#include "plan/posed_mesh.h"

#include <assert.h>
#include <math.h>

Ray camtex_ray_through_pixel(const View *view, int x, int y) {
  vec2s place = view_pixel_center(view, x, y);
  vec3s start = camtex_view_unproject(view, place.x, place.y, 0);
  vec3s direction = view->lens.orthographic ? view->parallel_sight : camtex_view_unproject(view, place.x, place.y, 1);
  return (Ray){.origin = double3_add(view->eye, double3_from_vec3s(start)), .direction = double3_from_vec3s(direction)};
}

// Whether the ray's line passes through the sphere around an object's box.
static bool may_hit(const Ray *ray, const PosedMesh *posed, const Layout *layout, int geometry) {
  const double CENTER_ROUNDING = 1e-5; // the box is in floats
  // A mesh that an update has just brought in has no box until the next frame.
  if (geometry >= layout->geometry_count || !geometry_has_triangles(&layout->geometries[geometry])) return true;

  Box box = camtex_posed_mesh_box(&layout->geometries[geometry], posed->deformed, posed->pose, ray->origin);
  Double3 center = double3_from_vec3s(box.center);
  double radius = double3_length(double3_from_vec3s(box.extent));
  double distance_from_line = double3_length(double3_cross(center, ray->direction)) / double3_length(ray->direction);
  return distance_from_line <= radius + CENTER_ROUNDING * double3_length(center);
}

typedef struct TriangleHit {
  float depth;
  bool clockwise; // as the ray sees the corners
} TriangleHit;

// The Möller-Trumbore test, for corners that are relative to the ray's origin. A triangle that is parallel to the ray
// gives coordinates that are infinite or NaN, and so is missed.
static bool intersect_triangle(Double3 direction, const Double3 corners[3], TriangleHit *hit) {
  const double EDGE_TOLERANCE = 1e-6; // so that a ray along a shared edge cannot slip between the two triangles
  Double3 edge1 = double3_sub(corners[1], corners[0]);
  Double3 edge2 = double3_sub(corners[2], corners[0]);
  Double3 to_origin = double3_negate(corners[0]);
  Double3 normal = double3_cross(edge1, edge2);
  Double3 moment = double3_cross(to_origin, direction);

  double determinant = -double3_dot(direction, normal);
  double u = double3_dot(edge2, moment) / determinant;
  double v = -double3_dot(edge1, moment) / determinant;
  hit->depth = (float)(double3_dot(to_origin, normal) / determinant);
  hit->clockwise = determinant > 0;
  return u >= -EDGE_TOLERANCE && v >= -EDGE_TOLERANCE && u + v <= 1 + EDGE_TOLERANCE && hit->depth > 0;
}

RayHit camtex_ray_cast(const Ray *ray, const World *world, const Layout *layout, int object) {
  int mesh_index = world->scene->objects[object].mesh;
  assert(mesh_index != NONE);
  const Mesh *mesh = &world->scene->meshes[mesh_index];
  Affine pose = camtex_world_pose(world, object);
  PosedMesh posed = {.mesh = mesh, .deformed = camtex_world_deformed(world, object), .pose = &pose};

  RayHit nearest = {.front = INFINITY, .back = INFINITY};
  if (!may_hit(ray, &posed, layout, GEOMETRY_FIRST_MESH + mesh_index)) return nearest;

  Affine to_relative = camtex_posed_mesh_to_relative(&posed, ray->origin);
  bool mirrored = affine_determinant(&pose) < 0;
  for (int first = 0; first < mesh->index_count; first += 3) {
    Double3 corners[3];
    for (int i = 0; i < 3; i++) {
      vec3s position = camtex_posed_mesh_position(&posed, mesh->indices[first + i]);
      corners[i] = affine_transform_point(&to_relative, double3_from_vec3s(position));
    }

    TriangleHit hit;
    if (!intersect_triangle(ray->direction, corners, &hit)) continue;
    // Front faces are clockwise, unless the object's matrix mirrors them.
    float *depth = hit.clockwise != mirrored ? &nearest.front : &nearest.back;
    *depth = glm_min(hit.depth, *depth);
  }
  return nearest;
}
