// The programs of one camera's effects. Steps that run the same pass in the same way share a program, and an update
// compiles only those that it has changed.
#ifndef CAMTEX_GPU_EFFECT_PROGRAMS_H
#define CAMTEX_GPU_EFFECT_PROGRAMS_H

#include "gpu/program.h"
#include "plan/demand.h"

// Zeroed, it holds nothing.
typedef struct EffectPrograms {
  struct SharedProgram **slots; // for each effect, step and output. Those that are not used are NULL
  int slot_count;
} EffectPrograms;

// Makes the programs those that the camera's effects need now. After a failure the earlier ones stay.
bool camtex_effect_programs_compile(EffectPrograms *programs, const Scene *scene, int camera, const Capabilities *caps,
                                    CamtexError *error);

// Tells the planner what the programs sample.
void camtex_effect_programs_report(const EffectPrograms *programs, const Scene *scene, int camera, GlslUses *uses);

// The program of the pass that draws a step's outputs from `first_output` on, or NULL if there is no such pass.
const Program *camtex_effect_programs_get(const EffectPrograms *programs, int effect, int step, int first_output);

void camtex_effect_programs_free(EffectPrograms *programs);

#endif
