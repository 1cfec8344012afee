// Writes statements.
#ifndef CAMTEX_SHADER_EMIT_STATEMENT_H
#define CAMTEX_SHADER_EMIT_STATEMENT_H

#include "shader/emit/emitter.h"

// Adds a list of statements to `text`.
void camtex_emit_statements(Emitter *emitter, Buffer *text, const Stmt *list);

#endif
