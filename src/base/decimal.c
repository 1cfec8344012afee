#include "base/decimal.h"

#include <stdbool.h>

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static const char *after_sign(const char *c) { return c + (*c == '-' || *c == '+'); }

static double power_of_ten(int exponent) {
  double power = 1;
  for (double square = 10; exponent; exponent /= 2) {
    if (exponent % 2) power *= square;
    square *= square;
  }
  return power;
}

double decimal_parse(const char *text, char **end) {
  double value = 0;
  int exponent = 0;
  bool any = false, fraction = false;
  const char *c = after_sign(text);
  for (; is_digit(*c) || (*c == '.' && !fraction); c++) {
    if (*c == '.') {
      fraction = true;
      continue;
    }
    any = true;
    if (value < 1e18) value = value * 10 + (*c - '0');
    else exponent++;
    exponent -= fraction;
  }
  if ((*c == 'e' || *c == 'E') && is_digit(*after_sign(c + 1))) {
    int sign = c[1] == '-' ? -1 : 1, written = 0;
    for (c = after_sign(c + 1); is_digit(*c); c++)
      if (written < 100000000) written = written * 10 + (*c - '0');
    exponent += sign * written;
  }
  if (end) *end = (char *)(any ? c : text);
  if (value != 0) value = exponent < 0 ? value / power_of_ten(-exponent) : value * power_of_ten(exponent);
  return *text == '-' ? -value : value;
}

int hex_digit(char c) {
  if (is_digit(c)) return c - '0';
  return (c | 32) >= 'a' && (c | 32) <= 'f' ? (c | 32) - 'a' + 10 : -1;
}
