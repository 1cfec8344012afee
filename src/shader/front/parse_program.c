#include "shader/front/parse_program.h"

#include "base/names.h"
#include "base/text.h"
#include "shader/front/cursor.h"
#include "shader/front/globals.h"
#include "shader/front/parse_declaration.h"
#include "shader/front/parse_expression.h"
#include "shader/front/parse_statement.h"
#include "shader/front/scope.h"
#include "shader/front/types.h"

enum { MAX_OVERLOADS = 256 };

// ---- Functions

// parameter = specifiers [declarator] [initializer]
static Variable *parse_parameter(Front *front) {
  Specifiers specifiers = camtex_parse_specifiers(front);
  Declarator declarator = {.at = front->token->at, .type = specifiers.type};
  if (camtex_at(front, ", )"))
    declarator.name = camtex_unit_name_of(front->unit, camtex_unit_format(front->unit, "%d", front->last_id));
  else declarator = camtex_parse_declarator(front, specifiers);

  Expr *value = camtex_parse_initializer(front, &declarator, false);
  if (value && !value->constant) camtex_unit_fail(front->unit, value->at, "A default argument must be a constant.");
  Variable *parameter = camtex_declare_variable(front, &declarator, specifiers.qualifiers, STORAGE_LOCAL, value);
  parameter->out = specifiers.qualifiers & QUALIFIER_OUT;
  parameter->in = specifiers.qualifiers & QUALIFIER_IN || !parameter->out;
  return parameter;
}

// parameters = "(" ["void" | parameter {"," parameter}] ")"
static Variable *parse_parameters(Front *front) {
  Variable *first = NULL, **link = &first;
  camtex_expect(front, "(");
  if (camtex_at(front, "void") && token_is(front->token->next, ")")) camtex_advance(front);
  for (bool more = !camtex_at(front, ")"); more; more = camtex_accept(front, ",")) {
    *link = parse_parameter(front);
    link = &(*link)->next;
  }
  camtex_expect(front, ")");
  return first;
}

static bool same_parameters(const Variable *a, const Variable *b) {
  for (; a && b; a = a->next, b = b->next)
    if (!camtex_types_equal(a->type, b->type)) return false;
  return !a && !b;
}

// `half` and `fixed` are one type here, so overloads for the two look the same.
static bool has_half_parameter(const Function *function) {
  for (const Variable *parameter = function->parameters; parameter; parameter = parameter->next)
    if (type_is_numeric(parameter->type) && parameter->type->scalar == SCALAR_HALF) return true;
  return false;
}

// Returns the function that calls lead to: its prototype's if it had one, and otherwise `function` itself.
static Function *merge_with_earlier(Front *front, Function *function, bool has_body) {
  int count = 0;
  for (Function *earlier = function->overload; earlier; earlier = earlier->overload) {
    if (++count == MAX_OVERLOADS)
      camtex_unit_fail(front->unit, function->at, "The limit is %d overloads.", MAX_OVERLOADS);
    bool has_other_author = location_is_built_in(earlier->at) != location_is_built_in(function->at);
    if ((earlier->body && has_other_author) || !same_parameters(earlier->parameters, function->parameters)) continue;
    if (earlier->body && has_body && has_half_parameter(function)) continue;
    if ((earlier->body && has_body) || !camtex_types_alike(earlier->result, function->result))
      camtex_unit_fail(front->unit, function->at, "%s is already defined with these parameters.",
                       BRIEF(function->name->text));
    if (!has_body) return earlier;

    for (Variable *old = earlier->parameters, *own = function->parameters; old; old = old->next, own = own->next)
      if (!own->initializer) own->initializer = old->initializer;
    earlier->parameters = function->parameters;
    earlier->semantic = function->semantic;
    earlier->at = function->at;
    return earlier;
  }
  return function;
}

static void parse_function_body(Front *front, Function *function) {
  camtex_scope_open(front);
  for (Variable *parameter = function->parameters; parameter; parameter = parameter->next)
    camtex_declare(front, parameter->name, (Symbol){.variable = parameter}, parameter->at);
  front->function = function;
  front->has_return = function->has_effects = false;

  camtex_scope_open(front);
  function->body = camtex_parse_block(front);
  camtex_scope_close(front);
  if (!front->has_return && function->result->kind != KIND_VOID)
    camtex_unit_fail(front->unit, function->at, "%s must return %s.", BRIEF(function->name->text),
                     function->result->name);
  front->function = NULL;
  camtex_scope_close(front);
}

