#include "shader/front/parse_expression.h"

#include "base/names.h"
#include "base/text.h"
#include "shader/front/access.h"
#include "shader/front/calls.h"
#include "shader/front/constructors.h"
#include "shader/front/conversions.h"
#include "shader/front/cursor.h"
#include "shader/front/fold.h"
#include "shader/front/operators.h"
#include "shader/front/scope.h"
#include "shader/front/types.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static Expr *parse_unary(Front *front);

// ---- Types

const Type *camtex_token_type(Front *front, const Token *token) {
  return token->type == NAME_TOKEN ? camtex_type_named(front, token->spelling) : NULL;
}

static int check_length(Front *front, const Expr *length, int limit) {
  if (length->constant && type_is_scalar(length->type) && length->constant[0] >= 1 && length->constant[0] <= limit)
    return (int)length->constant[0];
  camtex_unit_fail(front->unit, length->at, "A length must be a constant from 1 up to %d.", limit);
}

// arguments = "<" type {"," length} ">", as in vector<float, 3> and Texture2D<half>
static const Type *parse_type_arguments(Front *front, const Type *type) {
  const Type *element = camtex_parse_type(front);
  int lengths[2] = {1, 1}, count = 0;
  while (count < 2 && camtex_accept(front, ",")) lengths[count++] = check_length(front, parse_unary(front), 4);
  camtex_expect(front, ">");

  if (!type_is_numeric(element) || type->kind == KIND_BUFFER) return type;
  if (type_is_numeric(type)) {
    return count == 2 ? camtex_numeric_type(front, element->scalar, lengths[0], lengths[1])
                      : vector_type(front, element->scalar, lengths[0]);
  }
  Type *texture = UNIT_NEW(front->unit, Type, 1);
  *texture = *type;
  texture->size = element->size;
  return texture;
}

// type = ["unsigned"] name [arguments]
const Type *camtex_parse_type(Front *front) {
  camtex_unit_enter(front->unit, front->token->at);
  bool is_unsigned = camtex_accept(front, "unsigned");
  while (!front->dialect && camtex_accept(front, "snorm unorm")) continue;
  if (front->token->type != NAME_TOKEN) camtex_fail_expected(front, "a type");
  const Token *name = camtex_advance(front);
  const Type *type = camtex_token_type(front, name);
  if (!type && camtex_text_is_among(name->spelling->text, "class interface namespace template double"))
    camtex_unit_fail(front->unit, name->at, "HLSL's %s is not supported.", name->spelling->text);
  if (!type) camtex_fail_undeclared(front, name->spelling, "a type", name->at);

  if (is_unsigned && type_is_numeric(type)) type = type_with_scalar(front, type, SCALAR_UINT);
  if (camtex_accept(front, "<")) type = parse_type_arguments(front, type);
  camtex_check_type(front, type, name->at);
  unit_leave(front->unit);
  return type;
}

const Type *camtex_parse_array_lengths(Front *front, const Type *element) {
  const Location *at = front->token->at;
  if (!camtex_accept(front, "[")) return element;
  camtex_unit_enter(front->unit, at);
  int length = camtex_at(front, "]") ? 0 : check_length(front, camtex_parse_assignment(front), MAX_ARRAY_ELEMENTS);
  camtex_expect(front, "]");
  const Type *type = camtex_array_type(front, camtex_parse_array_lengths(front, element), length, at);
  unit_leave(front->unit);
  return type;
}

// ---- Primary expressions

