#include "plan/ray.h"

Ray pixel_ray(const View *view, int x, int y) {
  float across = (2 * (float)x + 1) / (float)view->width - 1;
  float up = 1 - (2 * (float)y + 1) / (float)view->height;
  Float4 start = view_unproject(view, across, up, 0);
  Float4 direction = view->lens.orthographic ? view->world.column[2] : view_unproject(view, across, up, 1);
  return (Ray){double3_add(view->eye, to_double3(start)), to_double3(direction)};
}

// `box` is relative to the ray's origin.
static bool meets_box(const Ray *ray, const Box *box) {
  Double3 center = to_double3(box->center);
  // The distance from the centre to the line, against the radius of the sphere around the box.
  double gap = double3_length(double3_cross(center, ray->direction)) / double3_length(ray->direction);
  return gap <= double3_length(to_double3(box->extent)) + 1e-5 * double3_length(center);
}

Hit ray_hit(const Ray *ray, const World *world, const Layout *layout, int object) {
  Hit hit = {INFINITY, INFINITY};
  int index = world->scene->objects[object].mesh;
  const Mesh *mesh = &world->scene->meshes[index];
  const Deformed *deformed = world_deformed(world, object);
  Affine pose = world_pose(world, object);
  // A mesh that an update has just brought in has no bounds yet.
  if (FIRST_MESH + index < layout->geometry_count && layout->geometries[FIRST_MESH + index].mesh.index_count) {
    Box box = posed_box(&layout->geometries[FIRST_MESH + index], deformed, &pose, ray->origin);
    if (!meets_box(ray, &box)) return hit;
  }
  bool mirrored = affine_determinant(&pose) < 0;
  // From a vertex's position to its place relative to the ray's origin.
  Affine relative = deformed ? affine_identity : pose;
  relative.origin = double3_sub(deformed ? deformed->now.origin : affine_point(&pose, mesh->origin), ray->origin);
  for (int i = 0; i < mesh->index_count; i += 3) {
    Double3 p[3];
    for (int k = 0; k < 3; k++) {
      size_t vertex = mesh->indices[i + k];
      const float *position = deformed ? deformed->vertices[vertex].position : mesh->positions + 3 * vertex;
      p[k] = affine_point(&relative, double3_from_floats(position));
    }
    // Moller and Trumbore's test.
    Double3 first = double3_sub(p[1], p[0]), second = double3_sub(p[2], p[0]), start = double3_scale(p[0], -1);
    Double3 normal = double3_cross(first, second), turn = double3_cross(start, ray->direction);
    double facing = -double3_dot(ray->direction, normal);
    double u = double3_dot(second, turn) / facing, v = -double3_dot(first, turn) / facing;
    float depth = (float)(double3_dot(start, normal) / facing);
    if (!(u >= -1e-6 && v >= -1e-6 && u + v <= 1.000001 && depth > 0)) continue;
    float *nearest = (facing > 0) != mirrored ? &hit.front : &hit.back;
    *nearest = min1(*nearest, depth);
  }
  return hit;
}
