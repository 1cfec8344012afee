#include "plan/fit.h"

enum { MOMENTS = 12 };

typedef struct Extent {
  Double3 origin; // near the first item
  Bounds bounds;  // from `origin`
  bool found;
} Extent;

static void add_item(Extent *extent, const World *world, const Layout *layout, const Item *item) {
  if (!extent->found) extent->origin = to_double3(item_box(layout, world->now, item, (Double3){0}).center);
  extent->found = true;
  Box box = item_box(layout, world->now, item, extent->origin);
  bounds_add(&extent->bounds, box.center, box.extent);
}

static bool is_flat(Float4 extent) {
  return min1(min1(extent[0], extent[1]), extent[2]) <= 0.01F * max1(max1(extent[0], extent[1]), extent[2]);
}

// Models often stand on a wide transparent plane that holds their shadow, beside which they would be a speck.
static bool may_be_shadow(const World *world, const Layout *layout, const Item *item) {
  const Group *group = &layout->groups[item->group];
  return !group->look.opaque && (is_flat(layout->geometries[group->geometry].box.extent) ||
                                 is_flat(item_box(layout, world->now, item, (Double3){0}).extent));
}

// Of what is seen at some moment. What may be a shadow counts only when there is nothing else.
static Extent measure_scene(World *world, const Layout *layout) {
  Extent bodies = {.bounds = no_bounds()}, shadows = bodies;
  for (int moment = 0; moment < MOMENTS; moment++) {
    world_advance(world, world->scene->duration * moment / MOMENTS);
    for (const Item *item = layout->items; item < layout->items + layout->item_count; item++) {
      if (world->states[item->object] & STATE_HIDDEN) continue;
      add_item(may_be_shadow(world, layout, item) ? &shadows : &bodies, world, layout, item);
    }
  }
  return bodies.found ? bodies : shadows;
}

void fit_camera(Camera *camera, World *world, const Layout *layout) {
  Extent extent = measure_scene(world, layout);
  world->started = false;
  world->any_fresh = true;
  for (int i = 0; i < world->scene->object_count; i++) world->states[i] |= STATE_FRESH;

  camera->fit_scene = false;
  Box box = bounds_box(&extent.bounds);
  float radius = length3(box.extent);
  if (!(radius > 0 && radius < 1e18F)) return;
  camera->lens.field_of_view = 40;
  float distance = 3 * radius; // the bounding sphere then spans 39 degrees
  // A model's front faces +Z. From a little above and to one side, its shape shows.
  Double3 center = double3_add(extent.origin, to_double3(box.center));
  double3_store(camera->transform.position,
                double3_add_scaled(center, double3_unit((Double3){-0.6, 0.4, 1}), distance));
  double3_store(camera->look_at, center);
  camera->has_look_at = true;
  camera->lens.near = radius / 10;
  camera->lens.far = 2 * (distance + radius);
}
