// A precedence-climbing parser that infers types and folds scalar constants.
//
// HLSL turns ints into floats and changes the length of vectors implicitly, and GLSL ES does not. So each such
// conversion is written out: `x * 2` becomes `x * float(2)`. Valid GLSL never mixes those types, so it keeps its
// meaning. Constants are folded because the lengths and defaults of uniforms may be expressions.
#include "shader/expressions.h"

#include "base/memory.h"
#include "shader/edits.h"
#include "shader/interface.h"
#include "shader/lexer.h"
#include "shader/span.h"
#include "shader/symbols.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// From the loosest to the tightest. Operators share a level where their order makes no difference to the types.
typedef enum Precedence {
  NOT_AN_OPERATOR,
  PRECEDENCE_ASSIGNMENT,
  PRECEDENCE_CONDITIONAL,
  PRECEDENCE_LOGICAL,
  PRECEDENCE_BITWISE,
  PRECEDENCE_EQUALITY,
  PRECEDENCE_RELATIONAL,
  PRECEDENCE_ADDITIVE,
  PRECEDENCE_MULTIPLICATIVE,
  PRECEDENCE_UNARY,
} Precedence;

static const Value unknown_value = {.type = TYPE_UNKNOWN, .constant = NAN};

static Value read_operations(Parser *parser, Precedence lowest);

// ---- Conversions

static void wrap_in_constructor(Parser *parser, Span expression, GlslType type) {
  static const char *const constructors[] = {
      [TYPE_FLOAT] = "float", [TYPE_VEC2] = "vec2", [TYPE_VEC3] = "vec3", [TYPE_VEC4] = "vec4"};
  assert(type >= TYPE_FLOAT && type <= TYPE_VEC4);
  camtex_glsl_wrap(parser, expression, constructors[type]);
}

// Turns an int into a float, and a scalar into a vector. For floats of an unknown shape, a float is all it can make.
static void widen(Parser *parser, Value value, GlslType type) {
  if (type == TYPE_FLOATS) type = TYPE_FLOAT;
  bool is_scalar = value.type == TYPE_INT || value.type == TYPE_FLOAT;
  if (is_scalar && camtex_glsl_is_float_type(type) && value.type < type) wrap_in_constructor(parser, value.span, type);
}

void camtex_glsl_convert(Parser *parser, Value value, GlslType type) {
  // A constructor also truncates a vector that is too long, as HLSL does.
  bool truncates = camtex_glsl_is_float_type(type) && type < value.type && value.type <= TYPE_VEC4;
  if (truncates) wrap_in_constructor(parser, value.span, type);
  else widen(parser, value, type);
}

// ---- Primary expressions

// number = digits and points [("e" | "E") ["+" | "-"] digits] [suffix]
static Value read_number(Parser *parser) {
  Span token = parser->token;
  Value value = {.type = TYPE_INT, .constant = NAN};

  const char *end = token.start;
  for (; isdigit((unsigned char)*end) || *end == '.'; end++)
    if (*end == '.') value.type = TYPE_FLOAT;
  if (*end == 'e' || *end == 'E') {
    value.type = TYPE_FLOAT;
    end += end[1] == '-' || end[1] == '+' ? 2 : 1;
    while (isdigit((unsigned char)*end)) end++;
  }

  // GLSL ES 1.00 has no suffixes, so `1.5f` becomes `1.5`. `2f` becomes `2.`, which is still a float.
  if (glsl_in_user_source(parser) && camtex_span_is((Span){.start = end, .end = token.end}, "f F h H")) {
    camtex_glsl_overwrite(parser, end, value.type == TYPE_INT ? '.' : ' ');
    end++;
    value.type = TYPE_FLOAT;
  }

  // As in C, an integer that starts with 0 is octal.
  if (end == token.end && value.type == TYPE_INT) value.constant = (float)strtoull(token.start, NULL, 0);
  else if (end == token.end) value.constant = (float)strtod(token.start, NULL);
  bool is_unsigned = token.end[-1] == 'u' || token.end[-1] == 'U';
  if (is_unsigned) value.type = TYPE_UNKNOWN;
  camtex_glsl_next_token(parser);
  return value;
}