// function = parameters {":" semantic} (block | ";"), after its result and name
static void parse_function(Front *front, Declarator declarator) {
  const Symbol *symbol = declarator.name->symbol;
  Function *function = UNIT_NEW(front->unit, Function, 1);
  *function = (Function){.name = declarator.name,
                         .result = declarator.type,
                         .at = declarator.at,
                         .id = ++front->last_id,
                         .has_effects = true,
                         .overload = symbol ? symbol->function : NULL};
  camtex_scope_open(front);
  function->parameters = parse_parameters(front);
  camtex_scope_close(front);
  camtex_parse_semantic(front, &function->semantic);

  bool has_body = !camtex_accept(front, ";");
  Function *merged = merge_with_earlier(front, function, has_body);
  if (merged == function) camtex_declare(front, function->name, (Symbol){.function = function}, function->at);
  if (has_body) parse_function_body(front, merged);
}

// An include that several passes share may have the functions of stages that this pass lacks, and that WebGL lacks too.
// They are known by the types of their parameters. The present token is the "(" before those.
static bool skip_function_of_other_stage(Front *front) {
  static const char types[] = "PointStream LineStream TriangleStream InputPatch OutputPatch";
  const Token *token = front->token;
  for (; !camtex_text_is_among(token->spelling->text, types); token = token->next)
    if (token->next->type == END_TOKEN || token_is(token, ")")) return false;
  camtex_skip_brackets(front, "(", ")");
  camtex_parse_semantic(front, &(Semantic){0});
  camtex_skip_brackets(front, "{", "}");
  return true;
}

// ---- The top level

static void parse_global(Front *front, Declarator declarator, int qualifiers, Storage storage) {
  if (qualifiers & QUALIFIER_TYPEDEF) {
    camtex_declare(front, declarator.name, (Symbol){.type = declarator.type}, declarator.at);
    return;
  }
  if (declarator.type->kind == KIND_SAMPLER_STATE) camtex_skip_brackets(front, "{", "}"); // which Unity ignores too
  Expr *value = camtex_parse_initializer(front, &declarator, front->dialect && storage == STORAGE_UNIFORM);
  camtex_declare_global(front, &declarator, qualifiers, storage, value);
}

// declaration = {attribute} specifiers (declarator function | [global {"," global}] ";")
static void parse_declaration(Front *front) {
  camtex_skip_attributes(front);
  if (front->dialect && camtex_accept(front, "precision")) {
    camtex_parse_specifiers(front);
    return;
  }
  Specifiers specifiers = camtex_parse_specifiers(front);
  if (camtex_accept(front, ";")) return;

  Storage storage = camtex_global_storage(front, specifiers);
  Declarator declarator = camtex_parse_declarator(front, specifiers);
  if (camtex_at(front, "(")) {
    if (!skip_function_of_other_stage(front)) parse_function(front, declarator);
    return;
  }
  parse_global(front, declarator, specifiers.qualifiers, storage);
  while (camtex_accept(front, ","))
    parse_global(front, camtex_parse_declarator(front, specifiers), specifiers.qualifiers, storage);
  camtex_expect(front, ";");
}

// buffer = "cbuffer" name {":" semantic} "{" {declaration} "}". Its members are ordinary globals.
static void parse_constant_buffer(Front *front) {
  camtex_expect_name(front);
  camtex_parse_semantic(front, &(Semantic){0});
  camtex_expect(front, "{");
  while (!camtex_accept(front, "}"))
    if (!camtex_accept(front, ";")) parse_declaration(front);
}

// program = {";" | buffer | declaration}
void camtex_parse_program(Front *front, Token *tokens) {
  front->token = tokens;
  while (front->token->type != END_TOKEN) {
    if (camtex_accept(front, "cbuffer tbuffer")) parse_constant_buffer(front);
    else if (!camtex_accept(front, ";")) parse_declaration(front);
  }
}
