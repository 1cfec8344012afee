// The forms of loops and indices that Appendix A of GLSL ES 1.00 allows, which is all that WebGL1 takes. The emitter
// keeps what has those forms, and writes the rest in a longer way.
#ifndef CAMTEX_SHADER_EMIT_WEBGL1_H
#define CAMTEX_SHADER_EMIT_WEBGL1_H

#include "shader/emit/emitter.h"

// for (type index = constant; index < constant; index += constant), with any comparison, and with no other write.
typedef struct CountedLoop {
  const Variable *index; // NULL if the loop is not of that form
  const char *condition, *step;
} CountedLoop;

CountedLoop camtex_as_counted_loop(Emitter *emitter, const Stmt *loop);

// Whether an EXPR_INDEX has to compare its index with every possible one, since the device cannot index like that.
bool camtex_index_needs_search(const Emitter *emitter, const Expr *expr);

static inline bool is_wrapped_array(const Expr *expr) {
  return expr->type->kind == KIND_ARRAY && expr->kind != EXPR_VARIABLE;
}

#endif
