#include "plan/plan.h"

#include "base/memory.h"

// Every plan starts with this much room for clipping, so that a camera's first step onto a floor allocates nothing.
enum { INITIAL_PIECES = 64, INITIAL_CLIPPED_VERTICES = 3 * 256 };

bool camtex_plan_reserve(Plan *plan, const Layout *layout) {
  size_t rows = (size_t)layout->item_count / INSTANCES_PER_ROW + 1;
  return RESERVE(plan->batches, layout->item_count) && RESERVE(plan->instances, rows * INSTANCES_PER_ROW) &&
         RESERVE(plan->pieces, INITIAL_PIECES) && RESERVE(plan->clipped_vertices, INITIAL_CLIPPED_VERTICES);
}

void camtex_plan_free(Plan *plan) {
  camtex_mem_free(plan->batches);
  camtex_mem_free(plan->instances);
  camtex_mem_free(plan->pieces);
  camtex_mem_free(plan->clipped_vertices);
  camtex_effect_plan_free(&plan->effects);
  camtex_text_free(&plan->notices);
  for (int i = 0; i < COUNT_OF(plan->requested_by); i++) camtex_text_free(&plan->requested_by[i]);
}

bool camtex_plan_batch_has_own_motion(const Batch *batch, const Group *group) {
  if (group->motion == MOTION_FORCE_NONE) return true; // its own motion is zero, even when the camera moves
  return group->motion == MOTION_OBJECT && batch->moved;
}
