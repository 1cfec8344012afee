// Expressions. HLSL turns ints into floats and changes the length of vectors by itself, and GLSL does not,
// so each such conversion is written out: `x * 2` becomes `x * float(2)`. Valid GLSL mixes no such
// types, and keeps its meaning.
#include "shader/glsl_parser.h"

#include <math.h>
#include <string.h>

enum { MAX_DEPTH = 200 };
enum { ASSIGNMENT = 1, CHOICE, LOGIC, BITS, EQUALITY, ORDER, SUM, PRODUCT, UNARY };

void glsl_descend(Parser *p) {
  if (++p->depth > MAX_DEPTH) glsl_fail(p, p->token, "The code is nested more than 200 deep at %q.", NULL);
}

int glsl_type(Span name, int *size) {
  const char *digits = name.start;
  while (digits<name.end && * digits> '9') digits++;
  Span stem = {name.start, digits};
  int rest = (int)(name.end - digits), side = rest ? *digits - '0' : 1;
  bool floats = glsl_among(stem, "float half fixed vec");
  *size = side;
  if (!rest && glsl_among(stem, "vec mat ivec bvec")) side = 0;
  if (side >= 1 && side <= 4) {
    if (rest < 2 && floats) return TYPE_INT + side;
    if (rest < 2 && glsl_among(stem, "int bool ivec bvec")) return rest ? TYPE_UNKNOWN : TYPE_INT;
    *size *= side;
    if (floats ? rest == 3 && digits[1] == 'x' && digits[2] == *digits : rest == 1 && glsl_among(stem, "mat")) {
      return TYPE_FLOATS;
    }
  }
  *size = 0;
  return TYPE_UNKNOWN;
}

static bool is_float(int type) { return type >= TYPE_FLOAT && type <= TYPE_FLOATS; }

// Turns an int into a float, and a scalar into a vector.
static void widen(Parser *p, Value value, int type) {
  static const char names[][6] = {"float", "vec2", "vec3", "vec4"};
  if (type == TYPE_FLOATS) type = TYPE_FLOAT;
  if (is_float(type) && value.type && value.type <= TYPE_FLOAT && value.type < type) {
    glsl_wrap(p, value.span, glsl_span(names[type - TYPE_FLOAT]));
  }
}

void glsl_convert(Parser *p, Value value, int type) {
  // The constructor that widens a scalar also cuts a vector short.
  if (value.type > type && value.type <= TYPE_VEC4) value.type = TYPE_INT;
  widen(p, value, type);
}

// The type of an operation on `a` and `b`.
static int join(int a, int b) {
  int later = a > b ? a : b;
  if (later > TYPE_FLOATS) return TYPE_UNKNOWN;
  if (a && b) return later;
  return is_float(later) ? TYPE_FLOATS : TYPE_UNKNOWN;
}

static void read_number(Parser *p, Value *value) {
  const char *c = p->token.start;
  double number = 0;
  int exponent = 0, power = 0;
  bool fraction = false;
  for (; *c == '.' || (*c >= '0' && *c <= '9'); c++) {
    if (*c == '.') {
      fraction = true;
      continue;
    }
    number = number * 10 + (*c - '0');
    exponent -= fraction;
  }
  value->type = fraction ? TYPE_FLOAT : TYPE_INT;
  if ((*c | 32) == 'e') {
    value->type = TYPE_FLOAT;
    int sign = *++c == '-' ? -1 : 1;
    for (c += *c == '-' || *c == '+'; *c >= '0' && *c <= '9' && power < 99; c++) power = power * 10 + (*c - '0');
    exponent += sign * power;
  }
  for (; exponent > 0; exponent--) number *= 10;
  for (; exponent < 0; exponent++) number /= 10;
  if (p->text && glsl_among((Span){c, p->token.end}, "f F h H")) {
    p->text[c++ - p->text] = value->type == TYPE_INT ? '.' : ' ';
    value->type = TYPE_FLOAT;
  }
  if (c == p->token.end) value->number = (float)number;
  if ((p->token.end[-1] | 32) == 'u') value->type = TYPE_UNKNOWN;
}

// Reads the arguments of a call to `callee`, which becomes the call's value. Returns their count.
static int read_call(Parser *p, Value *callee) {
  Value first[3];
  int count = 0, common = TYPE_INT;
  do {
    Value argument = glsl_expression(p);
    glsl_convert(p, argument, (int)(callee->parameters & 15));
    callee->parameters >>= 4;
    common = join(common, argument.type);
    if (count < COUNT_OF(first)) first[count] = argument;
    count++;
  } while (glsl_accept(p, ","));
  glsl_accept(p, ")");
  callee->number = NAN;
  if (callee->type >= TYPE_LIKE_ARGUMENTS) {
    callee->type = callee->type == TYPE_LIKE_ARGUMENTS ? common : join(common, TYPE_FLOAT);
    for (int i = 0; i < count && i < COUNT_OF(first); i++) widen(p, first[i], callee->type);
  }
  return count;
}

