#include "frame/plan.h"

#include <string.h>

bool planner_reserve(Planner *planner, const Layout *layout) {
  size_t items = (size_t)layout->item_count, kinds = KINDS * (size_t)layout->group_count;
  return RESERVE(planner->seen, items) && RESERVE(planner->order, 2 * items) &&
         RESERVE(planner->unsorted, kinds < items ? kinds : items) && RESERVE(planner->batch_of_kind, kinds) &&
         RESERVE(planner->occlusion, 1);
}

bool plan_reserve(Plan *plan, const Layout *layout) {
  size_t rows = (size_t)layout->item_count / INSTANCES_PER_ROW + 1;
  return RESERVE(plan->batches, layout->item_count) && RESERVE(plan->instances, rows * INSTANCES_PER_ROW) &&
         RESERVE(plan->ranges, layout->cluster_count);
}

static const Group *kind_group(const Layout *layout, int kind) { return &layout->groups[(unsigned)kind / KINDS]; }

static Batch empty_batch(const Layout *layout, int kind) {
  const Group *group = kind_group(layout, kind);
  return (Batch){
      .group = kind / KINDS,
      .geometry = kind & KIND_STAND_IN ? (int)group->stand_in : group->geometry,
      .mirrored = kind & KIND_MIRRORED,
      .moved = kind & KIND_MOVED,
      .passes_camera = kind & KIND_PASSES_CAMERA,
  };
}

static uint32_t queue_key(const Group *group) { return (uint32_t)group->material.queue + 0x8000; }

// Makes an empty batch for each opaque kind, with room for its instances. Returns how many instances that is.
static int open_batches(const Plan *plan, Planner *planner, const Layout *layout) {
  const Seen *seen = planner->seen, *end = seen + plan->instance_count;
  Batch *batches = planner->unsorted;
  int count = 0, first = 0;
  while (seen < end) {
    const Seen *run = seen;
    while (seen < end && seen->kind == run->kind) seen++;
    if (!kind_group(layout, run->kind)->look.opaque) continue;
    int *slot = &planner->batch_of_kind[run->kind];
    if (!*slot) {
      batches[count] = empty_batch(layout, run->kind);
      *slot = ++count;
    }
    batches[*slot - 1].count += (int)(seen - run);
  }
  for (int i = 0; i < count; i++) {
    batches[i].first = first;
    first += batches[i].count;
    batches[i].count = 0;
  }
  return first;
}

// Near to far lets the GPU skip hidden pixels. A rough order is enough for that.
static int sort_large(const Plan *plan, Planner *planner) {
  const Seen *seen = planner->seen;
  Keyed *order = planner->order;
  int count = 0;
  float nearest = FLT_MAX;
  for (int i = 0, end = plan->instance_count; i < end; i++) {
    if (seen[i].tiny || !planner->batch_of_kind[seen[i].kind]) continue;
    order[count++].value = i;
    nearest = min1(nearest, seen[i].far_side);
  }
  float scale = 255.F * 255.F / (min1(plan->farthest, plan->view.lens.far) - nearest);
  for (int i = 0; i < count; i++) {
    float bin = sqrtf((seen[order[i].value].far_side - nearest) * scale);
    order[i].key = bin < 255 ? (uint32_t)bin : 255;
  }
  sort_by_key(order, count, 1);
  return count;
}

// Places the large items, then the tiny. The batches go by queue, then in the order of their first items.
static void batch_opaque(Plan *plan, Planner *planner, const Layout *layout) {
  Keyed *order = planner->order;
  int *batch_of_kind = planner->batch_of_kind, large = sort_large(plan, planner), started = 0;
  for (int i = -large, end = plan->instance_count; i < end; i++) {
    Seen *seen = &planner->seen[i < 0 ? order[large + i].value : i];
    int slot = batch_of_kind[seen->kind];
    if (!slot || (i >= 0 && !seen->tiny)) continue;
    Batch *batch = &planner->unsorted[slot - 1];
    // What this writes over has been read.
    if (!batch->count) order[started++] = (Keyed){queue_key(kind_group(layout, seen->kind)), seen->kind};
    seen->place = batch->first + batch->count++;
  }
  sort_by_key(order, started, 2);
  for (int i = 0; i < started; i++) {
    plan->batches[i] = planner->unsorted[batch_of_kind[order[i].value] - 1];
    batch_of_kind[order[i].value] = 0;
  }
  plan->batch_count = plan->opaque_count = started;
}

