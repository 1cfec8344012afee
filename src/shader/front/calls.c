#include "shader/front/calls.h"

#include "base/names.h"
#include "base/text.h"
#include "shader/front/access.h"
#include "shader/front/constructors.h"
#include "shader/front/conversions.h"
#include "shader/front/intrinsics.h"
#include "shader/front/operators.h"
#include "shader/front/scope.h"
#include "shader/front/types.h"

#include <limits.h>
#include <string.h>

enum { MAX_ARGUMENTS = 64 };

// A function or an intrinsic, with the types that it would have in one call.
typedef struct Overload {
  Function *function;
  const Intrinsic *intrinsic;
  const Type *result, *parameters[MAX_ARGUMENTS];
  bool in[MAX_ARGUMENTS], out[MAX_ARGUMENTS];
  int count; // of its parameters
  int cost;  // of all conversions together, or INT_MAX if the arguments do not fit
} Overload;

static void add_parameter(Overload *overload, const Type *type, bool in, bool out) {
  overload->parameters[overload->count] = type;
  overload->in[overload->count] = in;
  overload->out[overload->count++] = out;
}

static int total_cost(const Overload *overload, Exprs arguments) {
  int total = 0;
  for (int i = 0; i < overload->count && i < arguments.count; i++) {
    const Type *given = arguments.items[i]->type, *wanted = overload->parameters[i];
    if (!wanted) return INT_MAX;
    int cost = overload->in[i] ? camtex_conversion_cost(given, wanted) : 0;
    int back = overload->out[i] ? camtex_conversion_cost(wanted, given) : 0;
    if (cost == NO_CONVERSION || back == NO_CONVERSION) return INT_MAX;
    total += cost + back;
  }
  return total;
}

static void fit_function(Overload *overload, Function *function, Exprs arguments) {
  *overload = (Overload){.function = function, .result = function->result, .cost = INT_MAX};
  for (const Variable *parameter = function->parameters; parameter; parameter = parameter->next) {
    if (overload->count == MAX_ARGUMENTS || (overload->count >= arguments.count && !parameter->initializer)) return;
    add_parameter(overload, parameter->type, parameter->in, parameter->out);
  }
  if (overload->count >= arguments.count) overload->cost = total_cost(overload, arguments);
}

// ---- Signatures, in the notation of intrinsics.c

// What the arguments with capital letters have in common, or NULL.
static const Type *generic_type(Front *front, const char *letters, Exprs arguments) {
  const Type *common = NULL;
  for (int i = 0; i < arguments.count && *letters; i++, letters++) {
    if (*letters == '&') letters++;
    if (!strchr("BIUFN", *letters)) continue;
    const Type *type = arguments.items[i]->type;
    if (!type_is_numeric(type)) return NULL;
    common = common ? camtex_common_type(front, common, type, arguments.items[i]->at) : type;
  }
  return common;
}

// NULL if the arguments give the letter no meaning.
static const Type *letter_type(Front *front, char letter, const Type *generic, Exprs arguments, int index) {
  static const char scalars[] = "biu.f", generics[] = "BIU.F"; // by Scalar
  const Type *first = arguments.items[0]->type;
  if (strchr(scalars, letter)) return scalar_type(front, strchr(scalars, letter) - scalars);
  if (strchr(generics, letter))
    return generic ? type_with_scalar(front, generic, strchr(generics, letter) - generics) : NULL;
  if (strchr("234", letter)) return vector_type(front, SCALAR_FLOAT, letter - '0');
  if (strchr("jk", letter)) return vector_type(front, SCALAR_INT, letter - 'j' + 2);
  if (strchr("xyz", letter)) return camtex_numeric_type(front, SCALAR_FLOAT, letter - 'x' + 2, letter - 'x' + 2);

  const Type *own = arguments.items[index]->type;
  switch (letter) {
  case 'N': return generic;
  case 'V': return type_is_vector(own) ? type_with_scalar(front, own, SCALAR_FLOAT) : NULL;
  case 'M': return type_is_matrix(first) ? type_with_scalar(front, first, SCALAR_FLOAT) : NULL;
  case 'T': return camtex_numeric_type(front, SCALAR_FLOAT, first->size, first->count);
  case 'O': return camtex_numeric_type(front, SCALAR_FLOAT, arguments.items[1]->type->size, first->size);
  case 's': return &camtex_texture_type;
  case 'c': return &camtex_flat_texture_type;
  case 'S': return &camtex_sampler_state_type;
  default: return &camtex_void_type;
  }
}

