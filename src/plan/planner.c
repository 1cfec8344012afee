#include "plan/planner.h"

#include "base/memory.h"
#include "plan/instance.h"
#include "plan/rules.h"
#include "plan/solo.h"

#include <assert.h>

bool camtex_planner_reserve(Planner *planner, const Layout *layout) {
  return RESERVE(planner->visible, layout->item_count) &&
         RESERVE(planner->chunk_order, 2 * (size_t)layout->chunk_count) && RESERVE(planner->occlusion, 1) &&
         camtex_batcher_reserve(&planner->batcher, layout);
}

void camtex_planner_free(Planner *planner) {
  camtex_mem_free(planner->visible);
  camtex_mem_free(planner->chunk_order);
  camtex_mem_free(planner->occlusion);
  camtex_batcher_free(&planner->batcher);
}

// Whether every opaque batch covers the same pixels in this role as it does in Depth.
static bool role_matches_depth(const Plan *plan, const Layout *layout, PassRole role) {
  for (int i = 0; i < plan->opaque_batch_count; i++) {
    const Surface *surfaces = layout->groups[plan->batches[i].group].rules.surfaces;
    if (!camtex_rules_same_coverage(surfaces[plan_depth_role(plan)], surfaces[role])) return false;
  }
  return true;
}

static bool any_own_motion(const Plan *plan, const Layout *layout) {
  for (int i = 0; i < plan->opaque_batch_count; i++) {
    const Batch *batch = &plan->batches[i];
    if (camtex_plan_batch_has_own_motion(batch, &layout->groups[batch->group])) return true;
  }
  return false;
}

// Each texture has its own rules for which surfaces it holds. In most frames they agree on all that is in view, and
// then one pass can draw them together.
static void find_shared_passes(Plan *plan, const Layout *layout) {
  plan->normals_match_depth = role_matches_depth(plan, layout, ROLE_DEPTH_NORMALS);
  plan->motion_matches_depth = !any_own_motion(plan, layout) || role_matches_depth(plan, layout, ROLE_OWN_SHADER);
}

// Code may put a surface at any depth, whatever its mesh's bounds are.
static void allow_for_code(Plan *plan, const Layout *layout) {
  for (int i = 0; layout->has_shaderlab && i < plan->opaque_batch_count; i++) {
    const Surface *surfaces = layout->groups[plan->batches[i].group].rules.surfaces;
    if (surfaces[plan_depth_role(plan)].code) plan->farthest_opaque_depth = plan->view.farthest;
  }
}

bool camtex_planner_run(Plan *plan, Planner *planner, const Layout *layout, const World *world, uint32_t layer_mask,
                        CamtexError *error) {
  assert(plan->instances && planner->occlusion); // both have been reserved
  CullQuery query = {
      .view = &plan->view,
      .layout = layout,
      .world = world,
      .layer_mask = layer_mask,
      .with_transparent = plan->draws_color,
      .chunk_order = planner->chunk_order,
      .occlusion = planner->occlusion,
  };
  CullCounts counts = camtex_cull_layout(&query, planner->visible);
  plan->instance_count = counts.visible;
  plan->culled_count = counts.culled;
  plan->occluded_count = counts.occluded;

  camtex_instances_write(plan->instances, planner->visible, counts.visible, &plan->view, layout, world);
  camtex_batcher_run(&planner->batcher, plan, planner->visible, layout, world);
  allow_for_code(plan, layout);
  find_shared_passes(plan, layout);
  return camtex_solo_plan_batches(plan, layout, world, error);
}
