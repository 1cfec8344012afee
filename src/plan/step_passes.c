// Two promises take passes of their own. A target starts a frame as zeros, so it is cleared, but only if its zeros can
// be seen: most targets are first drawn over in full. And a step may read what it writes, which GL forbids, so it reads
// a copy. Copying, and not swapping two textures, also keeps the pixels that the step discards.
#include "plan/step_passes.h"

#include "base/text.h"

#include <assert.h>

typedef struct Writer {
  const EffectRun *run;
  Pass *passes;
  int count;
  TargetSet undefined; // they should hold zeros, and have been neither cleared nor drawn over yet
  bool result_is_defined;
} Writer;

static Pass *add_pass(Writer *writer, PassKind kind) {
  assert(writer->count < camtex_step_passes_limit(writer->run->effect));
  Pass *pass = &writer->passes[writer->count++];
  *pass = writer->run->common;
  pass->kind = kind;
  return pass;
}

static void add_clear(Writer *writer, Target target) { add_pass(writer, PASS_CLEAR)->targets.colors[0] = target; }

static void add_copy(Writer *writer, Target from, Target to) {
  Pass *pass = add_pass(writer, PASS_FULL_SCREEN);
  pass->targets.colors[0] = to;
  pass->inputs[SAMPLER_MAIN] = from;
  pass->point_sampled = true;
}

static void clear_if_undefined(Writer *writer, TargetSet targets) {
  for (int i = 0; i < MAX_TARGETS; i++) {
    if (targets & writer->undefined & (1U << i)) add_clear(writer, target_of_declared(writer->run->index, i));
  }
  writer->undefined &= ~targets;
}

PassState camtex_step_state(const Effect *effect, const Step *step, int lab_pass) {
  if (!effect->subshader) return (PassState){.color_mask = COLOR_MASK_ALL};
  const LabPass *pass = &effect->subshader->passes[lab_pass];
  return camtex_lab_pass_state(effect->code.lab, pass, effect->inputs.params, step->inputs.params);
}

// In Unity the destination holds whatever was drawn to it last. A pass that blends or masks is written for one that
// holds the image.
static void begin_result(Writer *writer, const Step *step, bool covers_all) {
  const EffectRun *run = writer->run;
  PassState state = camtex_step_state(run->effect, step, step->first_pass);
  if (state.blends || state.color_mask != COLOR_MASK_ALL) add_copy(writer, run->source, run->result);
  else if (!covers_all) add_clear(writer, run->result);
  writer->result_is_defined = true;
}

static Target prepare_output(Writer *writer, const Step *step, const char *name) {
  const EffectRun *run = writer->run;
  int target = camtex_effect_find_target(run->effect, name);
  // ShaderLab has a vertex function, which may put the quad anywhere.
  bool covers_all = !run->effect->may_discard && !run->effect->subshader;
  if (target == EFFECT_DESTINATION) {
    if (!writer->result_is_defined) begin_result(writer, step, covers_all);
    return run->result;
  }
  if (covers_all) writer->undefined &= ~(1U << target);
  else clear_if_undefined(writer, 1U << target);
  return target_of_declared(run->index, target);
}

static void name_pass(Pass *pass, const Effect *effect, const Step *step) {
  Text name = TEXT_IN(pass->name);
  camtex_text_add(&name, "Effect %s", effect->name);
  if (!effect->lists_steps && step_pass_count(effect, step) == 1) return;
  const char *pass_name = effect->subshader ? effect->subshader->passes[pass->step.lab_pass].name : step->pass.text;
  if (pass_name) camtex_text_add(&name, ": %s", pass_name);
  else camtex_text_add(&name, ": %d", pass->step.lab_pass);
}

// A device that cannot draw all the outputs at once runs the code once for each.
static void add_draws(Writer *writer, StepPass what, const Target *outputs, Target main_texture) {
  const Effect *effect = writer->run->effect;
  const Step *step = &effect->steps[what.step];
  int outputs_per_pass = writer->run->several_outputs ? step->to_count : 1;
  for (what.first_output = 0; what.first_output < step->to_count; what.first_output += outputs_per_pass) {
    Pass *pass = add_pass(writer, PASS_STEP);
    pass->step = what;
    pass->inputs[SAMPLER_MAIN] = main_texture;
    for (int i = 0; i < outputs_per_pass; i++) pass->targets.colors[i] = outputs[what.first_output + i];
    if (what.first_output == 0) name_pass(pass, effect, step);
  }
}

static void add_step(Writer *writer, int index) {
  const EffectRun *run = writer->run;
  const Effect *effect = run->effect;
  const Step *step = &effect->steps[index];
  TargetSet reads = run->reads->steps[index];
  StepPass what = {
      .effect = run->index, .step = index, .source = run->source, .copies = reads & camtex_step_writes(effect, step)};

  clear_if_undefined(writer, reads);
  for (int i = 0; i < effect->target_count; i++) {
    if (what.copies & (1U << i)) add_copy(writer, target_of_declared(run->index, i), target_of_copy(run->index, i));
  }
  Target outputs[MAX_STEP_OUTPUTS] = {TARGET_NONE};
  for (int i = 0; i < step->to_count; i++) outputs[i] = prepare_output(writer, step, step->to[i].text);

  int from = camtex_effect_find_target(effect, step->from.text);
  bool reads_from = from == EFFECT_SOURCE || (reads & (1U << from));
  for (int i = 0; i < step_pass_count(effect, step); i++) {
    what.lab_pass = step->first_pass + i;
    add_draws(writer, what, outputs, reads_from ? camtex_step_pass_input(&what, from) : TARGET_NONE);
  }
}

// Each output of a step may take a copy, and a pass for each that the step runs. Each target may be cleared, and the
// result cleared or copied to.
int camtex_step_passes_limit(const Effect *effect) {
  int limit = effect->target_count + 1;
  for (int i = 0; i < effect->step_count; i++) {
    limit += (1 + step_pass_count(effect, &effect->steps[i])) * effect->steps[i].to_count;
  }
  return limit;
}

int camtex_step_passes_write(const EffectRun *run, Pass *passes) {
  const Effect *effect = run->effect;
  Writer writer = {.run = run, .passes = passes};
  for (int i = 0; i < effect->target_count; i++) {
    if (!(effect->targets[i].history && run->history_goes_on)) writer.undefined |= 1U << i;
  }

  for (int i = 0; i < effect->step_count; i++) add_step(&writer, i);
  clear_if_undefined(&writer, writer.undefined); // a user may still read them
  if (!writer.result_is_defined) add_copy(&writer, run->source, run->result);
  return writer.count;
}
