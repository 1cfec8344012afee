#include "plan/effect_plan.h"

#include "base/memory.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <string.h>

// ---- Formats

static Precision nearest_precision(Precision wanted, const FrameSettings *settings) {
  if (wanted == PRECISION_BYTE || (!settings->halves.drawable && !settings->floats.drawable)) return PRECISION_BYTE;
  if (wanted == PRECISION_HALF) return settings->halves.drawable ? PRECISION_HALF : PRECISION_FLOAT;
  return settings->floats.drawable ? PRECISION_FLOAT : PRECISION_HALF;
}

static bool can_filter(Precision precision, const FrameSettings *settings) {
  if (precision == PRECISION_BYTE) return true;
  return precision == PRECISION_HALF ? settings->halves.filterable : settings->floats.filterable;
}

TargetShape camtex_effect_target_on_device(const EffectTarget *target, const FrameSettings *settings) {
  PixelFormat format = camtex_target_pixel_format(target->format);
  format.precision = nearest_precision(format.precision, settings);
  return (TargetShape){.format = format,
                       .bilinear = target->filter == FILTER_BILINEAR && can_filter(format.precision, settings)};
}

// _MainTex is filtered, and so is the image of twice the size that stands in for multisampling on WebGL1.
bool camtex_camera_draws_hdr(const Camera *camera, const FrameSettings *settings) {
  return camera->allow_hdr && settings->halves.drawable && settings->halves.filterable;
}

// ---- Images

static TargetShape *shape_of(const EffectPlan *plan, Target target) {
  assert(target_is_of_effect(target) && (int)target - TARGET_COUNT < plan->shape_count);
  return &plan->shapes[target - TARGET_COUNT];
}

const TargetShape *camtex_effect_plan_shape(const EffectPlan *plan, Target target) { return shape_of(plan, target); }

TargetSet camtex_step_writes(const Effect *effect, const Step *step) {
  TargetSet written = 0;
  for (int i = 0; i < step->to_count; i++) {
    int target = camtex_effect_find_target(effect, step->to[i].text);
    if (target != EFFECT_DESTINATION) written |= 1U << target;
  }
  return written;
}

static void plan_declared_targets(EffectPlan *plan, int index, const Effect *effect, const StepReads *reads,
                                  const View *view, const FrameSettings *settings) {
  TargetSet copied = 0;
  for (int i = 0; i < effect->step_count; i++)
    copied |= reads->steps[i] & camtex_step_writes(effect, &effect->steps[i]);

  for (int i = 0; i < effect->target_count; i++) {
    TargetShape shape = camtex_effect_target_on_device(&effect->targets[i], settings);
    shape.width = camtex_view_scaled_side(view->width, effect->targets[i].scale);
    shape.height = camtex_view_scaled_side(view->height, effect->targets[i].scale);
    shape.owner = effect->serial;
    *shape_of(plan, target_of_declared(index, i)) = shape;
    if (copied & (1U << i)) *shape_of(plan, target_of_copy(index, i)) = shape;
  }
}

static void plan_results(EffectPlan *plan, const View *view) {
  double kept_bytes = 0;
  for (int turn = 0; turn < plan->count; turn++) {
    // An HDR image stays in half floats until the last effect, which must be one that sees the transparent objects.
    bool ends_hdr = plan->hdr && turn == plan->count - 1 && turn >= plan->early_count;
    PixelFormat format = {.channels = 4, .precision = plan->hdr && !ends_hdr ? PRECISION_HALF : PRECISION_BYTE};
    kept_bytes += (double)view->width * view->height * format.channels * format.precision;

    PlannedEffect *effect = &plan->effects[plan->order[turn]];
    if (kept_bytes > (MAX_KEPT_RESULT_MEBIBYTES << 20) && turn >= 2 && !ends_hdr) {
      PlannedEffect *before_last = &plan->effects[plan->order[turn - 2]];
      before_last->result_is_overwritten = true;
      effect->result = before_last->result;
    } else {
      effect->result = target_of_result(plan->order[turn]);
      *shape_of(plan, effect->result) =
          (TargetShape){.width = view->width, .height = view->height, .format = format, .bilinear = true};
    }
  }
}

// ---- The plan

static void add_to_order(EffectPlan *plan, const Camera *camera, bool before_transparent) {
  for (int i = 0; i < camera->effect_count; i++) {
    const Effect *effect = &camera->effects[i];
    if (!effect->enabled || effect->before_transparent != before_transparent) continue;
    plan->order[plan->count++] = i;
    plan->effects[i].serial = effect->serial;
  }
}

// A caller may work a previous time out as `time - 1 / 60`, and have worked the last frame's out as `frame / 60`.
static bool is_same_time(double a, double b) {
  const double MICROSECOND = 1e-6;
  return fabs(a - b) <= MICROSECOND + 4 * DBL_EPSILON * fabs(a);
}

bool camtex_effect_plan_fill(EffectPlan *plan, const Camera *camera, const View *view, const World *world,
                             const StepReads *reads, const FrameSettings *settings) {
  int shape_count = camera->effect_count * TARGETS_PER_EFFECT;
  if (!RESERVE(plan->shapes, shape_count)) return false;
  plan->shape_count = shape_count;
  for (int i = 0; i < shape_count; i++) plan->shapes[i] = (TargetShape){0};
  memset(plan->effects, 0, sizeof plan->effects);

  plan->hdr = camtex_camera_draws_hdr(camera, settings);
  plan->count = 0;
  add_to_order(plan, camera, true);
  plan->early_count = plan->count;
  add_to_order(plan, camera, false);

  // The images are listed even in a frame with no colour, so that the GPU keeps them for the next one.
  plan_results(plan, view);
  for (int turn = 0; turn < plan->count; turn++) {
    int index = plan->order[turn];
    plan_declared_targets(plan, index, &camera->effects[index], &reads[index], view, settings);
  }

  plan->history_goes_on = plan->has_history && is_same_time(plan->history_time, world->previous_time);
  if (settings->color) {
    plan->has_history = true;
    plan->history_time = world->time;
  }
  return true;
}

void camtex_effect_plan_free(EffectPlan *plan) {
  camtex_mem_free(plan->shapes);
  *plan = (EffectPlan){0};
}
