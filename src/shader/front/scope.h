// Declares and finds names. Each Name points at what it means now, and a Symbol remembers what it has hidden.
#ifndef CAMTEX_SHADER_FRONT_SCOPE_H
#define CAMTEX_SHADER_FRONT_SCOPE_H

#include "shader/front/state.h"

void camtex_scope_open(Front *front);
void camtex_scope_close(Front *front);

// `meaning` has its type, variable or function set. It may replace what camtex's own source has declared, but a name of
// the user's can be declared only once in a scope.
void camtex_declare(Front *front, Name *name, Symbol meaning, const Location *at);

// A variable that is not yet in scope. Any but a local one is added to the list of globals.
Variable *camtex_new_variable(Front *front, Name *name, const Type *type, Storage storage, const Location *at);

// The variable that a name means. An effect's targets and textures, and the size of any sampler, need no declaration.
Variable *camtex_find_variable(Front *front, Name *name, const Location *at);

// "`name` is not `what`.", with the nearest name that is in scope.
_Noreturn void camtex_fail_undeclared(Front *front, const Name *name, const char *what, const Location *at);

#endif
