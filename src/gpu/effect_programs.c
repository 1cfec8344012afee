#include "gpu/effect_programs.h"

#include "base/memory.h"
#include "base/text.h"
#include "gpu/step_source.h"

#include <string.h>

typedef struct SharedProgram {
  Program *program;
  // These two are all that it was made from. A patch frees the GLSL that it replaces only after the new one has been
  // compiled, so the address is enough to tell them apart.
  const char *glsl_text;
  Text header;
  int references;
} SharedProgram;

static int slot_index(int effect, int step, int output) {
  return (effect * MAX_STEPS + step) * MAX_STEP_OUTPUTS + output;
}

static void release(SharedProgram *shared) {
  if (!shared || --shared->references > 0) return;
  camtex_program_free(&shared->program);
  camtex_text_free(&shared->header);
  camtex_mem_free(shared);
}

void camtex_effect_programs_free(EffectPrograms *programs) {
  for (int i = 0; i < programs->slot_count; i++) release(programs->slots[i]);
  camtex_mem_free(programs->slots);
  *programs = (EffectPrograms){0};
}

const Program *camtex_effect_programs_get(const EffectPrograms *programs, int effect, int step, int first_output) {
  int index = slot_index(effect, step, first_output);
  return index < programs->slot_count && programs->slots[index] ? programs->slots[index]->program : NULL;
}

// ---- Compiling

typedef struct Compilation {
  const EffectPrograms *old;
  EffectPrograms fresh;
  bool reversed_z;
  const Capabilities *caps;
  CamtexError *error;
} Compilation;

static SharedProgram *find_equal(const EffectPrograms *programs, const SharedProgram *wanted) {
  for (int i = 0; i < programs->slot_count; i++) {
    SharedProgram *shared = programs->slots[i];
    if (shared && shared->glsl_text == wanted->glsl_text && strcmp(shared->header.data, wanted->header.data) == 0)
      return shared;
  }
  return NULL;
}

// Fills `shared` in, and returns it or an equal one that has been compiled before. NULL on failure.
static SharedProgram *find_or_compile(Compilation *compilation, SharedProgram *shared, const Effect *effect,
                                      const Step *step, int output) {
  shared->glsl_text = effect->glsl.text;
  camtex_step_source_write(&shared->header, effect, step, output, compilation->caps->webgl2);
  if (shared->header.failed) {
    camtex_fail_memory(compilation->error);
    return NULL;
  }
  SharedProgram *equal = find_equal(&compilation->fresh, shared);
  if (!equal) equal = find_equal(compilation->old, shared);
  if (equal) return equal;

  UserCode code = {.stages = {[STAGE_FRAGMENT] = &effect->glsl},
                   .step_header = shared->header.data,
                   .reversed_z = compilation->reversed_z};
  shared->program =
      camtex_program_create(&(ProgramKey){.kind = PROGRAM_STEP}, &code, compilation->caps, compilation->error);
  if (!shared->program) camtex_step_source_add_hint(compilation->error, effect);
  return shared->program ? shared : NULL;
}

static bool compile_step(Compilation *compilation, const Effect *effect, int effect_index, int step_index) {
  const Step *step = &effect->steps[step_index];
  int program_count = compilation->caps->webgl2 ? 1 : step->to_count;
  for (int output = 0; output < program_count; output++) {
    SharedProgram *candidate = NEW(SharedProgram, 1);
    if (!candidate) return camtex_fail_memory(compilation->error);
    candidate->references = 1;

    SharedProgram *found = find_or_compile(compilation, candidate, effect, step, output);
    if (found) found->references++;
    compilation->fresh.slots[slot_index(effect_index, step_index, output)] = found;
    release(candidate);
    if (!found) return false;
  }
  return true;
}

bool camtex_effect_programs_compile(EffectPrograms *programs, const Scene *scene, int camera, const Capabilities *caps,
                                    CamtexError *error) {
  const Camera *owner = &scene->cameras[camera];
  Compilation compilation = {.old = programs, .reversed_z = scene->reversed_z, .caps = caps, .error = error};
  int slot_count = slot_index(owner->effect_count, 0, 0);
  compilation.fresh.slots = NEW(SharedProgram *, slot_count);
  if (!compilation.fresh.slots) return camtex_fail_memory(error);
  compilation.fresh.slot_count = slot_count;

  bool ok = true;
  for (int i = 0; ok && i < owner->effect_count; i++) {
    const Effect *effect = &owner->effects[i];
    for (int step = 0; ok && step < effect->step_count; step++) ok = compile_step(&compilation, effect, i, step);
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
  for (int i = 0; i < scene->cameras[camera].effect_count; i++) {
    const Effect *effect = &scene->cameras[camera].effects[i];
    for (int step = 0; step < effect->step_count; step++) {
      for (int output = 0; output < MAX_STEP_OUTPUTS; output++) {
        const Program *program = camtex_effect_programs_get(programs, i, step, output);
        if (!program) break;
        uses->effects[camera][i] |= program->uses;
        uses->step_reads[camera][i].steps[step] |= targets_read(program, effect, &effect->steps[step]);
      }
    }
  }
}
