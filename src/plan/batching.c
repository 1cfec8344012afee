#include "plan/batching.h"

#include "base/memory.h"
#include "plan/instance.h"

#include <assert.h>
#include <float.h>
#include <math.h>

bool camtex_batcher_reserve(Batcher *batcher, const Layout *layout) {
  return RESERVE(batcher->order, 2 * (size_t)layout->item_count) && RESERVE(batcher->unsorted, layout->item_count) &&
         RESERVE(batcher->group_batches, layout->group_count);
}

void camtex_batcher_free(Batcher *batcher) {
  camtex_mem_free(batcher->order);
  camtex_mem_free(batcher->unsorted);
  camtex_mem_free(batcher->group_batches);
}

static bool is_opaque(const Layout *layout, const VisibleItem *item) {
  return layout->groups[item->group].rules.opaque;
}

static uint32_t queue_key(const Layout *layout, int group) {
  return camtex_sort_key_from_int(layout->groups[group].material.queue);
}

// A batch that could hold this item, with no instances yet.
static Batch empty_batch(const Layout *layout, const VisibleItem *item) {
  const Group *group = &layout->groups[item->group];
  return (Batch){
      .group = item->group,
      .geometry = item->solo ? group->solo_geometry : group->geometry,
      .mirrored = item->mirrored,
      .moved = item->moved,
      .pivot = camtex_instance_default_pivot(layout, group),
      .solo = item->solo,
      .item = item->item,
  };
}

// Returns the item's position within the batch.
static int add_to_batch(Batch *batch, const VisibleItem *item) {
  batch->far_depth = glm_max(item->far_depth, batch->far_depth);
  return batch->count++;
}

// ---- Opaque items
//
// The depth test makes any order correct within a queue, so the order is chosen for speed. Drawing near things first
// lets the GPU skip the pixels that they hide, but having few batches matters more. So items are sorted roughly by
// depth, each joins the first batch that can take it, and a batch is as early as its nearest item.

static float find_farthest_opaque_depth(const VisibleItem *visible, int count, const Layout *layout) {
  float farthest = 0;
  for (int i = 0; i < count; i++) {
    if (is_opaque(layout, &visible[i])) farthest = glm_max(visible[i].far_depth, farthest);
  }
  return farthest;
}

// Sorts into 256 bins of depth, which takes a single pass. The square root makes the bins finer near the camera, where
// items cover the most pixels.
static void sort_near_to_far(SortEntry *order, int count, const VisibleItem *visible, float farthest) {
  const float LAST_BIN = UINT8_MAX;
  float nearest = FLT_MAX;
  for (int i = 0; i < count; i++) nearest = glm_min(visible[order[i].value].far_depth, nearest);

  float scale = LAST_BIN * LAST_BIN / (farthest - nearest);
  for (int i = 0; i < count; i++) {
    float bin = sqrtf((visible[order[i].value].far_depth - nearest) * scale);
    order[i].key = (uint32_t)glm_min(bin, LAST_BIN); // NaN, from an empty range of depths, gives the last bin
  }
  camtex_sort_by_key(order, count, sizeof(uint8_t));
}

// Lists the opaque items in `order`, and returns how many there are. The tiny ones hide little, so they go last,
// unsorted.
static int order_opaque_items(SortEntry *order, const Plan *plan, const VisibleItem *visible, const Layout *layout) {
  int count = 0;
  for (int i = 0; i < plan->instance_count; i++) {
    if (!visible[i].tiny && is_opaque(layout, &visible[i])) order[count++].value = i;
  }
  sort_near_to_far(order, count, visible, glm_min(plan->farthest_opaque_depth, plan->view.farthest));

  for (int i = 0; i < plan->instance_count; i++) {
    if (visible[i].tiny && is_opaque(layout, &visible[i])) order[count++].value = i;
  }
  return count;
}

// Returns the index in `unsorted` of the batch for an item. It starts a new batch if there is none that it can join.
static int find_batch(Batcher *batcher, int *batch_count, const Layout *layout, const VisibleItem *item) {
  int *shared = &batcher->group_batches[item->group].batch[item->mirrored][item->moved];
  if (!item->solo && *shared != NONE) return *shared;

  int batch = (*batch_count)++;
  batcher->unsorted[batch] = empty_batch(layout, item);
  if (!item->solo && !layout->groups[item->group].runs_shaderlab) *shared = batch;
  return batch;
}

// Puts the items of `order` into batches, gives each its slot, and returns the number of batches.
static int fill_opaque_batches(Batcher *batcher, VisibleItem *visible, int item_count, const Layout *layout) {
  for (int i = 0; i < layout->group_count; i++) {
    batcher->group_batches[i] = (GroupBatches){.batch = {{NONE, NONE}, {NONE, NONE}}};
  }

  // Until the sizes of all batches are known, a slot is counted from the start of its own batch.
  int batch_count = 0;
  for (int i = 0; i < item_count; i++) {
    VisibleItem *item = &visible[batcher->order[i].value];
    item->batch = find_batch(batcher, &batch_count, layout, item);
    item->slot = add_to_batch(&batcher->unsorted[item->batch], item);
  }

  int next_slot = 0;
  for (int i = 0; i < batch_count; i++) {
    batcher->unsorted[i].first = next_slot;
    next_slot += batcher->unsorted[i].count;
  }
  assert(next_slot == item_count);

  for (int i = 0; i < item_count; i++) {
    VisibleItem *item = &visible[batcher->order[i].value];
    item->slot += batcher->unsorted[item->batch].first;
  }
  return batch_count;
}

