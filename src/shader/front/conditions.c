#include "shader/front/conditions.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

typedef struct Integer {
  uint64_t bits;
  bool is_unsigned;
} Integer;

typedef struct Condition {
  Unit *unit;
  const Token *token; // NULL at the end
  const Location *directive;
} Condition;

// clang-format off
typedef enum Operation {
  OR, AND, BIT_OR, BIT_XOR, BIT_AND, EQUAL, UNEQUAL, LESS, GREATER, AT_MOST, AT_LEAST, SHIFT_LEFT, SHIFT_RIGHT,
  ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, OPERATION_COUNT
} Operation;
// clang-format on

static const struct {
  char spelling[3];
  uint8_t precedence;
} OPERATORS[OPERATION_COUNT] = {
    [OR] = {"||", 1},          [AND] = {"&&", 2},       [BIT_OR] = {"|", 3},    [BIT_XOR] = {"^", 4},
    [BIT_AND] = {"&", 5},      [EQUAL] = {"==", 6},     [UNEQUAL] = {"!=", 6},  [LESS] = {"<", 7},
    [GREATER] = {">", 7},      [AT_MOST] = {"<=", 7},   [AT_LEAST] = {">=", 7}, [SHIFT_LEFT] = {"<<", 8},
    [SHIFT_RIGHT] = {">>", 8}, [ADD] = {"+", 9},        [SUBTRACT] = {"-", 9},  [MULTIPLY] = {"*", 10},
    [DIVIDE] = {"/", 10},      [REMAINDER] = {"%", 10},
};

// ---- Arithmetic. It wraps around, so that no condition has undefined behaviour

static Integer truth(bool holds) { return (Integer){.bits = holds}; }
static bool is_negative(Integer a) { return !a.is_unsigned && (int64_t)a.bits < 0; }
static uint64_t magnitude(Integer a) { return is_negative(a) ? -a.bits : a.bits; }
static bool is_less(Integer a, Integer b) {
  return is_negative(a) != is_negative(b) ? is_negative(a) : a.bits < b.bits;
}

static Integer apply(Operation operation, Integer a, Integer b) {
  if (operation != SHIFT_LEFT && operation != SHIFT_RIGHT) a.is_unsigned = b.is_unsigned |= a.is_unsigned;
  int shift = (int)(b.bits % 64);
  uint64_t quotient = b.bits ? magnitude(a) / magnitude(b) : 0;
  if (is_negative(a) != is_negative(b)) quotient = -quotient;

  switch (operation) {
  case OR: return truth(a.bits || b.bits);
  case AND: return truth(a.bits && b.bits);
  case EQUAL: return truth(a.bits == b.bits);
  case UNEQUAL: return truth(a.bits != b.bits);
  case LESS: return truth(is_less(a, b));
  case GREATER: return truth(is_less(b, a));
  case AT_MOST: return truth(!is_less(b, a));
  case AT_LEAST: return truth(!is_less(a, b));
  case BIT_OR: a.bits |= b.bits; break;
  case BIT_XOR: a.bits ^= b.bits; break;
  case BIT_AND: a.bits &= b.bits; break;
  case SHIFT_LEFT: a.bits <<= shift; break;
  case SHIFT_RIGHT: a.bits = is_negative(a) ? ~(~a.bits >> shift) : a.bits >> shift; break;
  case ADD: a.bits += b.bits; break;
  case SUBTRACT: a.bits -= b.bits; break;
  case MULTIPLY: a.bits *= b.bits; break;
  case DIVIDE: a.bits = quotient; break;
  default: a.bits -= quotient * b.bits;
  }
  return a;
}

// ---- Reading. A part that is not `used`, such as what follows `0 &&`, may divide by zero

static _Noreturn void fail_expecting(const Condition *condition, const char *what) {
  const Token *token = condition->token;
  if (!token)
    camtex_unit_fail(condition->unit, condition->directive, "Expected %s at the end of this condition.", what);
  camtex_unit_fail(condition->unit, token->at, "Expected %s in this condition, not \"%s\".", what,
                   token->spelling->text);
}