// The token is the name after `value` and a dot.
static void read_member(Parser *p, Value *value) {
  static const char indices[] = "[0][1][2][3]";
  const char *dot = p->last_end - 1, *name = p->token.start, *end = p->token.end;
  int length = (int)(end - name), type = TYPE_UNKNOWN;
  if (value->type == TYPE_STRUCT) {
    const Symbol *field = glsl_find(p, p->token, true);
    if (field) type = field->value.type;
  } else if (value->type == TYPE_FLOATS && *name == '_' && length == 3 + (name[1] == 'm')) {
    // HLSL's M._m01 and M._12 are row, then column.
    unsigned row = end[-2] - '0' - (length == 3), column = end[-1] - '0' - (length == 3);
    if (row < 4 && column < 4) {
      glsl_blank(p, dot + 1, end);
      if (p->text) p->text[dot - p->text] = ' ';
      glsl_insert(p, name, (Span){indices + 3 * row, indices + 3 * row + 3}, 0);
      glsl_insert(p, name, (Span){indices + 3 * column, indices + 3 * column + 3}, 0);
      type = TYPE_FLOAT;
    }
  } else if (is_float(value->type) && length <= 4) {
    type = TYPE_INT + length;
    if (value->type == TYPE_FLOAT) widen(p, *value, TYPE_VEC2); // d.xxx
  }
  value->type = type;
}

static Value read_operation(Parser *p, int lowest);

static Value read_operand(Parser *p) {
  Span first = p->token;
  Value value = {.number = NAN};
  int size;
  if (glsl_accept(p, "- + ! ~ ++ --")) {
    value = read_operation(p, UNARY);
    if (*first.start == '-') value.number = -value.number;
  } else if (glsl_accept(p, "(")) {
    Span name = p->token;
    int type = glsl_type(name, &size);
    if (size && glsl_peek(p) == ')') { // a cast: (float3)x becomes float3(x)
      glsl_next(p);
      glsl_blank(p, first.start, first.end);
      glsl_blank(p, p->token.start, p->token.end);
      glsl_next(p);
      glsl_wrap(p, read_operation(p, UNARY).span, glsl_span(""));
      value.type = type;
    } else {
      do value = glsl_expression(p);
      while (glsl_accept(p, ","));
      glsl_accept(p, ")");
    }
  } else if (p->kind == TOKEN_NUMBER) {
    read_number(p, &value);
    glsl_next(p);
  } else if (p->kind == TOKEN_NAME) {
    const Symbol *symbol = glsl_find(p, first, false);
    if (symbol) value = symbol->value;
    if (symbol && symbol->renamed) glsl_insert(p, first.start, glsl_span("user"), '_');
    int type = glsl_type(first, &size);
    if (size) value.type = type;
    glsl_next(p);
    // HLSL fills a matrix row by row. The prelude's camtex_rows2 and its like turn it over.
    if (glsl_accept(p, "(") && read_call(p, &value) > 1 && type == TYPE_FLOATS && *first.start != 'm') {
      static const char turns[][13] = {"camtex_rows2", "camtex_rows3", "camtex_rows4"};
      glsl_wrap(p, (Span){first.start, p->last_end}, glsl_span(turns[size / 7]));
    }
  }
  for (;; value.number = NAN) {
    value.span = (Span){first.start, p->last_end};
    if (glsl_accept(p, "[")) {
      glsl_expression(p);
      glsl_accept(p, "]");
      if (value.type & TYPE_ARRAY) {
        value.type -= TYPE_ARRAY;
      } else if (value.type != TYPE_FLOATS) {
        value.type = is_float(value.type) ? TYPE_FLOAT : TYPE_UNKNOWN;
      }
    } else if (glsl_accept(p, ".")) {
      if (p->kind != TOKEN_NAME) return value;
      read_member(p, &value);
      glsl_next(p);
      if (glsl_accept(p, "(")) read_call(p, &value); // length()
    } else if (!glsl_accept(p, "++ --")) {
      return value;
    }
  }
}

static int precedence(Span token) {
  static const char *const levels[] = {
      "= += -= *= /= %= &= |= ^= <<= >>=", "?", "&& || ^^", "& | ^ << >>", "== !=", "< > <= >=", "+ -", "* / %"};
  int level = PRODUCT;
  while (level && !glsl_among(token, levels[level - 1])) level--;
  return level;
}

// Reads operators of precedence `lowest` and above.
static Value read_operation(Parser *p, int lowest) {
  glsl_descend(p);
  Value left = read_operand(p);
  for (int level; (level = precedence(p->token)) >= lowest; left.span.end = p->last_end) {
    const char *start = left.span.start;
    int sign = p->kind;
    bool less = glsl_among(p->token, "<");
    glsl_next(p);
    float condition = left.number;
    if (level == CHOICE) {
      left = glsl_expression(p);
      glsl_accept(p, ":");
    }
    Value right = read_operation(p, level <= CHOICE ? ASSIGNMENT : level + 1);
    int type = level == ASSIGNMENT ? left.type : join(left.type, right.type);
    // Arithmetic already mixes scalars with vectors.
    int wanted = level == CHOICE || (level == ASSIGNMENT && sign == '=') || !is_float(type) ? type : TYPE_FLOAT;
    widen(p, left, wanted);
    (level == ASSIGNMENT && sign == '=' ? glsl_convert : widen)(p, right, wanted);

    float a = left.number, b = right.number;
    left.number = level == CHOICE && !isnan(condition) ? (condition ? a : b)
                  : less && !isnan(a + b)              ? (float)(a < b)
                  : level < SUM || sign == '%'         ? NAN
                  : sign == '+'                        ? a + b
                  : sign == '-'                        ? a - b
                  : sign == '*'                        ? a * b
                                                       : a / b;
    if (type == TYPE_INT) left.number = truncf(left.number);
    left.type = level == LOGIC || level == EQUALITY || level == ORDER ? TYPE_INT : type;
    left.span.start = start;
  }
  p->depth--;
  return left;
}

Value glsl_expression(Parser *p) { return read_operation(p, ASSIGNMENT); }