// literal = (decimal | octal | hexadecimal) ["u" | "l"] | float ["f" | "h" | "l"]
static Expr *read_literal(Front *front, const char *text, const Location *at) {
  bool is_hexadecimal = text[0] == '0' && char_is_among(text[1], "xX");
  bool is_float = !is_hexadecimal && strpbrk(text, ".eEfFhH");

  char *suffix;
  double value = is_float ? strtod(text, &suffix) : (double)strtoull(text, &suffix, 0);
  if (*suffix && !camtex_text_is_among(suffix, is_float ? "f F h H l L" : "u U l L ul UL"))
    camtex_unit_fail(front->unit, at, "%s is not a number.", BRIEF(text));

  Scalar scalar = is_float ? SCALAR_FLOAT : SCALAR_INT;
  if (char_is_among(*suffix, "uU") || (!is_float && !front->dialect && value > INT32_MAX)) scalar = SCALAR_UINT;
  if (!is_float && !front->dialect && value > UINT32_MAX) scalar = SCALAR_FLOAT; // as in `float far = 10000000000`
  double held = camtex_fold_scalar(value, scalar);
  if (!isfinite(held) || (scalar != SCALAR_FLOAT && value > UINT32_MAX))
    camtex_unit_fail(front->unit, at, "%s is too large for 32 bits.", BRIEF(text));
  return camtex_literal(front, scalar, held, at);
}

// number = literal ["." swizzle], as in 0.5.xxx, which the lexer leaves as one token
static Expr *parse_number(Front *front) {
  const Token *token = camtex_advance(front);
  const char *text = token->spelling->text, *dot = strrchr(text, '.');
  if (!dot || !char_is_among(dot[1], "xr")) return read_literal(front, text, token->at);
  Expr *literal = read_literal(front, camtex_unit_name(front->unit, text, dot - text)->text, token->at);
  return camtex_member(front, literal, camtex_unit_name_of(front->unit, dot + 1), token->at);
}

// arguments = "(" [assignment {"," assignment}] ")". They are added to `arguments`.
static Exprs parse_arguments(Front *front, Exprs arguments) {
  camtex_expect(front, "(");
  if (camtex_accept(front, ")")) return arguments;
  do {
    camtex_exprs_add(front, &arguments, camtex_parse_assignment(front));
  } while (camtex_accept(front, ","));
  camtex_expect(front, ")");
  return arguments;
}

// Whether it is a matrix of the dialect under HLSL's name, which is given its numbers row by row.
static bool takes_rows(const Front *front, const Token *name, const Type *type) {
  return front->dialect && type_is_matrix(type) && !text_starts_with(name->spelling->text, "mat");
}

// constructor = type [lengths] arguments
static Expr *parse_constructor(Front *front) {
  const Token *name = front->token;
  const Type *type = camtex_parse_array_lengths(front, camtex_parse_type(front));
  return camtex_construct(front, type, parse_arguments(front, (Exprs){0}), takes_rows(front, name, type), name->at);
}

// primary = number | "true" | "false" | "(" expression ")" | constructor | name [arguments]
static Expr *parse_primary(Front *front) {
  Token *token = front->token;
  if (token->type == NUMBER_TOKEN) return parse_number(front);
  if (camtex_accept(front, "true false")) return camtex_literal(front, SCALAR_BOOL, token_is(token, "true"), token->at);
  if (camtex_accept(front, "(")) {
    Expr *inner = camtex_parse_expression(front);
    camtex_expect(front, ")");
    return inner;
  }
  if (token->type != NAME_TOKEN) camtex_fail_expected(front, "a value");
  if (camtex_token_type(front, token)) return parse_constructor(front);

  camtex_expect_name(front);
  if (camtex_at(front, "(")) return camtex_call(front, token->spelling, parse_arguments(front, (Exprs){0}), token->at);
  return camtex_variable_node(front, camtex_find_variable(front, token->spelling, token->at), token->at);
}

// ---- Postfix and prefix operators

// texture[position] loads a texel of the largest level.
static Expr *parse_subscript(Front *front, Expr *value, const Location *at) {
  Expr *index = camtex_parse_expression(front);
  camtex_expect(front, "]");
  if (value->type->kind != KIND_TEXTURE) return camtex_index(front, value, index, at);

  Expr *parts[] = {index, camtex_literal(front, SCALAR_INT, 0, at)};
  Expr *position = camtex_construct(front, vector_type(front, SCALAR_INT, 3), (Exprs){parts, 2, 2}, false, at);
  return camtex_call_method(front, camtex_unit_name_of(front->unit, "Load"), (Exprs){(Expr *[]){value, position}, 2, 2},
                            at);
}

