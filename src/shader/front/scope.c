#include "shader/front/scope.h"

#include "base/names.h"
#include "shader/front/types.h"

#include <string.h>

void camtex_scope_open(Front *front) { front->scope++; }

void camtex_scope_close(Front *front) {
  for (; front->symbols && front->symbols->scope == front->scope; front->symbols = front->symbols->previous)
    front->symbols->name->symbol = front->symbols->hidden;
  front->scope--;
}

static bool may_replace(const Symbol *earlier, const Symbol *later) {
  if (earlier->scope != later->scope || earlier->built_in || later->built_in) return true;
  if (earlier->function && later->function) return true; // an overload
  if (earlier->type && later->type) return camtex_types_equal(earlier->type, later->type);
  return (earlier->variable && earlier->variable->loop_ended) || (later->variable && later->variable->of_loop);
}

void camtex_declare(Front *front, Name *name, Symbol meaning, const Location *at) {
  Symbol *symbol = UNIT_NEW(front->unit, Symbol, 1);
  *symbol = meaning;
  symbol->name = name;
  symbol->scope = front->scope;
  symbol->built_in = location_is_built_in(at);
  symbol->hidden = name->symbol;
  symbol->previous = front->symbols;
  if (symbol->hidden && !may_replace(symbol->hidden, symbol))
    camtex_unit_fail(front->unit, at, "%s is already declared.", BRIEF(name->text));
  name->symbol = front->symbols = symbol;
}

Variable *camtex_new_variable(Front *front, Name *name, const Type *type, Storage storage, const Location *at) {
  Variable *variable = UNIT_NEW(front->unit, Variable, 1);
  *variable = (Variable){.name = name,
                         .type = type,
                         .storage = storage,
                         .at = at,
                         .id = ++front->last_id,
                         .built_in = location_is_built_in(at)};
  if (storage == STORAGE_LOCAL) return variable;
  if (front->last_global) front->last_global->next = variable;
  else front->first_global = variable;
  return front->last_global = variable;
}

static bool is_sampler(const Front *front, const Name *name) {
  if (camtex_names_have(front->implicit_samplers, name->text)) return true;
  return name->symbol && name->symbol->variable && name->symbol->variable->type->kind == KIND_TEXTURE;
}

// NULL unless the dialect has a uniform of this name without being told.
static const Type *implicit_type(Front *front, const Name *name) {
  static const char suffix[] = "_TexelSize";
  if (!front->dialect || name->symbol) return NULL;
  if (is_sampler(front, name)) return &camtex_texture_type;

  int stem = (int)strlen(name->text) - (int)strlen(suffix);
  if (stem <= 0 || strcmp(name->text + stem, suffix) != 0) return NULL;
  return is_sampler(front, camtex_unit_name(front->unit, name->text, stem)) ? vector_type(front, SCALAR_FLOAT, 4)
                                                                            : NULL;
}

Variable *camtex_find_variable(Front *front, Name *name, const Location *at) {
  const Type *type = implicit_type(front, name);
  if (type) {
    // It is a global, so it stays off the stack of symbols, which the end of this scope would pop.
    name->symbol = UNIT_NEW(front->unit, Symbol, 1);
    *name->symbol = (Symbol){.variable = camtex_new_variable(front, name, type, STORAGE_UNIFORM, at), .name = name};
  }
  if (!name->symbol) camtex_fail_undeclared(front, name, "declared", at);

  Variable *variable = name->symbol->variable;
  if (!variable && camtex_names_have(front->implicit_samplers, name->text))
    camtex_unit_fail(front->unit, at, "The target %s cannot be sampled, since a function has that name.", name->text);
  if (!variable) camtex_fail_undeclared(front, name, "a variable", at);
  if (variable->loop_ended) variable->used_after_loop = true;
  return variable;
}

_Noreturn void camtex_fail_undeclared(Front *front, const Name *name, const char *what, const Location *at) {
  Nearest search = {.wanted = name->text};
  for (const Names *sampler = front->implicit_samplers; sampler; sampler = sampler->next)
    camtex_names_consider(&search, sampler->name);
  for (const Symbol *symbol = front->symbols; symbol; symbol = symbol->previous)
    if (symbol->name != name) camtex_names_consider(&search, symbol->name->text);

  // Any very short name is only a slip away from any other.
  bool is_slip = search.best && search.distance <= MAX_TYPING_SLIP && 2 * search.distance < (int)strlen(name->text);
  if (!is_slip) camtex_unit_fail(front->unit, at, "%s is not %s.", BRIEF(name->text), what);
  camtex_unit_fail(front->unit, at, "%s is not %s. Did you mean %s%s?", BRIEF(name->text), what,
                   camtex_names_have(front->implicit_samplers, search.best) ? "the sampler " : "", BRIEF(search.best));
}
