#include "frame/ray.h"

Ray pixel_ray(const View *view, int x, int y) {
  float across = (2 * (float)x + 1) / (float)view->width - 1;
  float up = 1 - (2 * (float)y + 1) / (float)view->height;
  Float4 start = view_unproject(view, across, up, 0);
  return (Ray){view->world.column[3] + start, view_unproject(view, across, up, 1) - start};
}

static bool meets_box(const Ray *ray, const Box *box) {
  Float4 offset = box->center - ray->origin;
  // The distance from the centre to the line, against the radius of the sphere around the box.
  float gap = length3(cross3(offset, ray->direction)) / length3(ray->direction);
  return gap <= length3(box->extent) + 1e-5F * length3(offset);
}

Hit ray_hit(const Ray *ray, const World *world, const Layout *layout, int object) {
  Hit hit = {INFINITY, INFINITY};
  int index = world->scene->objects[object].mesh;
  const Mesh *mesh = &world->scene->meshes[index];
  const Deformed *deformed = world_deformed(world, object);
  Matrix matrix;
  world_matrix(world, object, &matrix);
  // A mesh that an update has just brought in has no bounds yet.
  if (FIRST_MESH + index < layout->geometry_count && layout->geometries[FIRST_MESH + index].mesh.index_count) {
    Box box = deformed ? deformed->box : transform_box(&matrix, &layout->geometries[FIRST_MESH + index].box);
    if (!meets_box(ray, &box)) return hit;
  }
  bool mirrored = determinant(&matrix) < 0;
  for (int i = 0; i < mesh->index_count; i += 3) {
    Float4 p[3];
    for (int k = 0; k < 3; k++) {
      size_t vertex = mesh->indices[i + k];
      p[k] = deformed ? load3(deformed->vertices[vertex].position)
                      : transform_point(&matrix, load3(mesh->positions + 3 * vertex));
    }
    // Moller and Trumbore's test.
    Float4 first = p[1] - p[0], second = p[2] - p[0], start = ray->origin - p[0];
    Float4 normal = cross3(first, second), turn = cross3(start, ray->direction);
    float facing = -dot3(ray->direction, normal);
    float u = dot3(second, turn) / facing, v = -dot3(first, turn) / facing;
    float depth = dot3(start, normal) / facing;
    if (!(u >= -1e-6F && v >= -1e-6F && u + v <= 1.000001F && depth > 0)) continue;
    float *nearest = (facing > 0) != mirrored ? &hit.front : &hit.back;
    *nearest = min1(*nearest, depth);
  }
  return hit;
}
