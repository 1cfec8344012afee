// Turns the steps of one effect into passes.
#ifndef CAMTEX_PLAN_STEP_PASSES_H
#define CAMTEX_PLAN_STEP_PASSES_H

#include "plan/effect_plan.h"
#include "plan/pass.h"

typedef struct EffectRun {
  const Effect *effect;
  int index; // in its camera
  const StepReads *reads;
  Target source, result;
  bool history_goes_on;
  bool several_outputs; // as in FrameSettings
  Pass common;          // what all of its passes start from: the camera, and the camera textures as inputs
} EffectRun;

// How many times a step runs code. In ShaderLab these are the subshader's passes from Step.first_pass on.
static inline int step_pass_count(const Effect *effect, const Step *step) {
  return effect->subshader ? step->pass_count : 1;
}

// The render state of one of those. Only its blending and its mask count, since an effect has no depth or stencil
// buffer and is never culled. The dialect writes every channel, and does not blend.
PassState camtex_step_state(const Effect *effect, const Step *step, int lab_pass);

// The most passes that the effect can take.
int camtex_step_passes_limit(const Effect *effect);

// Writes the passes, and returns their number. Afterwards `result` and every declared target hold defined values.
int camtex_step_passes_write(const EffectRun *run, Pass *passes);

#endif