static Expr *parse_member(Front *front, Expr *value) {
  const Token *name = camtex_expect_name(front);
  if (!camtex_at(front, "(")) return camtex_member(front, value, name->spelling, name->at);
  Exprs arguments = {0};
  camtex_exprs_add(front, &arguments, value);
  return camtex_call_method(front, name->spelling, parse_arguments(front, arguments), name->at);
}

// postfix = primary {"[" expression "]" | "." name [arguments] | "++" | "--"}
static Expr *parse_postfix(Front *front) {
  Expr *value = parse_primary(front);
  for (;;) {
    const Token *token = front->token;
    if (value->type->kind == KIND_BUFFER)
      camtex_unit_fail(front->unit, value->at, "Buffers and writable textures are not supported: WebGL has none.");
    if (camtex_accept(front, "[")) value = parse_subscript(front, value, token->at);
    else if (camtex_accept(front, ".")) value = parse_member(front, value);
    else if (camtex_accept(front, "++")) value = camtex_postfix(front, OP_ADD, value, token->at);
    else if (camtex_accept(front, "--")) value = camtex_postfix(front, OP_SUBTRACT, value, token->at);
    else return value;
  }
}

// Whether a cast begins here. A type in parentheses may also begin a constructor, as in (float2(a, b) * c).
static bool at_cast(Front *front) {
  if (!camtex_at(front, "(")) return false;
  const Token *token = front->token->next;
  if (token_is(token, "unsigned")) return true;
  if (!camtex_token_type(front, token)) return false;
  while (token->type != END_TOKEN && !token_is(token, "(") && !token_is(token, ")")) token = token->next;
  return token_is(token, ")");
}

// cast = "(" type [lengths] ")" unary
static Expr *parse_cast(Front *front) {
  camtex_expect(front, "(");
  const Token *name = front->token;
  const Type *type = camtex_parse_array_lengths(front, camtex_parse_type(front));
  camtex_expect(front, ")");
  Expr *value = parse_unary(front);
  if (!takes_rows(front, name, type) || !type_is_vector(value->type)) return camtex_cast(front, value, type);
  return camtex_construct(front, type, (Exprs){&value, 1, 1}, true, name->at);
}

// A whole number with no suffix is a uint only if an int cannot hold it, so its negative must not wrap around.
static Expr *parse_negated(Front *front, const Location *at) {
  const Token *first = front->token;
  Expr *value = parse_unary(front);
  bool is_large = first->type == NUMBER_TOKEN && value->kind == EXPR_LITERAL && value->type->scalar == SCALAR_UINT &&
                  !strpbrk(first->spelling->text, "uU");
  if (!is_large) return camtex_unary(front, OP_NEGATE, value, at);
  Scalar scalar = -*value->constant < INT32_MIN ? SCALAR_FLOAT : SCALAR_INT;
  return camtex_literal(front, scalar, camtex_fold_scalar(-*value->constant, scalar), at);
}

// prefixed = ("-" | "+" | "!" | "~" | "++" | "--") unary | cast
static Expr *parse_prefixed(Front *front) {
  const Location *at = front->token->at;
  if (camtex_accept(front, "-")) return parse_negated(front, at);
  if (camtex_accept(front, "!")) return camtex_unary(front, OP_NOT, parse_unary(front), at);
  if (camtex_accept(front, "~")) return camtex_unary(front, OP_COMPLEMENT, parse_unary(front), at);
  if (camtex_accept(front, "+")) return parse_unary(front);
  if (camtex_at(front, "++ --")) {
    Operator op = token_is(camtex_advance(front), "++") ? OP_ADD : OP_SUBTRACT;
    return camtex_compound_assign(front, op, parse_unary(front), camtex_literal(front, SCALAR_INT, 1, at), at);
  }
  return parse_cast(front);
}

