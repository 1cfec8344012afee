// The parts of a verdict that are about a ShaderLab file: they name the line to change.
#ifndef CAMTEX_PLAN_LAB_VERDICT_H
#define CAMTEX_PLAN_LAB_VERDICT_H

#include "plan/rules.h"
#include "plan/verdict.h"

// Each replaces the fix of a verdict that leaves out an object with this shader.
void camtex_lab_verdict_fix_queue(const Shader *shader, Verdict *verdict);
void camtex_lab_verdict_fix_render_type(const Shader *shader, Verdict *verdict);
void camtex_lab_verdict_fix_caster(const Shader *shader, Verdict *verdict);

// Adds to the reason for an object that is included, if the texture lacks what its shader does to its shape.
void camtex_lab_verdict_note_shape(const Shader *shader, const Material *material, PassRole role, Surface surface,
                                   Verdict *verdict);

#endif
