// Fills in a camera's plan. The steps are these, and each has a file of its own:
//
//   cull       finds the items that may be seen
//   instance   writes their matrices for the vertex shader
//   batching   puts them into batches, in drawing order
//   solo       clips the few that are very large or very near, and culls the clusters of dense meshes
#ifndef CAMTEX_PLAN_PLANNER_H
#define CAMTEX_PLAN_PLANNER_H

#include "base/error.h"
#include "plan/batching.h"
#include "plan/cull.h"
#include "plan/layout.h"
#include "plan/occlusion.h"
#include "plan/plan.h"
#include "plan/sort.h"
#include "pose/world.h"

#include <stdint.h>

// Scratch memory, which the cameras share. A zeroed Planner is empty.
typedef struct Planner {
  VisibleItem *visible;
  SortEntry *chunk_order;
  Occlusion *occlusion;
  Batcher batcher;
} Planner;

// Must follow each rebuild of the layout. Allocates only when the layout has grown, and returns false if memory runs
// out.
bool camtex_planner_reserve(Planner *planner, const Layout *layout);
void camtex_planner_free(Planner *planner);

// For a plan that has been reserved, and whose `view`, `deferred` and `draws_color` are set. `layer_mask` is the
// camera's cullingMask. Only clipping can fail, by running out of memory or by passing MAX_CLIPPED_TRIANGLES.
bool camtex_planner_run(Plan *plan, Planner *planner, const Layout *layout, const World *world, uint32_t layer_mask,
                        CamtexError *error);

#endif
