// Writes expressions. Each result can stand as an operand without more parentheses.
#ifndef CAMTEX_SHADER_EMIT_EXPRESSION_H
#define CAMTEX_SHADER_EMIT_EXPRESSION_H

#include "shader/emit/emitter.h"

const char *camtex_emit_expression(Emitter *emitter, const Expr *expr);

// The name by which the code reads and writes a variable. This notes that a global is needed.
const char *camtex_emit_variable(Emitter *emitter, const Variable *variable);

// The elements of an array as WebGL2 can assign them to a variable.
const char *camtex_emit_array(Emitter *emitter, const Expr *array);

// The statements that give the variable called `name` a value, which may be an array. NULL stands for zeros.
const char *camtex_emit_store(Emitter *emitter, const char *name, const Type *type, const Expr *value);

#endif