static void fit_intrinsic(Front *front, Overload *overload, const Intrinsic *intrinsic, Exprs arguments) {
  *overload = (Overload){.intrinsic = intrinsic, .cost = INT_MAX};
  const char *letter = intrinsic->signature + 1;
  const Type *generic = generic_type(front, letter, arguments);
  for (; *letter && *letter != '*'; letter++) {
    if (overload->count == arguments.count) return;
    bool out = *letter == '&';
    if (out) letter++;
    add_parameter(overload, letter_type(front, *letter, generic, arguments, overload->count), !out, out);
  }
  if (overload->count < arguments.count && *letter != '*') return;
  overload->cost = total_cost(overload, arguments);
  if (overload->cost != INT_MAX) overload->result = letter_type(front, *intrinsic->signature, generic, arguments, 0);
}

// ---- Choosing

// Offers the rows of this name to `best`, and returns whether there are any.
static bool consider_intrinsics(Front *front, Overload *best, const char *name, Exprs arguments, bool of_dialect) {
  bool is_known = false;
  for (const Intrinsic *row = camtex_intrinsics; row->names; row++) {
    if (row->flags & (of_dialect ? ONLY_HLSL : ONLY_DIALECT) || !camtex_text_is_among(name, row->names)) continue;
    is_known = true;
    Overload candidate;
    fit_intrinsic(front, &candidate, row, arguments);
    if (candidate.cost < best->cost) *best = candidate;
  }
  return is_known;
}

// The latest comes first and wins a tie, so a function of the user's replaces one of camtex's.
static void consider_functions(Overload *best, const Name *name, Exprs arguments) {
  for (Function *function = name->symbol ? name->symbol->function : NULL; function; function = function->overload) {
    Overload candidate;
    fit_function(&candidate, function, arguments);
    if (candidate.cost < best->cost) *best = candidate;
  }
}

static _Noreturn void fail_no_overload(Front *front, const char *name, Exprs arguments, const Location *at) {
  Buffer types = {0};
  for (int i = 0; i < arguments.count; i++) {
    const Expr *argument = arguments.items[i];
    const char *variable = argument->kind == EXPR_VARIABLE ? argument->variable->name->text : "";
    if (argument->type->kind != KIND_TEXTURE && camtex_names_have(front->implicit_samplers, variable))
      camtex_unit_fail(front->unit, at, "The target %s cannot be sampled, since a variable has that name.", variable);
    camtex_buffer_add(front->unit, &types, "%s%s", i ? ", " : "", argument->type->name);
  }
  camtex_unit_fail(front->unit, at, "%s cannot be called with (%s).", BRIEF(name), buffer_text(&types));
}

// ---- Making the call

// GLSL converts no `out` argument, and on WebGL1 cannot pass every element as one. Such an argument goes through a
// temporary, and `*after` gets the assignment that copies it back.
static Expr *pass_out(Front *front, Expr *argument, const Type *type, bool in, Expr **before, Expr **after) {
  const Expr *root = argument;
  while (root->kind == EXPR_FIELD || root->kind == EXPR_SWIZZLE) root = root->operands[0];
  if (camtex_types_alike(argument->type, type) && root->kind == EXPR_VARIABLE) {
    camtex_note_write(front, argument);
    return argument;
  }
  Expr *held = camtex_temporary(front, type, argument->at);
  argument = camtex_settle(front, argument, before);
  if (in) *before = camtex_sequence(front, *before, camtex_assign(front, held, argument));
  *after = camtex_sequence(front, *after, camtex_assign(front, argument, held));
  return held;
}

