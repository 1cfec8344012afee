#include "shader/front/globals.h"

#include "base/names.h"
#include "base/text.h"
#include "shader/front/nodes.h"
#include "shader/front/types.h"

#include <ctype.h>
#include <string.h>

Storage camtex_global_storage(const Front *front, Specifiers specifiers) {
  const Token *name = front->token;
  int qualifiers = specifiers.qualifiers;
  bool built_in = location_is_built_in(name->at);
  if (built_in && text_starts_with(name->spelling->text, "gl_")) return STORAGE_SHARED;
  if (qualifiers & (QUALIFIER_VARYING | QUALIFIER_IN | QUALIFIER_OUT) && (front->dialect || built_in))
    return STORAGE_VARYING;
  if (!front->dialect) return qualifiers & QUALIFIER_STATIC ? STORAGE_STATIC : STORAGE_UNIFORM;

  if (qualifiers & QUALIFIER_UNIFORM) return STORAGE_UNIFORM;
  if (qualifiers) return STORAGE_STATIC;
  if (built_in) return STORAGE_SHARED;
  // HLSL's uniforms and GLSL's plain variables look the same, so the dialect goes by Unity's naming.
  TypeKind kind = specifiers.type->kind;
  return *name->spelling->text == '_' || kind == KIND_TEXTURE || kind == KIND_FLAT_TEXTURE ? STORAGE_UNIFORM
                                                                                           : STORAGE_STATIC;
}

// As in Unity, the name of an inline sampler has a filter and a wrap mode in it, in any letter case.
static int sampler_flags(Front *front, const char *name) {
  static const struct {
    const char *word;
    int flag;
  } filters[] = {{"point", SAMPLE_POINT}, {"linear", SAMPLE_LINEAR}}, wraps[] = {{"clamp", SAMPLE_CLAMP},
                                                                                 {"repeat", SAMPLE_REPEAT},
                                                                                 {"mirror", SAMPLE_MIRROR},
                                                                                 {"mirroronce", SAMPLE_MIRROR_ONCE}};
  char *lower = UNIT_NEW(front->unit, char, strlen(name) + 1);
  for (int i = 0; name[i]; i++) lower[i] = (char)tolower((unsigned char)name[i]);

  int filter = 0, wrap = 0;
  for (int i = 0; i < COUNT_OF(filters); i++)
    if (strstr(lower, filters[i].word)) filter = filters[i].flag;
  for (int i = 0; i < COUNT_OF(wraps); i++)
    if (strstr(lower, wraps[i].word)) wrap = wraps[i].flag;
  return filter && wrap ? filter | wrap : 0;
}

static void declare_sampler_state(Front *front, const Declarator *declarator) {
  const Symbol *earlier = declarator->name->symbol;
  if (earlier && earlier->variable && earlier->variable->type == declarator->type) return;
  int flags = sampler_flags(front, declarator->name->text);
  Expr *value = camtex_literal(front, SCALAR_INT, flags, declarator->at);
  value->type = declarator->type;
  if (flags) front->has_inline_samplers = true;
  camtex_declare_variable(front, declarator, QUALIFIER_CONST, STORAGE_STATIC, value);
}

// The dialect says at once what HLSL says only if the uniform is used.
static void check_dialect_uniform(Front *front, const Declarator *declarator, const Expr *initializer) {
  const Type *type = declarator->type, *element = type->kind == KIND_ARRAY ? type->element : type;
  const char *name = BRIEF(declarator->name->text);
  if (element->kind == KIND_FLAT_TEXTURE || (element->kind == KIND_TEXTURE && element != type))
    camtex_unit_fail(front->unit, declarator->at, "Nothing can bind the sampler %s: it must be a single sampler2D.",
                     name);
  if (element->kind != KIND_TEXTURE && !type_is_numeric(element))
    camtex_unit_fail(front->unit, declarator->at,
                     "No param can set %s. Use numbers, vectors, matrices or arrays of them.", name);
  if (initializer && !initializer->constant)
    camtex_unit_fail(front->unit, initializer->at, "The default of %s must be made of plain numbers.", name);
}

static void count_uniform(Front *front, const Declarator *declarator) {
  const Type *type = declarator->type;
  front->uniform_numbers += type->components;
  bool is_too_long = type->kind == KIND_ARRAY && type->count > MAX_UNIFORM_ELEMENTS;
  if (++front->uniform_count <= MAX_UNIFORM_COUNT && front->uniform_numbers <= MAX_NUMBERS_IN_UNIFORMS && !is_too_long)
    return;
  camtex_unit_fail(front->unit, declarator->at,
                   "%s does not fit: there may be %d uniforms of %d numbers in all, each with a fixed length up to %d.",
                   BRIEF(declarator->name->text), MAX_UNIFORM_COUNT, MAX_NUMBERS_IN_UNIFORMS, MAX_UNIFORM_ELEMENTS);
}

// Returns whether the declaration only repeats an earlier one.
static bool repeats_uniform(Front *front, const Declarator *declarator, int qualifiers, Storage storage,
                            Expr *initializer) {
  Variable *earlier = declarator->name->symbol ? declarator->name->symbol->variable : NULL;
  if (!earlier) return false;
  bool is_of_prelude = front->dialect && earlier->built_in;
  if (earlier->storage != STORAGE_UNIFORM && earlier->storage != STORAGE_SHARED && !is_of_prelude) return false;
  if (!earlier->built_in && !location_is_built_in(declarator->at))
    return storage == STORAGE_UNIFORM && !initializer && camtex_types_alike(earlier->type, declarator->type);
  if (qualifiers & ~QUALIFIER_UNIFORM) return false;

  // An effect has no material to take these two from, so there they are params like any other.
  if (front->is_effect && camtex_text_is_among(declarator->name->text, "_Color _Cutoff")) {
    check_dialect_uniform(front, declarator, initializer);
    earlier->type = declarator->type;
    earlier->initializer = initializer;
    earlier->built_in = false;
  }
  return true;
}

void camtex_declare_global(Front *front, const Declarator *declarator, int qualifiers, Storage storage,
                           Expr *initializer) {
  if (declarator->type->kind == KIND_SAMPLER_STATE) {
    declare_sampler_state(front, declarator);
    return;
  }
  if (repeats_uniform(front, declarator, qualifiers, storage, initializer)) return;

  // In HLSL these two are uniforms too, but they are meant as constants, and may be the length of an array.
  bool is_fixed = initializer && (qualifiers & QUALIFIER_CONST || !initializer->constant);
  if (!front->dialect && is_fixed) storage = STORAGE_STATIC;
  if (storage == STORAGE_UNIFORM && front->dialect) check_dialect_uniform(front, declarator, initializer);
  if (storage == STORAGE_UNIFORM) count_uniform(front, declarator);
  camtex_declare_variable(front, declarator, qualifiers, storage, initializer);
}