// Reads the arguments of a call, after its opening parenthesis, and converts them to the types of the parameters.
// `value` comes as that of the function's name, and leaves as that of the call. Returns the number of arguments.
static int read_arguments(Parser *parser, Value *value) {
  Value leading[3]; // no generic function has more
  GlslType common_type = TYPE_INT;
  int count = 0;
  do {
    Value argument = camtex_glsl_read_expression(parser);
    if (count < MAX_TYPED_PARAMETERS) camtex_glsl_convert(parser, argument, value->signature.types[count]);
    if (count < COUNT_OF(leading)) leading[count] = argument;
    common_type = camtex_glsl_promote(common_type, argument.type);
    count++;
  } while (camtex_glsl_accept(parser, ","));
  camtex_glsl_accept(parser, ")");

  GlslType type = value->type;
  if (type == TYPE_OF_ARGUMENTS || type == TYPE_OF_ARGUMENTS_AS_FLOATS) {
    type = type == TYPE_OF_ARGUMENTS ? common_type : camtex_glsl_promote(common_type, TYPE_FLOAT);
    for (int i = 0; i < count && i < COUNT_OF(leading); i++) widen(parser, leading[i], type);
  }
  *value = (Value){.span = value->span, .type = type, .constant = NAN};
  return count;
}

// A variable, a call or a constructor.
static Value read_name(Parser *parser) {
  Span name = parser->token;
  const Symbol *symbol = camtex_glsl_find_symbol(parser, name);
  Value value = symbol ? symbol->value : unknown_value;
  if (symbol && symbol->renamed) camtex_glsl_insert(parser, name.start, RENAMED_FUNCTION_PREFIX);

  TypeName constructed = camtex_glsl_parse_type_name(name);
  if (constructed.size > 0) value.type = constructed.type;
  camtex_glsl_next_token(parser);
  if (!camtex_glsl_accept(parser, "(")) {
    bool is_declared = symbol && !(camtex_glsl_is_built_in(parser, symbol) && camtex_glsl_is_respelt(name));
    if (is_declared || constructed.size > 0) return value;
    // It may be a target or a texture, or the size of one. Those are declared when a program is made.
    camtex_glsl_note_undeclared(parser, name);
    if (camtex_glsl_texel_size_stem(name) > 0) value.type = TYPE_VEC4;
    return value;
  }
  int argument_count = read_arguments(parser, &value);

  // HLSL fills a matrix row by row, and GLSL column by column. These functions of the prelude transpose it.
  static const char *const transposers[] = {[2] = "camtex_rows2", [3] = "camtex_rows3", [4] = "camtex_rows4"};
  if (constructed.row_major && constructed.matrix_side >= 2 && argument_count > 1)
    camtex_glsl_wrap(parser, (Span){.start = name.start, .end = parser->previous_end},
                     transposers[constructed.matrix_side]);
  return value;
}

// Reads what follows the parenthesis `opening`: an expression, or a cast, for which `(float3)x` becomes `float3(x)`.
static Value read_parenthesized(Parser *parser, Span opening) {
  TypeName cast = camtex_glsl_parse_type_name(parser->token);
  if (cast.size == 0 || camtex_glsl_peek(parser) != ')') {
    Value value = camtex_glsl_read_expression_list(parser);
    camtex_glsl_accept(parser, ")");
    return value;
  }

  camtex_glsl_next_token(parser); // to the closing parenthesis
  camtex_glsl_blank(parser, opening.start, opening.end);
  camtex_glsl_blank(parser, parser->token.start, parser->token.end);
  camtex_glsl_next_token(parser);
  camtex_glsl_wrap(parser, read_operations(parser, PRECEDENCE_UNARY).span, "");
  return (Value){.type = cast.type, .constant = NAN};
}

// primary = prefix operator operand | "(" type ")" operand | "(" expression ")" | number | name ["(" arguments ")"]
static Value read_primary(Parser *parser) {
  Span first = parser->token;
  if (camtex_glsl_accept(parser, "- + ! ~ ++ --")) {
    Value value = read_operations(parser, PRECEDENCE_UNARY);
    if (*first.start == '-') value.constant = -value.constant;
    return value;
  }
  if (camtex_glsl_accept(parser, "(")) return read_parenthesized(parser, first);
  if (parser->token_kind == TOKEN_NUMBER) return read_number(parser);
  if (glsl_at_name(parser)) return read_name(parser);
  return unknown_value;
}

