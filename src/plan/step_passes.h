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

// The most passes that the effect can take.
int camtex_step_passes_limit(const Effect *effect);

// Writes the passes, and returns their number. Afterwards `result` and every declared target hold defined values.
int camtex_step_passes_write(const EffectRun *run, Pass *passes);

#endif
