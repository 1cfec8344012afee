// Puts the visible items into batches, and the batches into drawing order.
//
// Items can share a batch if they are of one group, have the same winding, and either all moved or all stood still.
// Winding is GL state and motion is switched on by a uniform, so neither can differ within a draw call.
#ifndef CAMTEX_PLAN_BATCHING_H
#define CAMTEX_PLAN_BATCHING_H

#include "plan/cull.h"
#include "plan/layout.h"
#include "plan/plan.h"
#include "plan/sort.h"
#include "pose/world.h"

// The batches that one group has so far, by [mirrored][moved]. Each is NONE until it has an item.
typedef struct GroupBatches {
  int batch[2][2];
} GroupBatches;

// Scratch memory. A zeroed Batcher is empty.
typedef struct Batcher {
  SortEntry *order;            // for sorting items, and then batches
  Batch *unsorted;             // the opaque batches, before they are sorted by queue
  GroupBatches *group_batches; // for each group
} Batcher;

// Allocates only when the layout has grown. Returns false if memory runs out.
bool camtex_batcher_reserve(Batcher *batcher, const Layout *layout);
void camtex_batcher_free(Batcher *batcher);

// Sets the plan's batches and its `farthest_opaque_depth`. Beforehand the plan has an instance for each of `visible`,
// in the same order. Afterwards each batch's instances are together, and are not in the order of `visible`.
void camtex_batcher_run(Batcher *batcher, Plan *plan, VisibleItem *visible, const Layout *layout, const World *world);

#endif
