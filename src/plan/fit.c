#include "plan/fit.h"

#include "base/box.h"

#include <assert.h>

enum { SAMPLE_TIMES = 12 }; // spread over the scene's duration

// The bounds of some items in the world.
typedef struct WorldBounds {
  bool has_items;
  Double3 origin; // near the first item, which keeps the floats small
  Bounds bounds;  // measured from `origin`
} WorldBounds;

static Box world_box(const Layout *layout, const World *world, const Item *item) {
  return layout_item_box(layout, world, item, (Double3){0});
}

static void add_item(WorldBounds *total, const Layout *layout, const World *world, const Item *item) {
  if (!total->has_items) total->origin = double3_from_vec3s(world_box(layout, world, item).center);
  total->has_items = true;

  Box box = layout_item_box(layout, world, item, total->origin);
  camtex_bounds_add_box(&total->bounds, &box);
}

static bool is_flat(vec3s extent) {
  const float MAX_THICKNESS = 0.01F; // as a share of the longest side
  return glms_vec3_min(extent) <= MAX_THICKNESS * glms_vec3_max(extent);
}

// Models often stand on a wide transparent plane that holds their baked shadow. Framing that would leave them a speck.
static bool may_be_shadow(const Layout *layout, const World *world, const Item *item) {
  const Group *group = &layout->groups[item->group];
  if (group->rules.opaque) return false;
  return is_flat(layout->geometries[group->geometry].box.extent) || is_flat(world_box(layout, world, item).extent);
}

// The bounds of all that is visible at some time. What may be a shadow counts only if there is nothing else.
static WorldBounds measure_scene(const Layout *layout, World *world) {
  WorldBounds bodies = {.bounds = bounds_empty()};
  WorldBounds shadows = {.bounds = bounds_empty()};
  for (int sample = 0; sample < SAMPLE_TIMES; sample++) {
    camtex_world_advance(world, world->scene->duration * sample / SAMPLE_TIMES);
    for (int i = 0; i < layout->item_count; i++) {
      const Item *item = &layout->items[i];
      if (world->states[item->object] & STATE_HIDDEN) continue;
      add_item(may_be_shadow(layout, world, item) ? &shadows : &bodies, layout, world, item);
    }
  }
  return bodies.has_items ? bodies : shadows;
}

static void aim_at_sphere(Camera *camera, Double3 center, float radius) {
  const float FIELD_OF_VIEW_DEGREES = 40;
  const float DISTANCE_IN_RADII = 3; // the sphere then spans 39 degrees
  // A model's front faces +Z. Its shape shows best from a little above that, and to one side.
  const Double3 TOWARDS_CAMERA = {-0.6, 0.4, 1};

  float distance = DISTANCE_IN_RADII * radius;
  double3_store(camera->transform.position, double3_add_scaled(center, double3_normalize(TOWARDS_CAMERA), distance));
  double3_store(camera->look_at, center);
  camera->has_look_at = true;

  // The clip planes leave room for what moves outside the sphere between the sampled times.
  camera->lens.field_of_view = FIELD_OF_VIEW_DEGREES;
  camera->lens.near = radius / 10;
  camera->lens.far = 2 * (distance + radius);
}

void camtex_fit_camera(Camera *camera, World *world, const Layout *layout) {
  const float MAX_RADIUS = 1e18F; // the squares of longer distances would overflow a float
  assert(camera->fit_scene);
  camera->fit_scene = false;

  WorldBounds total = measure_scene(layout, world);
  camtex_world_restart(world);

  Box box = camtex_box_from_bounds(&total.bounds);
  float radius = glms_vec3_norm(box.extent);
  if (!(radius > 0 && radius < MAX_RADIUS)) return;
  aim_at_sphere(camera, double3_add(total.origin, double3_from_vec3s(box.center)), radius);
}
