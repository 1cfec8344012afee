// The programs of one camera's effects. Steps that run the same pass in the same way share a program, and an update
// compiles only those that it has changed.
#ifndef CAMTEX_GPU_EFFECT_PROGRAMS_H
#define CAMTEX_GPU_EFFECT_PROGRAMS_H

#include "gpu/program.h"
#include "plan/demand.h"

// The program of one draw call.
typedef struct StepProgram {
  StepPass pass; // which it is. This has no `source` or `copies`
  const Program *program;
  struct SharedProgram *shared; // owns it
} StepProgram;

// Zeroed, it holds nothing.
typedef struct EffectPrograms {
  StepProgram *items; // by effect, then by step
  int count;
} EffectPrograms;

// Makes the programs those that the camera's effects need now. After a failure the earlier ones stay.
bool camtex_effect_programs_compile(EffectPrograms *programs, const Scene *scene, int camera, const Capabilities *caps,
                                    CamtexError *error);

// Tells the planner what the programs sample.
void camtex_effect_programs_report(const EffectPrograms *programs, const Scene *scene, int camera, GlslUses *uses);

// The program of a PASS_STEP.
const Program *camtex_effect_programs_get(const EffectPrograms *programs, const StepPass *pass);

// Fails if the device cannot blend as one of a step's ShaderLab passes asks, with the params that it has at present.
bool camtex_effect_programs_check_blend(const Effect *effect, const Step *step, int lab_pass, const Capabilities *caps,
                                        CamtexError *error);

void camtex_effect_programs_free(EffectPrograms *programs);

#endif