static bool accept(Condition *condition, const char *spelling) {
  if (!condition->token || !token_is(condition->token, spelling)) return false;
  condition->token = condition->token->next;
  return true;
}

static Integer number_value(const Condition *condition) {
  const char *text = condition->token->spelling->text;
  char *suffix;
  uint64_t bits = strtoull(text, &suffix, 0);
  if (suffix[strspn(suffix, "uUlL")] == '\0')
    return (Integer){.bits = bits, .is_unsigned = strpbrk(suffix, "uU") || bits > INT64_MAX};

  double real = strtod(text, &suffix);
  if (suffix[strspn(suffix, "fFhH")] != '\0') fail_expecting(condition, "a number");
  return (Integer){.bits = (uint64_t)fmin(real, 0x1p62)};
}

static Integer read_choice(Condition *condition, bool used);

// unary = ("+" | "-" | "~" | "!") unary | "(" choice ")" | number | name
static Integer read_unary(Condition *condition, bool used) {
  const Token *token = condition->token;
  if (!token) fail_expecting(condition, "a value");
  camtex_unit_enter(condition->unit, token->at);

  Integer value;
  if (accept(condition, "+") || accept(condition, "-") || accept(condition, "~") || accept(condition, "!")) {
    value = read_unary(condition, used);
    if (token_is(token, "-")) value.bits = -value.bits;
    if (token_is(token, "~")) value.bits = ~value.bits;
    if (token_is(token, "!")) value = truth(!value.bits);
  } else if (accept(condition, "(")) {
    value = read_choice(condition, used);
    if (!accept(condition, ")")) fail_expecting(condition, "\")\"");
  } else {
    if (token->type != NUMBER_TOKEN && token->type != NAME_TOKEN) fail_expecting(condition, "a value");
    value = token->type == NUMBER_TOKEN ? number_value(condition) : truth(token_is(token, "true"));
    condition->token = token->next;
  }
  unit_leave(condition->unit);
  return value;
}

// binary = unary {operator unary}, of operators that bind more tightly than `precedence`
static Integer read_binary(Condition *condition, int precedence, bool used) {
  Integer left = read_unary(condition, used);
  for (;;) {
    const Token *token = condition->token;
    Operation operation = OR;
    while (OPERATORS[operation].precedence <= precedence || !accept(condition, OPERATORS[operation].spelling))
      if (++operation == OPERATION_COUNT) return left;

    bool is_decided = (operation == OR && left.bits) || (operation == AND && !left.bits);
    Integer right = read_binary(condition, OPERATORS[operation].precedence, used && !is_decided);
    if (used && !right.bits && (operation == DIVIDE || operation == REMAINDER))
      camtex_unit_fail(condition->unit, token->at, "This condition divides by zero.");
    left = apply(operation, left, right);
  }
}

// choice = binary ["?" choice ":" choice]
static Integer read_choice(Condition *condition, bool used) {
  Integer test = read_binary(condition, 0, used);
  if (!accept(condition, "?")) return test;

  camtex_unit_enter(condition->unit, condition->directive);
  Integer first = read_choice(condition, used && test.bits);
  if (!accept(condition, ":")) fail_expecting(condition, "\":\"");
  Integer second = read_choice(condition, used && !test.bits);
  unit_leave(condition->unit);
  return (Integer){.bits = test.bits ? first.bits : second.bits,
                   .is_unsigned = first.is_unsigned || second.is_unsigned};
}

bool camtex_condition_holds(Unit *unit, const Token *tokens, const Location *directive) {
  Condition condition = {.unit = unit, .token = tokens, .directive = directive};
  Integer value = read_choice(&condition, true);
  accept(&condition, ";"); // a slip that can change no meaning
  if (condition.token) fail_expecting(&condition, "an operator");
  return value.bits != 0;
}
