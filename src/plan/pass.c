#include "plan/pass.h"

#include <assert.h>

int camtex_attachments_color_count(const Attachments *attachments) {
  int count = 0;
  while (count < MAX_COLOR_ATTACHMENTS && attachments->colors[count] != TARGET_NONE) count++;
  return count;
}

bool camtex_attachments_include(const Attachments *attachments, Target target) {
  assert(target != TARGET_NONE);
  for (int i = 0; i < MAX_COLOR_ATTACHMENTS; i++) {
    if (attachments->colors[i] == target) return true;
  }
  return attachments->depth == target;
}

void camtex_attachments_add_color(Attachments *attachments, Target target) {
  int count = camtex_attachments_color_count(attachments);
  assert(count < MAX_COLOR_ATTACHMENTS && !camtex_attachments_include(attachments, target));
  attachments->colors[count] = target;
}

bool camtex_pass_draws_batch(const Pass *pass, const Batch *batch, const Group *group) {
  assert(pass->kind == PASS_SURFACES);
  if (!group->rules.surfaces[pass->role].drawn) return false;
  if (!group->rules.opaque && !pass->shades) return false;
  if (pass->queues == (group->rules.opaque ? QUEUES_TRANSPARENT : QUEUES_OPAQUE)) return false;

  switch (pass->batches) {
  case BATCHES_DEFERRED_LIT: return group->rules.deferred_lit;
  case BATCHES_FORWARD_ONLY: return !group->rules.deferred_lit;
  case BATCHES_WITH_OWN_MOTION: return camtex_plan_batch_has_own_motion(batch, group);
  case BATCHES_WITHOUT_OWN_MOTION: return !camtex_plan_batch_has_own_motion(batch, group);
  case BATCHES_ALL: break;
  }
  return true;
}

Target camtex_step_pass_input(const StepPass *pass, int target) {
  if (target == EFFECT_SOURCE) return pass->source;
  assert(target >= 0 && target < MAX_TARGETS);
  return pass->copies & (1U << target) ? target_of_copy(pass->effect, target)
                                       : target_of_declared(pass->effect, target);
}

void camtex_pass_clear_all(Pass *pass) {
  for (Target target = TARGET_NONE + 1; target < TARGET_COUNT; target++) {
    pass->clears[target] = camtex_attachments_include(&pass->targets, target);
  }
}
