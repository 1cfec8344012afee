#include "gpu/effect_programs.h"

#include "base/memory.h"
#include "base/text.h"
#include "gpu/blend.h"
#include "plan/step_passes.h"

#include <assert.h>
#include <string.h>

typedef struct SharedProgram {
  Program *program;
  // These two are all that it was made from. A patch frees the code that it replaces only after the new code has been
  // compiled, so the address is enough to tell them apart.
  const void *code; // a LabPass, or the dialect's text
  Text options;
  int references;
} SharedProgram;

static void release(SharedProgram *shared) {
  if (--shared->references > 0) return;
  camtex_program_free(&shared->program);
  camtex_text_free(&shared->options);
  camtex_mem_free(shared);
}

void camtex_effect_programs_free(EffectPrograms *programs) {
  for (int i = 0; i < programs->count; i++) release(programs->items[i].shared);
  camtex_mem_free(programs->items);
  *programs = (EffectPrograms){0};
}

const Program *camtex_effect_programs_get(const EffectPrograms *programs, const StepPass *pass) {
  for (int i = 0; i < programs->count; i++) {
    const StepPass *its = &programs->items[i].pass;
    if (its->effect == pass->effect && its->step == pass->step && its->lab_pass == pass->lab_pass &&
        its->first_output == pass->first_output) {
      return programs->items[i].program;
    }
  }
  assert(false);
  return NULL;
}

static bool draws_to_floats(const Effect *effect, const Step *step, const Capabilities *caps) {
  FrameSettings settings = {.halves = caps->halves, .floats = caps->floats};
  TargetSet written = camtex_step_writes(effect, step);
  for (int i = 0; i < effect->target_count; i++) {
    TargetShape shape = camtex_effect_target_on_device(&effect->targets[i], &settings);
    if ((written & (1U << i)) && shape.format.precision == PRECISION_FLOAT) return true;
  }
  return false;
}

bool camtex_effect_programs_check_blend(const Effect *effect, const Step *step, int lab_pass, const Capabilities *caps,
                                        CamtexError *error) {
  if (!effect->subshader) return true;
  PassState state = camtex_step_state(effect, step, lab_pass);
  return camtex_blend_check(&state, draws_to_floats(effect, step, caps), caps, error) ||
         camtex_user_code_fail_at(error, effect->code.place.pointer, &effect->subshader->passes[lab_pass]);
}

// ---- Compiling

typedef struct Compilation {
  const EffectPrograms *old;
  EffectPrograms fresh;
  const Scene *scene;
  const Camera *camera;
  const Capabilities *caps;
  CamtexError *error;
} Compilation;

static SharedProgram *find_equal(const EffectPrograms *programs, const SharedProgram *wanted) {
  for (int i = 0; i < programs->count; i++) {
    SharedProgram *shared = programs->items[i].shared;
    if (shared->code == wanted->code && strcmp(shared->options.data, wanted->options.data) == 0) return shared;
  }
  return NULL;
}

static void add_names(Text *text, const Names *names) {
  for (; names; names = names->next) camtex_text_add(text, " %s", names->name);
  camtex_text_add(text, ";");
}

static Program *compile_program(const Compilation *compilation, const Effect *effect, const Step *step,
                                const LabPass *lab_pass, const ProgramKey *key) {
  CodeSettings settings = {.scene = compilation->scene, .keywords = step->keywords, .caps = compilation->caps};
  CamtexError *error = compilation->error;
  UserCode code;
  bool compiled = lab_pass ? camtex_user_code_compile_pass(&code, &effect->code, lab_pass, settings, error)
                           : camtex_user_code_compile_step(&code, effect, step, settings, error);
  Program *program = compiled ? camtex_program_create(key, &code, compilation->caps, error) : NULL;
  camtex_user_code_free(&code);
  return program;
}

