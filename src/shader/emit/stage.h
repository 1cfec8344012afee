// Writes one whole stage: its entry point, and all that this needs.
#ifndef CAMTEX_SHADER_EMIT_STAGE_H
#define CAMTEX_SHADER_EMIT_STAGE_H

#include "shader/emit/emitter.h"

// `globals` is the program's list. Afterwards, the marks of the globals that the stage has are not UNMARKED.
const char *camtex_emit_stage(Emitter *emitter, const Function *entry, const Variable *globals);

// See Compiled.corner_glsl. It follows camtex_emit_stage for a vertex stage.
const char *camtex_emit_corner_functions(Emitter *emitter, const Variable *globals);

#endif
