// Finds the items that a camera may see.
#include "plan/plan.h"
#include "plan/solo.h"

enum {
  OCCLUSION_FROM_ITEMS = 64, // with fewer, drawing them all is cheaper than finding out
  MOST_OCCLUDERS = 192,
};
// The least half size of an occluder, as a part of the screen's half height.
static const float OCCLUDER_SIZE = 0.05F;
// With a half diagonal of fewer pixels than this, an object's corners cost more than its pixels.
static const float TINY_PIXELS = 10;

typedef struct Culler {
  Frustum frustum, guard_band;
  Plan *plan;
  const Layout *layout;
  const World *world;
  Occlusion *occlusion; // NULL when it is not used
  uint32_t mask;
  Seen *next;
} Culler;

static void cull_items(Culler *culler, int first, int end) {
  // Copies, which the stores below cannot be taken to change.
  const Layout layout = *culler->layout;
  const Frustum frustum = culler->frustum;
  const Affine *poses = culler->world->now;
  const uint8_t *states = culler->world->states;
  const View *view = &culler->plan->view;
  const Double3 eye = view->eye;
  const uint32_t mask = culler->mask;
  const bool color = culler->plan->color, parallel = view->lens.orthographic;
  const float half_height = 1 / view->projection.m[1][1]; // at an eye depth of 1
  // The cap is for wide lenses and small images: what is tiny must never reach back to the camera.
  const float tiny_size = min1(half_height * 2 * TINY_PIXELS / (float)view->height, 0.2F);
  Occlusion *occlusion = culler->occlusion;
  Seen *seen = culler->next;
  for (int i = first; i < end; i++) {
    const Item *item = &layout.items[i];
    const Group *group = &layout.groups[item->group];
    if (!(item->layer_bit & mask) || !(group->look.opaque || color) || states[item->object] & STATE_HIDDEN) continue;
    Box box = item_box(&layout, poses, item, eye);
    float far_side;
    if (frustum_test(&frustum, &box, &far_side) != IN_VIEW) {
      culler->plan->culled++;
      continue;
    }
    float size = length3(box.extent);
    bool tiny = size < (parallel ? tiny_size : tiny_size * far_side);
    bool solo = layout.geometries[group->geometry].cluster_count || (!tiny && needs_solo(&culler->guard_band, &box));
    *seen++ = (Seen){.item = i, .group = item->group, .far_side = far_side, .tiny = tiny, .solo = solo};
    if (tiny || !occlusion || !group->solid) continue;
    if (size > OCCLUDER_SIZE * half_height * far_side && occlusion->occluders < MOST_OCCLUDERS &&
        !occlusion_hides(occlusion, &box)) {
      const Geometry *geometry = &layout.geometries[group->geometry];
      occlusion_add(occlusion, &poses[item->object], &geometry->box, geometry->mesh.shape);
    }
  }
  culler->next = seen;
}

static Box chunk_box(const Chunk *chunk, Double3 eye) {
  Double3 center = double3_add(chunk->origin, to_double3(chunk->box.center));
  return (Box){to_float4(double3_sub(center, eye)), chunk->box.extent};
}

// Near to far, so that near chunks can hide whole far ones.
static void cull_chunks(Culler *culler, Keyed *order) {
  const Layout *layout = culler->layout;
  const Double3 eye = culler->plan->view.eye;
  int count = 0;
  for (int i = 0; i < layout->chunk_count; i++) {
    Box box = chunk_box(&layout->chunks[i], eye);
    float far_side;
    if (frustum_test(&culler->frustum, &box, &far_side) == IN_VIEW) {
      Float4 gap = max4(abs4(box.center) - box.extent, splat(0));
      order[count++] = (Keyed){float_key(length3(gap)) >> 16, i};
    } else {
      culler->plan->culled += layout->chunks[i].count;
    }
  }
  sort_by_key(order, count, 2);
  for (int i = 0; i < count; i++) {
    const Chunk *chunk = &layout->chunks[order[i].value];
    Box box = chunk_box(chunk, eye);
    if (culler->occlusion && occlusion_hides(culler->occlusion, &box)) {
      culler->plan->occluded += chunk->count;
    } else {
      cull_items(culler, chunk->first, chunk->first + chunk->count);
    }
  }
}

void plan_cull(Plan *plan, Planner *planner, const Layout *layout, const World *world, uint32_t mask) {
  Culler culler = {.plan = plan, .layout = layout, .world = world, .mask = mask, .next = planner->seen};
  culler.frustum = frustum_create(&plan->view, view_volume(&plan->view, 0));
  culler.guard_band = frustum_create(&plan->view, guard_band(&plan->view));
  plan->culled = plan->occluded = 0;
  if (layout->item_count >= OCCLUSION_FROM_ITEMS && !plan->view.lens.orthographic) {
    culler.occlusion = planner->occlusion;
    occlusion_begin(culler.occlusion, &plan->view);
  }
  cull_chunks(&culler, planner->order);
  cull_items(&culler, layout->still_count, layout->item_count);
  plan->instance_count = (int)(culler.next - planner->seen);
  if (!culler.occlusion || !culler.occlusion->occluders) return;

  int kept = 0;
  for (const Seen *seen = planner->seen; seen < culler.next; seen++) {
    Box box = item_box(layout, world->now, &layout->items[seen->item], plan->view.eye);
    if (!occlusion_hides(culler.occlusion, &box)) planner->seen[kept++] = *seen;
  }
  plan->occluded += plan->instance_count - kept;
  plan->instance_count = kept;
}