// unary = prefixed | postfix
static Expr *parse_unary(Front *front) {
  camtex_unit_enter(front->unit, front->token->at);
  Expr *value = camtex_at(front, "- + ! ~ ++ --") || at_cast(front) ? parse_prefixed(front) : parse_postfix(front);
  unit_leave(front->unit);
  return value;
}

// ---- Binary operators

static const struct BinaryOperator {
  char symbol[3], assignment[4];
  unsigned char op, precedence; // a higher one binds more tightly
} binary_operators[] = {
    {"||", "", OP_OR, 1},
    {"^^", "", OP_NOT_EQUAL, 2}, // of the dialect's bools
    {"&&", "", OP_AND, 3},
    {"|", "|=", OP_BIT_OR, 4},
    {"^", "^=", OP_BIT_XOR, 5},
    {"&", "&=", OP_BIT_AND, 6},
    {"==", "", OP_EQUAL, 7},
    {"!=", "", OP_NOT_EQUAL, 7},
    {"<", "", OP_LESS, 8},
    {">", "", OP_GREATER, 8},
    {"<=", "", OP_LESS_OR_EQUAL, 8},
    {">=", "", OP_GREATER_OR_EQUAL, 8},
    {"<<", "<<=", OP_SHIFT_LEFT, 9},
    {">>", ">>=", OP_SHIFT_RIGHT, 9},
    {"+", "+=", OP_ADD, 10},
    {"-", "-=", OP_SUBTRACT, 10},
    {"*", "*=", OP_MULTIPLY, 11},
    {"/", "/=", OP_DIVIDE, 11},
    {"%", "%=", OP_REMAINDER, 11},
};

static const struct BinaryOperator *find_operator(const Token *token, bool assigning) {
  for (int i = 0; token->type == PUNCTUATION_TOKEN && i < COUNT_OF(binary_operators); i++) {
    const struct BinaryOperator *row = &binary_operators[i];
    if (token_is(token, assigning ? row->assignment : row->symbol)) return row;
  }
  return NULL;
}

// binary = unary {operator binary}, for operators of this precedence or a higher one
static Expr *parse_binary(Front *front, int precedence) {
  Expr *left = parse_unary(front);
  for (;;) {
    const struct BinaryOperator *row = find_operator(front->token, false);
    if (!row || row->precedence < precedence) return left;
    const Location *at = camtex_advance(front)->at;
    left = camtex_binary(front, row->op, left, parse_binary(front, row->precedence + 1), at);
  }
}

// What follows `left`, in: assignment = binary ["?" expression ":" assignment | [operator] "=" assignment]
static Expr *parse_assignment_tail(Front *front, Expr *left) {
  const Token *token = camtex_advance(front);
  if (token_is(token, "=")) return camtex_assign(front, left, camtex_parse_assignment(front));
  if (!token_is(token, "?"))
    return camtex_compound_assign(front, find_operator(token, true)->op, left, camtex_parse_assignment(front),
                                  token->at);

  Expr *if_true = camtex_parse_expression(front);
  camtex_expect(front, ":");
  return camtex_select(front, left, if_true, camtex_parse_assignment(front), token->at);
}

Expr *camtex_parse_assignment(Front *front) {
  Expr *value = parse_binary(front, 1);
  if (!camtex_at(front, "= ?") && !find_operator(front->token, true)) return value;
  camtex_unit_enter(front->unit, front->token->at);
  value = parse_assignment_tail(front, value);
  unit_leave(front->unit);
  return value;
}

// expression = assignment {"," assignment}
Expr *camtex_parse_expression(Front *front) {
  Expr *value = camtex_parse_assignment(front);
  while (camtex_accept(front, ",")) value = camtex_sequence(front, value, camtex_parse_assignment(front));
  return value;
}

Expr *camtex_parse_constant(Front *front, const Type *type) {
  Expr *value = camtex_convert(front, parse_binary(front, 1), type);
  if (!value->constant) camtex_unit_fail(front->unit, value->at, "This must be a constant.");
  return value;
}