// Sets the plan's opaque batches, and returns the number of items in them.
static int batch_opaque_items(Batcher *batcher, Plan *plan, VisibleItem *visible, const Layout *layout) {
  SortEntry *order = batcher->order;
  int item_count = order_opaque_items(order, plan, visible, layout);
  int batch_count = fill_opaque_batches(batcher, visible, item_count, layout);

  // The sort is stable, so the batches of one queue stay in the order of their first items.
  for (int i = 0; i < batch_count; i++) {
    order[i] = (SortEntry){.key = queue_key(layout, batcher->unsorted[i].group), .value = i};
  }
  camtex_sort_by_key(order, batch_count, sizeof(uint32_t));
  for (int i = 0; i < batch_count; i++) plan->batches[i] = batcher->unsorted[order[i].value];

  plan->opaque_batch_count = batch_count;
  plan->batch_count = batch_count;
  return item_count;
}

// ---- Transparent items
//
// Blending needs an exact order: by queue, then from far to near, then as in the scene. So only items that are next to
// each other in that order can share a batch.

// As in Unity, this is to the centre of the item's box: in a straight line, or along the axis of an orthographic view.
static float sorting_distance(const View *view, const Layout *layout, const World *world, const Item *item) {
  vec3s center = layout_item_box(layout, world, item, view->eye).center;
  return view->lens.orthographic ? glms_vec3_dot(center, view_forward(view)) : glms_vec3_norm(center);
}

// Lists the transparent items in `order`, and returns how many there are.
static int order_transparent_items(SortEntry *order, const Plan *plan, const VisibleItem *visible, const Layout *layout,
                                   const World *world) {
  // These are three stable sorts, from the least significant key to the most.
  int count = 0;
  for (int i = 0; i < plan->instance_count; i++) {
    if (is_opaque(layout, &visible[i])) continue;
    order[count++] = (SortEntry){.key = camtex_sort_key_from_int(layout->items[visible[i].item].object), .value = i};
  }
  camtex_sort_by_key(order, count, sizeof(uint32_t));

  for (int i = 0; i < count; i++) {
    const Item *item = &layout->items[visible[order[i].value].item];
    order[i].key = camtex_sort_key_from_float(-sorting_distance(&plan->view, layout, world, item));
  }
  camtex_sort_by_key(order, count, sizeof(uint32_t));

  for (int i = 0; i < count; i++) order[i].key = queue_key(layout, visible[order[i].value].group);
  camtex_sort_by_key(order, count, sizeof(uint32_t));
  return count;
}

static bool can_join(const Batch *batch, const VisibleItem *item) {
  return !batch->solo && !item->solo && batch->group == item->group && batch->mirrored == item->mirrored;
}

// Appends the transparent batches to the plan. Their instances start at `first_slot`.
static void batch_transparent_items(Batcher *batcher, Plan *plan, VisibleItem *visible, const Layout *layout,
                                    const World *world, int first_slot) {
  int count = order_transparent_items(batcher->order, plan, visible, layout, world);
  assert(first_slot + count == plan->instance_count);

  Batch *batch = NULL;
  for (int i = 0; i < count; i++) {
    VisibleItem *item = &visible[batcher->order[i].value];
    item->slot = first_slot + i;
    if (!batch || !can_join(batch, item) || layout->groups[item->group].runs_shaderlab) {
      batch = &plan->batches[plan->batch_count++];
      *batch = empty_batch(layout, item);
      batch->first = item->slot;
      batch->moved = false; // they write no motion
    }
    add_to_batch(batch, item);
  }
}

// ---- Instances

// Applies the permutation in place: each swap puts one instance into its slot for good. A crowd of tiny items of one
// group, which is the case with the most instances, is in order already.
static void move_instances_to_slots(Instance *instances, VisibleItem *visible, int count) {
  for (int i = 0; i < count; i++) {
    while (visible[i].slot != i) {
      int slot = visible[i].slot;
      assert(slot > i && slot < count && visible[slot].slot != slot);

      Instance displaced = instances[slot];
      instances[slot] = instances[i];
      instances[i] = displaced;
      visible[i].slot = visible[slot].slot;
      visible[slot].slot = slot;
    }
  }
}

void camtex_batcher_run(Batcher *batcher, Plan *plan, VisibleItem *visible, const Layout *layout, const World *world) {
  plan->farthest_opaque_depth = find_farthest_opaque_depth(visible, plan->instance_count, layout);
  int opaque_items = batch_opaque_items(batcher, plan, visible, layout);
  batch_transparent_items(batcher, plan, visible, layout, world, opaque_items);
  move_instances_to_slots(plan->instances, visible, plan->instance_count);
}
