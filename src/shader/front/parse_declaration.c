#include "shader/front/parse_declaration.h"

#include "base/names.h"
#include "base/text.h"
#include "shader/front/constructors.h"
#include "shader/front/conversions.h"
#include "shader/front/cursor.h"
#include "shader/front/parse_expression.h"
#include "shader/front/scope.h"
#include "shader/front/types.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FIELDS = 256, NOT_A_QUALIFIER = -1 };

// Words such as `linear` and `sample` are also everyday names, so a word qualifies only if another follows it.
static int qualifier_of(const Token *token) {
  static const struct {
    const char *words;
    int qualifiers;
  } table[] = {
      {"static", QUALIFIER_STATIC},
      {"uniform extern", QUALIFIER_UNIFORM},
      {"const", QUALIFIER_CONST},
      {"in", QUALIFIER_IN},
      {"out", QUALIFIER_OUT},
      {"inout", QUALIFIER_IN | QUALIFIER_OUT},
      {"varying", QUALIFIER_VARYING},
      {"flat nointerpolation", QUALIFIER_FLAT},
      {"noperspective", QUALIFIER_NO_PERSPECTIVE},
      {"typedef", QUALIFIER_TYPEDEF},
      {"inline precise invariant volatile shared row_major column_major linear smooth centroid sample highp mediump "
       "lowp",
       0},
  };
  if (token->type != NAME_TOKEN || token->next->type != NAME_TOKEN) return NOT_A_QUALIFIER;
  if (token->spelling->symbol && token->spelling->symbol->type) return NOT_A_QUALIFIER;
  for (int i = 0; i < COUNT_OF(table); i++)
    if (camtex_text_is_among(token->spelling->text, table[i].words)) return table[i].qualifiers;
  return NOT_A_QUALIFIER;
}

static int parse_qualifiers(Front *front) {
  int qualifiers = 0;
  while (qualifier_of(front->token) != NOT_A_QUALIFIER) qualifiers |= qualifier_of(camtex_advance(front));
  return qualifiers;
}

// Two names in a row cannot begin an expression, so that is a declaration even if the first is a misspelt type.
bool camtex_at_declaration(Front *front) {
  const Token *token = front->token;
  if (token->type != NAME_TOKEN) return false;
  if (token_is(token, "struct")) return true;
  if (camtex_token_type(front, token)) return !token_is(token->next, "(");
  bool is_variable = token->spelling->symbol && token->spelling->symbol->variable;
  return token->next->type == NAME_TOKEN && (!is_variable || qualifier_of(token) != NOT_A_QUALIFIER);
}

void camtex_skip_attributes(Front *front) {
  while (camtex_skip_brackets(front, "[", "]")) continue;
}

// ---- Declarators

// semantic = name, which may end with its index
void camtex_parse_semantic(Front *front, Semantic *semantic) {
  while (camtex_accept(front, ":")) {
    const char *text = camtex_expect_name(front)->spelling->text;
    if (camtex_skip_brackets(front, "(", ")")) continue;

    enum { MAX_INDEX_DIGITS = 3 };
    size_t length = strlen(text), stem = length;
    while (isdigit((unsigned char)text[stem - 1]) && length - stem < MAX_INDEX_DIGITS) stem--;
    char *name = UNIT_NEW(front->unit, char, stem + 1);
    for (size_t i = 0; i < stem; i++) name[i] = (char)toupper((unsigned char)text[i]);
    semantic->name = name;
    semantic->index = (int)strtoull(text + stem, NULL, 10);
  }
}

// declarator = name [lengths] {":" semantic} ["<" annotations ">"]
Declarator camtex_parse_declarator(Front *front, Specifiers specifiers) {
  const Token *name = camtex_expect_name(front);
  Declarator declarator = {
      .name = name->spelling,
      .at = name->at,
      .type = camtex_parse_array_lengths(front, specifiers.type),
      .semantic = {.flat = specifiers.qualifiers & QUALIFIER_FLAT,
                   .no_perspective = specifiers.qualifiers & QUALIFIER_NO_PERSPECTIVE},
  };
  camtex_parse_semantic(front, &declarator.semantic);
  camtex_skip_brackets(front, "<", ">");
  return declarator;
}

static void check_complete(Front *front, const Declarator *declarator) {
  const Type *type = declarator->type;
  if (type->kind == KIND_VOID || (type->kind == KIND_ARRAY && type->count == 0))
    camtex_unit_fail(front->unit, declarator->at, "%s cannot be of type %s.", BRIEF(declarator->name->text),
                     type->name);
}

// ---- Structs