static Expr *make_call(Front *front, const Overload *overload, const char *name, Exprs arguments, const Location *at) {
  Expr node = {.kind = EXPR_CALL, .type = overload->result, .at = at, .function = overload->function};
  if (overload->function) {
    node.has_effects = overload->function->has_effects;
  } else {
    Intrinsic *called = UNIT_NEW(front->unit, Intrinsic, 1);
    *called = *overload->intrinsic;
    called->names = name;
    node.kind = EXPR_INTRINSIC;
    node.intrinsic = called;
    node.has_effects = called->flags & DISCARDS;
  }
  if (node.has_effects && front->function) front->function->has_effects = true;

  Expr *operands[MAX_ARGUMENTS], *before = NULL, *after = NULL;
  const Variable *parameter = overload->function ? overload->function->parameters : NULL;
  for (int i = 0; i < overload->count; i++, parameter = parameter ? parameter->next : NULL) {
    Expr *argument = parameter && i >= arguments.count ? parameter->initializer : arguments.items[i];
    const Type *type = overload->parameters[i];
    if (overload->out[i]) node.has_effects = true;
    operands[i] = overload->out[i] ? pass_out(front, argument, type, overload->in[i], &before, &after)
                                   : camtex_convert(front, argument, type);
  }
  Expr *call = camtex_node(front, &node, operands, overload->count);
  if (!after) return call;

  if (call->type->kind == KIND_VOID)
    return camtex_binary_node(front, EXPR_COMMA, call->type, camtex_sequence(front, before, call), after);
  Expr *result = camtex_share(front, call, &before);
  return camtex_sequence(front, camtex_sequence(front, before, after), result);
}

// ---- What GLSL's intrinsics do not cover

// A function by component takes a matrix one vector at a time.
static Expr *call_by_vectors(Front *front, Name *name, Exprs arguments, const Type *matrix, const Location *at) {
  camtex_check_type(front, matrix, at);
  Expr *before = NULL;
  Exprs vectors = {0};
  for (int i = 0; i < arguments.count; i++)
    arguments.items[i] = camtex_share(front, camtex_convert(front, arguments.items[i], matrix), &before);
  for (int vector = 0; vector < matrix->count; vector++) {
    Exprs parts = {0};
    for (int i = 0; i < arguments.count; i++)
      camtex_exprs_add(front, &parts, camtex_element(front, arguments.items[i], vector));
    camtex_exprs_add(front, &vectors, camtex_call(front, name, parts, at));
  }
  return camtex_sequence(front, before, camtex_construct(front, matrix, vectors, false, at));
}

// It is exact for integers, which GLSL's dot does not take.
static Expr *sum_of_products(Front *front, Expr *a, Expr *b, const Location *at) {
  Expr *before = NULL, *products = camtex_share(front, camtex_binary(front, OP_MULTIPLY, a, b, at), &before);
  Expr *sum = camtex_component(front, products, 0);
  for (int i = 1; i < products->type->components; i++)
    sum = camtex_binary(front, OP_ADD, sum, camtex_component(front, products, i), at);
  return camtex_sequence(front, before, sum);
}

static bool is_integral(const Expr *expr) { return !scalar_is_float(expr->type->scalar); }

// NULL unless the call is one of these.
static Expr *call_special(Front *front, const char *name, Exprs arguments, const Location *at) {
  if (arguments.count != 2) return NULL;
  Expr *a = arguments.items[0], *b = arguments.items[1];
  if (!type_is_numeric(a->type) || !type_is_numeric(b->type)) return NULL;
  if (strcmp(name, "mul") == 0) {
    bool is_dot = type_is_vector(a->type) && type_is_vector(b->type);
    return is_dot ? sum_of_products(front, a, b, at) : camtex_multiply(front, a, b, at);
  }
  bool is_integer_dot = strcmp(name, "dot") == 0 && is_integral(a) && is_integral(b);
  return is_integer_dot ? sum_of_products(front, a, b, at) : NULL;
}

