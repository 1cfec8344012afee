#include "plan/plan.h"

#include "plan/solo.h"

// Mirrored or not, and moved or not.
enum { BATCHES_PER_GROUP = 4 };
// Room that every plan starts with, so that a camera's first step onto a floor allocates nothing.
enum { USUAL_PIECES = 64, USUAL_CLIPPED_VERTICES = 768 };

bool planner_reserve(Planner *planner, const Layout *layout) {
  size_t items = (size_t)layout->item_count, keys = BATCHES_PER_GROUP * (size_t)layout->group_count + items;
  return RESERVE(planner->seen, items) && RESERVE(planner->order, 2 * items) && RESERVE(planner->unsorted, items) &&
         RESERVE(planner->batch_of_key, keys) && RESERVE(planner->occlusion, 1);
}

bool plan_reserve(Plan *plan, const Layout *layout) {
  size_t rows = (size_t)layout->item_count / INSTANCES_PER_ROW + 1;
  return RESERVE(plan->batches, layout->item_count) && RESERVE(plan->instances, rows * INSTANCES_PER_ROW) &&
         RESERVE(plan->pieces, USUAL_PIECES) && RESERVE(plan->clipped, USUAL_CLIPPED_VERTICES);
}

// Equal for the items that can share a batch.
static int batch_key(const Layout *layout, const Seen *seen) {
  if (seen->solo) return BATCHES_PER_GROUP * layout->group_count + seen->item;
  return BATCHES_PER_GROUP * seen->group + 2 * seen->mirrored + seen->moved;
}

static Batch empty_batch(const Layout *layout, const Seen *seen) {
  const Group *group = &layout->groups[seen->group];
  int geometry = seen->solo ? group->solo_geometry : group->geometry;
  return (Batch){
      .group = seen->group,
      .geometry = geometry,
      .mirrored = seen->mirrored,
      .moved = seen->moved,
      .pivot = group->deformed ? splat(0) : layout->geometries[geometry].pivot,
      .solo = seen->solo,
      .item = seen->item,
  };
}

static void add_to_batch(Batch *batch, const Seen *seen) {
  batch->count++;
  batch->far_side = max1(batch->far_side, seen->far_side);
}

static bool is_opaque(const Layout *layout, const Seen *seen) { return layout->groups[seen->group].look.opaque; }

static uint32_t queue_key(const Group *group) { return (uint32_t)group->material.queue + 0x8000; }

// Makes an empty batch for each key of the opaque items, with room for its instances. Returns how many those are.
static int open_batches(const Plan *plan, Planner *planner, const Layout *layout) {
  Batch *batches = planner->unsorted;
  int count = 0, first = 0;
  for (const Seen *seen = planner->seen, *end = seen + plan->instance_count; seen < end; seen++) {
    if (!is_opaque(layout, seen)) continue;
    int *slot = &planner->batch_of_key[batch_key(layout, seen)];
    if (!*slot) {
      batches[count] = empty_batch(layout, seen);
      *slot = ++count;
    }
    add_to_batch(&batches[*slot - 1], seen);
  }
  for (int i = 0; i < count; i++) {
    batches[i].first = first;
    first += batches[i].count;
    batches[i].count = 0;
  }
  return first;
}

// Near to far lets the GPU skip hidden pixels. A rough order is enough for that.
static int sort_large(const Plan *plan, Planner *planner, const Layout *layout) {
  const Seen *seen = planner->seen;
  Keyed *order = planner->order;
  int count = 0;
  float nearest = FLT_MAX;
  for (int i = 0, end = plan->instance_count; i < end; i++) {
    if (seen[i].tiny || !is_opaque(layout, &seen[i])) continue;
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

// Gives an opaque item the next place in its batch. A batch's first item adds the batch to `planner->order`, over
// entries that the caller has already read.
static void place_item(Planner *planner, const Layout *layout, Seen *seen, int *started) {
  int key = batch_key(layout, seen);
  Batch *batch = &planner->unsorted[planner->batch_of_key[key] - 1];
  if (!batch->count) planner->order[(*started)++] = (Keyed){queue_key(&layout->groups[seen->group]), key};
  seen->place = batch->first + batch->count++;
}

// Places the large items, then the tiny. The batches go by queue, then in the order of their first items.
static void batch_opaque(Plan *plan, Planner *planner, const Layout *layout) {
  Keyed *order = planner->order;
  int large = sort_large(plan, planner, layout), started = 0;
  for (int i = 0; i < large; i++) place_item(planner, layout, &planner->seen[order[i].value], &started);
  for (Seen *seen = planner->seen, *end = seen + plan->instance_count; seen < end; seen++) {
    if (seen->tiny && is_opaque(layout, seen)) place_item(planner, layout, seen, &started);
  }
  sort_by_key(order, started, 2);
  for (int i = 0; i < started; i++) {
    int *slot = &planner->batch_of_key[order[i].value];
    plan->batches[i] = planner->unsorted[*slot - 1];
    *slot = 0;
  }
  plan->batch_count = plan->opaque_count = started;
}

// Blending needs the exact order: by queue, then far to near, then as in the file.
static void batch_transparent(Plan *plan, Planner *planner, const Layout *layout, const World *world, int place) {
  Keyed *order = planner->order;
  const View *view = &plan->view;
  int count = 0;
  for (int i = 0; place + count < plan->instance_count; i++) {
    if (!is_opaque(layout, &planner->seen[i])) order[count++].value = i;
  }
  for (int pass = 0; pass < 3; pass++) {
    for (int i = 0; i < count; i++) {
      const Item *item = &layout->items[planner->seen[order[i].value].item];
      Float4 offset = item_box(layout, world->now, item, view->eye).center;
      float distance = view->lens.orthographic ? dot3(offset, view->world.column[2]) : length3(offset);
      uint32_t keys[3] = {(uint32_t)item->object, float_key(-distance), queue_key(&layout->groups[item->group])};
      order[i].key = keys[pass];
    }
    sort_by_key(order, count, 4);
  }
  for (int i = 0, key = NONE; i < count; i++) {
    Seen *seen = &planner->seen[order[i].value];
    seen->moved = false; // they write no motion
    if (key != batch_key(layout, seen)) {
      key = batch_key(layout, seen);
      plan->batches[plan->batch_count] = empty_batch(layout, seen);
      plan->batches[plan->batch_count++].first = place;
    }
    add_to_batch(&plan->batches[plan->batch_count - 1], seen);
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

bool plan_batches(Plan *plan, Planner *planner, const Layout *layout, const World *world, uint32_t mask,
                  CamtexError *error) {
  plan_cull(plan, planner, layout, world, mask);
  plan_instances(plan, planner->seen, layout, world);
  int opaque = open_batches(plan, planner, layout);
  batch_opaque(plan, planner, layout);
  batch_transparent(plan, planner, layout, world, opaque);
  move_to_places(plan->instances, planner->seen, plan->instance_count);
  choose_passes(plan, layout);
  return plan_solo_batches(plan, layout, world, error);
}

void planner_free(Planner *planner) {
  mem_free(planner->seen);
  mem_free(planner->order);
  mem_free(planner->unsorted);
  mem_free(planner->batch_of_key);
  mem_free(planner->occlusion);
}

void plan_free(Plan *plan) {
  mem_free(plan->batches);
  mem_free(plan->instances);
  mem_free(plan->pieces);
  mem_free(plan->clipped);
  text_free(&plan->notices);
  for (int i = 0; i < 3; i++) text_free(&plan->requested_by[i]);
}