// Blending needs the exact order: by queue, then far to near, then as in the file.
static void batch_transparent(Plan *plan, Planner *planner, const Layout *layout, const World *world, int place) {
  Keyed *order = planner->order;
  const View *view = &plan->view;
  int count = 0;
  for (int i = 0; place + count < plan->instance_count; i++) {
    if (!kind_group(layout, planner->seen[i].kind)->look.opaque) order[count++].value = i;
  }
  for (int pass = 0; pass < 3; pass++) {
    for (int i = 0; i < count; i++) {
      const Item *item = &layout->items[planner->seen[order[i].value].item];
      Float4 offset = item_box(layout, world->now, item).center - view->world.column[3];
      float distance = view->lens.orthographic ? dot3(offset, view->world.column[2]) : length3(offset);
      uint32_t keys[3] = {(uint32_t)item->object, float_key(-distance), queue_key(&layout->groups[item->group])};
      order[i].key = keys[pass];
    }
    sort_by_key(order, count, 4);
  }
  for (int i = 0, kind = NONE; i < count; i++) {
    Seen *seen = &planner->seen[order[i].value];
    if (kind != (seen->kind & ~KIND_MOVED)) {
      kind = seen->kind & ~KIND_MOVED; // they write no motion
      plan->batches[plan->batch_count] = empty_batch(layout, kind);
      plan->batches[plan->batch_count++].first = place;
    }
    plan->batches[plan->batch_count - 1].count++;
    seen->place = place++;
  }
}

// Each swap puts one where it belongs. A crowd of tiny objects is there already.
static void move_to_places(Instance *instances, Seen *seen, int count) {
  for (int i = 0; i < count; i++) {
    for (int place; (place = seen[i].place) != i;) {
      Instance held = instances[place];
      instances[place] = instances[i];
      instances[i] = held;
      seen[i].place = seen[place].place;
      seen[place].place = place;
    }
  }
}

static void cull_clusters(Plan *plan, const Layout *layout) {
  Frustum frustum;
  view_frustum(&plan->view, &frustum);
  Range *ranges = plan->ranges;
  for (int i = 0; i < plan->batch_count; i++) {
    Batch *batch = &plan->batches[i];
    const Group *group = &layout->groups[batch->group];
    const Geometry *geometry = &layout->geometries[group->geometry];
    if (!geometry->cluster_count) continue;
    Matrix world;
    instance_matrix(&world, plan->instances[batch->first].axes);
    world.column[3] += plan->view.world.column[3];
    batch->ranges = ranges;
    batch->range_count = geometry_cull(geometry, &world, &plan->view, &frustum, group->culls_back, ranges);
    ranges += batch->range_count;
  }
}

bool batch_has_own_motion(const Batch *batch, const Group *group) {
  return group->motion == MOTION_FORCE_NONE || (group->motion == MOTION_OBJECT && batch->moved);
}

static void choose_passes(Plan *plan, const Layout *layout) {
  bool own_motion = false, same_as_own = true;
  plan->normals_match_depth = true;
  for (int i = 0; i < plan->opaque_count; i++) {
    const Group *group = &layout->groups[plan->batches[i].group];
    const Surface *surfaces = group->look.surfaces;
    Surface depth = surfaces[plan_depth_role(plan)];
    plan->normals_match_depth &= rules_same_cover(depth, surfaces[ROLE_NORMALS]);
    same_as_own &= rules_same_cover(depth, surfaces[ROLE_OWN]);
    own_motion |= batch_has_own_motion(&plan->batches[i], group);
  }
  plan->motion_matches_depth = same_as_own || !own_motion;
}

void plan_batches(Plan *plan, Planner *planner, const Layout *layout, const World *world, uint32_t mask) {
  plan_cull(plan, planner, layout, world, mask);
  plan_instances(plan, planner->seen, layout, world);
  int opaque = open_batches(plan, planner, layout);
  batch_opaque(plan, planner, layout);
  batch_transparent(plan, planner, layout, world, opaque);
  move_to_places(plan->instances, planner->seen, plan->instance_count);
  cull_clusters(plan, layout);
  choose_passes(plan, layout);
}

void planner_free(Planner *planner) {
  mem_free(planner->seen);
  mem_free(planner->order);
  mem_free(planner->unsorted);
  mem_free(planner->batch_of_kind);
  mem_free(planner->occlusion);
}

void plan_free(Plan *plan) {
  mem_free(plan->batches);
  mem_free(plan->instances);
  mem_free(plan->ranges);
  text_free(&plan->notices);
  for (int i = 0; i < 3; i++) text_free(&plan->requested_by[i]);
}