Expr *camtex_call(Front *front, Name *name, Exprs arguments, const Location *at) {
  if (arguments.count > MAX_ARGUMENTS)
    camtex_unit_fail(front->unit, at, "The limit is %d arguments in a call.", MAX_ARGUMENTS);
  Overload best = {.cost = INT_MAX};
  consider_functions(&best, name, arguments);
  // In the dialect, a function replaces the intrinsic of its name, however well that would fit.
  if (best.cost == 0 || (best.function && front->dialect)) return make_call(front, &best, name->text, arguments, at);

  Expr *special = call_special(front, name->text, arguments, at);
  if (special) return special;
  if (arguments.count == 1 && camtex_text_is_among(name->text, "any all not"))
    arguments.items[0] = camtex_compare_by_component(front, arguments.items[0]);

  static const char prefix[] = "camtex_";
  bool has_prefix = text_starts_with(name->text, prefix);
  const char *bare = has_prefix ? name->text + strlen(prefix) : name->text;
  bool is_known = consider_intrinsics(front, &best, bare, arguments, front->dialect || has_prefix);
  if (best.cost == INT_MAX) {
    if (is_known || strcmp(bare, "mul") == 0 || (name->symbol && name->symbol->function))
      fail_no_overload(front, name->text, arguments, at);
    camtex_fail_undeclared(front, name, name->symbol ? "a function" : "declared", at);
  }

  const Type *generic = best.intrinsic ? generic_type(front, best.intrinsic->signature + 1, arguments) : NULL;
  if (!generic || !type_is_matrix(generic)) return make_call(front, &best, bare, arguments, at);
  if (!type_is_matrix(best.result) || strchr(best.intrinsic->signature, '&'))
    fail_no_overload(front, bare, arguments, at);
  return call_by_vectors(front, name, arguments, best.result, at);
}

// ---- Methods

static _Noreturn void fail_no_method(Front *front, const Type *owner, const Name *name, const Location *at) {
  camtex_unit_fail(front->unit, at, "%s has no method %s that camtex supports.", owner->name, BRIEF(name->text));
}

static bool may_be_inline_state(const Front *front, const Expr *state) {
  if (!front->has_inline_samplers || state->type->kind != KIND_SAMPLER_STATE) return false;
  return !state->constant || state->constant[0] != 0;
}

// An inline SamplerState, and the methods that the table lacks, are left to functions in shaders/include.
Expr *camtex_call_method(Front *front, const Name *name, Exprs arguments, const Location *at) {
  const Type *owner = arguments.items[0]->type;
  if (owner->kind == KIND_ARRAY && arguments.count == 1 && strcmp(name->text, "length") == 0)
    return camtex_literal(front, SCALAR_INT, owner->count, at);
  if (owner->kind != KIND_TEXTURE && owner->kind != KIND_FLAT_TEXTURE) fail_no_method(front, owner, name, at);

  const char *method = camtex_unit_format(front->unit, ".%s", name->text);
  const Name *function = camtex_unit_name_of(front->unit, camtex_unit_format(front->unit, "camtex_%s", name->text));
  bool may_be_inline =
      owner->kind == KIND_TEXTURE && arguments.count > 1 && may_be_inline_state(front, arguments.items[1]);

  Overload best = {.cost = INT_MAX};
  bool is_known = consider_intrinsics(front, &best, method, arguments, false);
  if (!is_known && !function->symbol) fail_no_method(front, owner, name, at);
  if (may_be_inline) best = (Overload){.cost = INT_MAX};
  if (!best.intrinsic) consider_functions(&best, function, arguments);
  if (best.cost == INT_MAX) fail_no_overload(front, method + 1, arguments, at);

  Expr *call = make_call(front, &best, method + 1, arguments, at);
  bool gives_texel = text_starts_with(name->text, "Sample") || strcmp(name->text, "Load") == 0;
  return gives_texel ? camtex_convert(front, call, vector_type(front, SCALAR_FLOAT, owner->size)) : call;
}