static void add_field(Front *front, Type *type, Declarator declarator) {
  check_complete(front, &declarator);
  if (camtex_at(front, "("))
    camtex_unit_fail(front->unit, declarator.at, "Functions inside a struct are not supported.");
  Field **link = &type->fields;
  for (int count = 1; *link; link = &(*link)->next, count++) {
    if ((*link)->name == declarator.name)
      camtex_unit_fail(front->unit, declarator.at, "The field %s is already declared.", BRIEF(declarator.name->text));
    if (count == MAX_FIELDS) camtex_unit_fail(front->unit, declarator.at, "The limit is %d fields.", MAX_FIELDS);
  }
  *link = UNIT_NEW(front->unit, Field, 1);
  **link = (Field){.name = declarator.name,
                   .type = declarator.type,
                   .semantic = declarator.semantic,
                   .at = declarator.at,
                   .offset = type->components};
  type->components += declarator.type->components;
  if (declarator.type->depth >= type->depth) type->depth = declarator.type->depth + 1;
  camtex_check_type(front, type, declarator.at);
}

// struct = "struct" [name] "{" {specifiers declarator {"," declarator} ";"} "}" | "struct" type
static const Type *parse_struct(Front *front) {
  const Location *at = camtex_advance(front)->at;
  if (front->token->type == NAME_TOKEN && !token_is(front->token->next, "{")) return camtex_parse_type(front);
  const Token *name = camtex_at(front, "{") ? NULL : camtex_expect_name(front);

  Type *type = UNIT_NEW(front->unit, Type, 1);
  *type = (Type){.kind = KIND_STRUCT,
                 .name = name ? name->spelling->text : "struct",
                 .id = ++front->last_id,
                 .verbatim = front->dialect && location_is_built_in(at)};
  camtex_unit_enter(front->unit, at);
  camtex_expect(front, "{");
  while (!camtex_accept(front, "}")) {
    if (camtex_accept(front, ";")) continue;
    if (camtex_at(front, "static"))
      camtex_unit_fail(front->unit, front->token->at, "Static members of a struct are not supported.");
    Specifiers specifiers = camtex_parse_specifiers(front);
    do {
      add_field(front, type, camtex_parse_declarator(front, specifiers));
    } while (camtex_accept(front, ","));
    camtex_expect(front, ";");
  }
  unit_leave(front->unit);
  if (name) camtex_declare(front, name->spelling, (Symbol){.type = type}, name->at);
  return type;
}

// specifiers = {qualifier} (struct | type) [lengths] {qualifier}
Specifiers camtex_parse_specifiers(Front *front) {
  Specifiers specifiers = {.qualifiers = parse_qualifiers(front)};
  specifiers.type =
      camtex_parse_array_lengths(front, camtex_at(front, "struct") ? parse_struct(front) : camtex_parse_type(front));
  if (camtex_accept(front, "const")) specifiers.qualifiers |= QUALIFIER_CONST;
  return specifiers;
}

// ---- Variables

// braces = "{" item {"," item} [","] "}", where item = braces | assignment
static void parse_braces(Front *front, Exprs *items) {
  camtex_unit_enter(front->unit, camtex_advance(front)->at);
  do {
    if (camtex_at(front, "{")) parse_braces(front, items);
    else camtex_exprs_add(front, items, camtex_parse_assignment(front));
  } while (camtex_accept(front, ",") && !camtex_at(front, "}"));
  camtex_expect(front, "}");
  unit_leave(front->unit);
}

// The dialect's type does not tell whether numbers in braces are meant as GLSL's columns or as HLSL's rows.
static void check_matrices_are_whole(Front *front, const Type *type, Exprs items) {
  while (type->kind == KIND_ARRAY) type = type->element;
  for (int i = 0; type_is_matrix(type) && i < items.count; i++) {
    if (items.items[i]->type->components < type->components)
      camtex_unit_fail(front->unit, items.items[i]->at,
                       "A matrix needs a constructor: mat2(...) takes columns, and float2x2(...) takes rows.");
  }
}

Expr *camtex_parse_initializer(Front *front, Declarator *declarator, bool padded) {
  if (!camtex_accept(front, "=")) return NULL;
  const Location *at = front->token->at;
  if (camtex_accept(front, "sampler_state") && camtex_skip_brackets(front, "{", "}")) return NULL;
  if (!camtex_at(front, "{") && declarator->type->kind != KIND_ARRAY)
    return camtex_convert(front, camtex_parse_assignment(front), declarator->type);

  Exprs items = {0};
  if (camtex_at(front, "{")) parse_braces(front, &items);
  else camtex_exprs_add(front, &items, camtex_parse_assignment(front));
  if (front->dialect && !padded) check_matrices_are_whole(front, declarator->type, items);
  Expr *value = camtex_initialize(front, declarator->type, items, padded, at);
  declarator->type = value->type;
  return value;
}

Variable *camtex_declare_variable(Front *front, const Declarator *declarator, int qualifiers, Storage storage,
                                  Expr *initializer) {
  check_complete(front, declarator);
  Variable *variable = camtex_new_variable(front, declarator->name, declarator->type, storage, declarator->at);
  variable->initializer = initializer;
  variable->semantic = declarator->semantic;
  variable->read_only = qualifiers & QUALIFIER_CONST;
  variable->of_loop = front->declares_loop_variables;
  camtex_declare(front, declarator->name, (Symbol){.variable = variable}, declarator->at);
  return variable;
}
