// The parts of a verdict that are about a ShaderLab file: they name the line to change.
#ifndef CAMTEX_PLAN_LAB_VERDICT_H
#define CAMTEX_PLAN_LAB_VERDICT_H

#include "base/lazy.h"
#include "base/text.h"
#include "plan/rules.h"

// Each writes the fix for a verdict that leaves out an object with this shader.
SHADERLAB_ONLY void camtex_lab_verdict_fix_queue(const Shader *shader, Text *fix);
SHADERLAB_ONLY void camtex_lab_verdict_fix_render_type(const Shader *shader, Text *fix);
SHADERLAB_ONLY void camtex_lab_verdict_fix_caster(const Shader *shader, Text *fix);

// For a texture that has the object's mesh unmoved: adds to the reason what its shader would have done to its shape.
SHADERLAB_ONLY void camtex_lab_verdict_note_shape(const Shader *shader, const Material *material, PassRole role,
                                                  Surface surface, Text *reason);

#endif