// ---- Subscripts and members

static GlslType element_type(GlslType type) {
  if (type & TYPE_ARRAY) return type & ~TYPE_ARRAY;
  if (type == TYPE_FLOATS) return TYPE_FLOATS; // a column of a matrix, or a component of a vector
  return camtex_glsl_is_float_type(type) ? TYPE_FLOAT : TYPE_UNKNOWN;
}

// HLSL names an element of a matrix by row and then column, counted from 0 as in M._m01, or from 1 as in M._12.
static bool names_matrix_element(Span member) {
  return member.start[0] == '_' && span_length(member) == (member.start[1] == 'm' ? 4 : 3);
}

// Rewrites the member at the token as M[column][row], and returns its type.
static GlslType rewrite_matrix_element(Parser *parser) {
  static const char *const subscripts[] = {"[0]", "[1]", "[2]", "[3]"};
  Span member = parser->token;
  char first_digit = member.start[1] == 'm' ? '0' : '1';
  int row = member.end[-2] - first_digit, column = member.end[-1] - first_digit;
  if (row < 0 || row > 3 || column < 0 || column > 3) return TYPE_UNKNOWN;

  // The dot is overwritten, since blanking it would drop a parenthesis that closes just before the member.
  const char *dot = parser->previous_end - 1;
  camtex_glsl_blank(parser, dot + 1, member.end);
  camtex_glsl_overwrite(parser, dot, ' ');

  // The later insertion goes in front of the earlier one.
  camtex_glsl_insert(parser, member.start, subscripts[row]);
  camtex_glsl_insert(parser, member.start, subscripts[column]);
  return TYPE_FLOAT;
}

// The token is the name after `owner` and a dot: a field, an element of a matrix or a swizzle. Returns its type.
static GlslType translate_member(Parser *parser, Value owner) {
  Span member = parser->token;
  if (owner.type == TYPE_STRUCT) {
    const Symbol *field = camtex_glsl_find_field(parser, member);
    return field ? field->value.type : TYPE_UNKNOWN;
  }
  if (owner.type == TYPE_FLOATS && names_matrix_element(member)) return rewrite_matrix_element(parser);
  if (!camtex_glsl_is_float_type(owner.type) || span_length(member) > 4) return TYPE_UNKNOWN;

  // HLSL can swizzle a scalar, but GLSL ES cannot, so `d.xxx` becomes `vec2(d).xxx`.
  if (owner.type == TYPE_FLOAT) widen(parser, owner, TYPE_VEC2);
  return camtex_glsl_vector_type(span_length(member));
}

// operand = primary {"[" expression "]" | "." name ["(" ")"] | "++" | "--"}
static Value read_operand(Parser *parser) {
  const char *start = parser->token.start;
  Value value = read_primary(parser);
  for (;;) {
    value.span = (Span){.start = start, .end = parser->previous_end};
    if (camtex_glsl_accept(parser, "[")) {
      camtex_glsl_read_expression(parser);
      camtex_glsl_accept(parser, "]");
      value.type = element_type(value.type);
    } else if (camtex_glsl_accept(parser, ".")) {
      if (!glsl_at_name(parser)) return value;
      value.type = translate_member(parser, value);
      camtex_glsl_next_token(parser);
      if (camtex_glsl_accept(parser, "(")) read_arguments(parser, &value); // an array's length()
    } else if (!camtex_glsl_accept(parser, "++ --")) {
      return value;
    }
    value.constant = NAN;
  }
}

// ---- Binary and conditional operators

static Precedence precedence_of(Span token) {
  static const char *const operators[] = {
      [PRECEDENCE_ASSIGNMENT] = "= += -= *= /= %= &= |= ^= <<= >>=",
      [PRECEDENCE_CONDITIONAL] = "?",
      [PRECEDENCE_LOGICAL] = "&& || ^^",
      [PRECEDENCE_BITWISE] = "& | ^ << >>",
      [PRECEDENCE_EQUALITY] = "== !=",
      [PRECEDENCE_RELATIONAL] = "< > <= >=",
      [PRECEDENCE_ADDITIVE] = "+ -",
      [PRECEDENCE_MULTIPLICATIVE] = "* / %",
  };
  for (Precedence level = PRECEDENCE_ASSIGNMENT; level <= PRECEDENCE_MULTIPLICATIVE; level++)
    if (camtex_span_is(token, operators[level])) return level;
  return NOT_AN_OPERATOR;
}

