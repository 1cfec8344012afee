// The parts of effect_code.c that are for ShaderLab.
#ifndef CAMTEX_SCENE_READ_LAB_EFFECTS_H
#define CAMTEX_SCENE_READ_LAB_EFFECTS_H

#include "base/lazy.h"
#include "scene/effect.h"
#include "scene/read/declarations.h"
#include "scene/read/reader.h"
#include "scene/read/steps.h"

#include <stdbool.h>

SHADERLAB_ONLY bool camtex_lab_effect_choose_subshader(Reader *reader, Effect *effect);

// Sets the step's `first_pass` and `pass_count`.
SHADERLAB_ONLY bool camtex_lab_effect_find_passes(Reader *reader, const StepNodes *nodes, const Effect *effect,
                                                  Step *step);

SHADERLAB_ONLY bool camtex_lab_effect_compile_step(Reader *reader, const StepNodes *nodes, const Effect *effect,
                                                   const Step *step, DeclarationList *declarations);

// Checks the params that set render state.
SHADERLAB_ONLY bool camtex_lab_effect_check_state(Reader *reader, Node *node, const Effect *effect);

#endif
