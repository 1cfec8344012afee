// The module's own versions of the C library's largest functions, most of which hand the work to JavaScript. They make
// the download 12 kB smaller. A C program that links camtex keeps the library's.
#include <emscripten.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

// clang-format off
EM_JS(double, camtex_js_sin, (double x), { return Math.sin(x); })
EM_JS(double, camtex_js_cos, (double x), { return Math.cos(x); })
EM_JS(double, camtex_js_tan, (double x), { return Math.tan(x); })
EM_JS(double, camtex_js_atan2, (double y, double x), { return Math.atan2(y, x); })
EM_JS(double, camtex_js_hypot, (double x, double y), { return Math.hypot(x, y); })
EM_JS(double, camtex_js_pow, (double x, double y), { return Math.pow(x, y); })
EM_JS(double, camtex_js_fmod, (double x, double y), { return x % y; })
EM_JS(double, camtex_js_parse_number, (const char *text, size_t length), { return Number(UTF8ToString(text, length)); })
// clang-format on

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's headers name none

double sin(double x) { return camtex_js_sin(x); }
double cos(double x) { return camtex_js_cos(x); }
double tan(double x) { return camtex_js_tan(x); }
double atan2(double y, double x) { return camtex_js_atan2(y, x); }
double hypot(double x, double y) { return camtex_js_hypot(x, y); }
float powf(float x, float y) { return (float)camtex_js_pow(x, y); }
double fmod(double x, double y) { return camtex_js_fmod(x, y); }

// Every step is exact. A tie goes to the even multiple of `y`.
double remainder(double x, double y) {
  double size = fabs(y), rest = fmod(fabs(x), 2 * size);
  if (rest > size / 2) rest = rest - size >= size / 2 ? rest - 2 * size : rest - size;
  return signbit(x) ? -rest : rest;
}

// The library's takes linear time for any text. camtex looks only for short words.
char *strstr(const char *text, const char *word) {
  for (size_t length = strlen(word); strncmp(text, word, length) != 0; text++)
    if (!*text) return NULL;
  return (char *)text;
}

static const char *after_sign(const char *text) { return text + (*text == '+' || *text == '-'); }
static size_t count_digits(const char *text) { return strspn(text, "0123456789"); }

// It reads decimal numbers only: not hexadecimal ones, "inf" or "nan".
double strtod(const char *restrict text, char **restrict end) {
  const char *start = text + strspn(text, " \t\n\v\f\r");
  const char *at = after_sign(start);
  size_t whole = count_digits(at), fraction = 0;
  at += whole;
  if (*at == '.') {
    fraction = count_digits(at + 1);
    at += 1 + fraction;
  }
  if (*at == 'e' || *at == 'E') {
    const char *exponent = after_sign(at + 1);
    if (count_digits(exponent) > 0) at = exponent + count_digits(exponent);
  }
  bool is_number = whole + fraction > 0;
  if (end) *end = (char *)(is_number ? at : text);
  return is_number ? camtex_js_parse_number(start, at - start) : 0;
}

// NOLINTEND(readability-inconsistent-declaration-parameter-name)
