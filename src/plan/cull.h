// Finds the items that a camera may see, by frustum culling and occlusion culling.
#ifndef CAMTEX_PLAN_CULL_H
#define CAMTEX_PLAN_CULL_H

#include "plan/layout.h"
#include "plan/occlusion.h"
#include "plan/sort.h"
#include "pose/view.h"
#include "pose/world.h"

#include <stdint.h>

// An item that has survived culling. Each later step of planning fills in more of it.
typedef struct VisibleItem {
  int item, group;
  float far_depth; // the eye depth of its box's farthest corner
  bool tiny;       // it is so small on the screen that it is not worth sorting or clipping
  bool solo;       // it needs a batch of its own: see solo.h

  // Set by camtex_instances_write.
  bool mirrored; // its matrix reverses the winding of its triangles
  bool moved;    // in the world, since the frame before

  // Set by batching.
  int batch; // for an opaque item: its index in the Batcher's `unsorted`
  int slot;  // where its Instance belongs in the plan
} VisibleItem;

typedef struct CullQuery {
  const View *view;
  const Layout *layout;
  const World *world;
  uint32_t layer_mask;   // the camera's cullingMask
  bool with_transparent; // items past the opaque queues are drawn only in the colour image

  // Scratch memory.
  SortEntry *chunk_order; // with room for twice the layout's chunks
  Occlusion *occlusion;
} CullQuery;

// Numbers of items. When a whole chunk is left out, all its items count, even those that are on other layers.
typedef struct CullCounts {
  int visible;
  int culled;   // outside the frustum
  int occluded; // behind other items
} CullCounts;

// Lists in `visible`, which has room for all of the layout's items, every item that may show in a pixel of the view.
CullCounts camtex_cull_layout(const CullQuery *query, VisibleItem *visible);

#endif