// The value of an operation on two constants. It is NAN if either is, or if the operator is not one of these few.
static float fold_constants(Span operation, float a, float b) {
  if (camtex_span_is(operation, "+")) return a + b;
  if (camtex_span_is(operation, "-")) return a - b;
  if (camtex_span_is(operation, "*")) return a * b;
  if (camtex_span_is(operation, "/")) return a / b;
  if (camtex_span_is(operation, "<") && !isnan(a) && !isnan(b)) return a < b ? 1 : 0;
  return NAN;
}

// Arithmetic in GLSL already mixes scalars with vectors, so an int only has to become a float.
static void widen_operands(Parser *parser, Value left, Value right, GlslType type) {
  if (!camtex_glsl_is_float_type(type)) return;
  widen(parser, left, TYPE_FLOAT);
  widen(parser, right, TYPE_FLOAT);
}

// The next three read what follows an operator, and return the value of the whole operation, without its span.

static Value read_assignment(Parser *parser, Value target, Span operation) {
  Value assigned = read_operations(parser, PRECEDENCE_ASSIGNMENT);
  if (camtex_span_is(operation, "=")) camtex_glsl_convert(parser, assigned, target.type);
  else widen_operands(parser, target, assigned, target.type);
  return (Value){.type = target.type, .constant = NAN};
}

static Value read_conditional(Parser *parser, Value condition) {
  Value if_true = camtex_glsl_read_expression(parser);
  camtex_glsl_accept(parser, ":");
  Value if_false = read_operations(parser, PRECEDENCE_ASSIGNMENT);

  // Both branches must have exactly the same type.
  Value result = {.type = camtex_glsl_promote(if_true.type, if_false.type), .constant = NAN};
  widen(parser, if_true, result.type);
  widen(parser, if_false, result.type);

  if (!isnan(condition.constant)) result.constant = condition.constant != 0 ? if_true.constant : if_false.constant;
  if (result.type == TYPE_INT) result.constant = truncf(result.constant);
  return result;
}

static Value read_binary(Parser *parser, Value left, Span operation, Precedence level) {
  Value right = read_operations(parser, level + 1);
  GlslType type = camtex_glsl_promote(left.type, right.type);
  widen_operands(parser, left, right, type);

  float constant = fold_constants(operation, left.constant, right.constant);
  if (type == TYPE_INT) constant = truncf(constant); // integer division

  // The translator counts a bool as an int.
  bool gives_bool = level == PRECEDENCE_LOGICAL || level == PRECEDENCE_EQUALITY || level == PRECEDENCE_RELATIONAL;
  return (Value){.type = gives_bool ? TYPE_INT : type, .constant = constant};
}

// operations = operand {operator operations}, for operators whose precedence is `lowest` or tighter
static Value read_operations(Parser *parser, Precedence lowest) {
  assert(lowest > NOT_AN_OPERATOR);
  camtex_glsl_enter_nesting(parser);
  Value value = read_operand(parser);
  const char *start = value.span.start;

  for (;;) {
    Span operation = parser->token;
    Precedence level = precedence_of(operation);
    if (level < lowest) break;
    camtex_glsl_next_token(parser);

    if (level == PRECEDENCE_ASSIGNMENT) value = read_assignment(parser, value, operation);
    else if (level == PRECEDENCE_CONDITIONAL) value = read_conditional(parser, value);
    else value = read_binary(parser, value, operation, level);
    value.span = (Span){.start = start, .end = parser->previous_end};
  }
  camtex_glsl_leave_nesting(parser);
  return value;
}

Value camtex_glsl_read_expression(Parser *parser) { return read_operations(parser, PRECEDENCE_ASSIGNMENT); }

Value camtex_glsl_read_expression_list(Parser *parser) {
  Value value = camtex_glsl_read_expression(parser);
  while (camtex_glsl_accept(parser, ",")) value = camtex_glsl_read_expression(parser);
  return value;
}
