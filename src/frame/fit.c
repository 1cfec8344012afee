#include "frame/fit.h"

enum { MOMENTS = 12 };

void fit_camera(Camera *camera, World *world, const Layout *layout) {
  const Scene *scene = world->scene;
  Bounds bounds = no_bounds();
  for (int moment = 0; moment < MOMENTS; moment++) {
    world_advance(world, (double)scene->duration * moment / MOMENTS);
    for (int i = 0; i < layout->item_count; i++) {
      Box box = item_box(layout, world->now, &layout->items[i]);
      bounds_add(&bounds, box.center, box.extent);
    }
  }
  world->started = false;
  world->any_fresh = true;
  for (int i = 0; i < scene->object_count; i++) world->states[i] |= STATE_FRESH;

  camera->fit_scene = false;
  Box box = bounds_box(&bounds);
  float radius = length3(box.extent);
  if (!(radius > 0 && radius < 1e18F)) return;
  camera->lens.field_of_view = 40;
  float distance = 3 * radius; // the bounding sphere then spans 39 degrees
  // A model's front faces +Z. From a little above and to one side, its shape shows.
  store3(camera->transform.position, box.center + unit3((Float4){-0.6F, 0.4F, 1, 0}) * distance);
  store3(camera->look_at, box.center);
  camera->has_look_at = true;
  camera->lens.near = radius / 10;
  camera->lens.far = 2 * (distance + radius);
}