// Fills `shared` in, and returns it or an equal one that has been compiled before. NULL on failure.
static SharedProgram *find_or_compile(Compilation *compilation, SharedProgram *shared, const StepPass *pass) {
  const Effect *effect = &compilation->camera->effects[pass->effect];
  const Step *step = &effect->steps[pass->step];
  const LabPass *lab_pass = effect->subshader ? &effect->subshader->passes[pass->lab_pass] : NULL;
  ProgramKey key = {.kind = PROGRAM_STEP,
                    .first_output = pass->first_output,
                    .output_count = compilation->caps->webgl2 ? step->to_count : 1};

  shared->code = lab_pass ? (const void *)lab_pass : effect->code.source.text;
  camtex_text_add(&shared->options, "%s %d %d", lab_pass ? "" : step->pass.text, key.first_output, step->to_count);
  add_names(&shared->options, step->keywords);
  if (!lab_pass) add_names(&shared->options, effect->samplers);
  if (shared->options.failed) {
    camtex_fail_memory(compilation->error);
    return NULL;
  }
  SharedProgram *equal = find_equal(&compilation->fresh, shared);
  if (!equal) equal = find_equal(compilation->old, shared);
  if (equal) return equal;

  shared->program = compile_program(compilation, effect, step, lab_pass, &key);
  return shared->program ? shared : NULL;
}

static bool add_program(Compilation *compilation, StepPass pass) {
  EffectPrograms *fresh = &compilation->fresh;
  SharedProgram *candidate = RESERVE(fresh->items, fresh->count + 1) ? NEW(SharedProgram, 1) : NULL;
  if (!candidate) return camtex_fail_memory(compilation->error);
  candidate->references = 1;

  SharedProgram *found = find_or_compile(compilation, candidate, &pass);
  if (found) {
    found->references++;
    fresh->items[fresh->count++] = (StepProgram){.pass = pass, .program = found->program, .shared = found};
  }
  release(candidate);
  return found != NULL;
}

static bool compile_step(Compilation *compilation, StepPass pass) {
  const Effect *effect = &compilation->camera->effects[pass.effect];
  const Step *step = &effect->steps[pass.step];
  int programs_per_pass = compilation->caps->webgl2 ? 1 : step->to_count;
  for (int i = 0; i < step_pass_count(effect, step); i++) {
    pass.lab_pass = step->first_pass + i;
    if (!camtex_effect_programs_check_blend(effect, step, pass.lab_pass, compilation->caps, compilation->error)) {
      return false;
    }
    for (pass.first_output = 0; pass.first_output < programs_per_pass; pass.first_output++) {
      if (!add_program(compilation, pass)) return false;
    }
  }
  return true;
}

bool camtex_effect_programs_compile(EffectPrograms *programs, const Scene *scene, int camera, const Capabilities *caps,
                                    CamtexError *error) {
  const Camera *owner = &scene->cameras[camera];
  Compilation compilation = {.old = programs, .scene = scene, .camera = owner, .caps = caps, .error = error};
  bool ok = true;
  for (int i = 0; ok && i < owner->effect_count; i++) {
    for (int step = 0; ok && step < owner->effects[i].step_count; step++) {
      ok = compile_step(&compilation, (StepPass){.effect = i, .step = step});
    }
  }
  camtex_effect_programs_free(ok ? programs : &compilation.fresh);
  if (ok) *programs = compilation.fresh;
  return ok;
}

// ---- What they sample

static TargetSet targets_read(const Program *program, const Effect *effect, const Step *step) {
  TargetSet reads = 0;
  int from = camtex_effect_find_target(effect, step->from.text);
  if (from >= 0 && (program->built_in_units & (1U << SAMPLER_MAIN))) reads |= 1U << from;
  for (int i = 0; i < program->sampler_count; i++) {
    int target = camtex_effect_sampler_input(effect, step, program->samplers[i].name).target;
    if (target >= 0) reads |= 1U << target;
  }
  return reads;
}

void camtex_effect_programs_report(const EffectPrograms *programs, const Scene *scene, int camera, GlslUses *uses) {
  memset(uses->effects[camera], 0, sizeof uses->effects[camera]);
  memset(uses->step_reads[camera], 0, sizeof uses->step_reads[camera]);
  for (int i = 0; i < programs->count; i++) {
    const StepProgram *item = &programs->items[i];
    int index = item->pass.effect, step = item->pass.step;
    const Effect *effect = &scene->cameras[camera].effects[index];
    uses->effects[camera][index] |= item->program->uses;
    uses->step_reads[camera][index].steps[step] |= targets_read(item->program, effect, &effect->steps[step]);
  }
}
