// The module's versions of C library functions, against the library's own.
#include "support/check.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// NOLINTBEGIN(bugprone-suspicious-include): the library for unit tests has no src/api
#define remainder small_remainder
#define strtod small_strtod
#define strstr small_strstr
#include "api/small_libc.c"
#include "api/small_printf.c"
#undef remainder
#undef strtod
#undef strstr
// NOLINTEND(bugprone-suspicious-include)

__attribute__((format(printf, 2, 3))) static void prints_alike(size_t size, const char *format, ...) {
  char ours[64] = "untouched", theirs[64] = "untouched";
  va_list arguments, copy;
  va_start(arguments, format);
  va_copy(copy, arguments);
  CHECK_INT(__wrap_vsnprintf(ours, size, format, arguments), vsnprintf(theirs, size, format, copy));
  CHECK_TEXT(ours, theirs);
  va_end(copy);
  va_end(arguments);
}

static void prints_text_and_integers(void) {
  for (size_t size = 0; size < 12; size++) prints_alike(size, "%s %d%c", "caf\xc3\xa9", -12, '!');
  prints_alike(64, "%.*s|%.*s|%.0s|100%%", 2, "abc", 9, "abc", "abc");
  prints_alike(64, "%d %d %d %u %zu %td", 0, INT_MIN, INT_MAX, UINT_MAX, SIZE_MAX, (ptrdiff_t)-7);
  prints_alike(64, "[%.0d] [%.0d] %04x %04x %03d", 0, 5, 0x1F, 0xABCDE, -4);
}

static void reads_alike(const char *text) {
  char *our_end, *their_end;
  double ours = small_strtod(text, &our_end), theirs = strtod(text, &their_end);
  CHECK(ours == theirs && !signbit(ours) == !signbit(theirs));
  CHECK_TEXT(our_end, their_end);
}

static void prints_and_reads_numbers(void) {
  const double edges[] = {0, -0.0, 1, 100, 0.0001, 0.00001, 999999.4, 999999.7, 1e21, 5e-324, DBL_MAX, -INFINITY, NAN};
  for (size_t i = 0; i < sizeof edges / sizeof *edges; i++) prints_alike(64, "%g %.17g", edges[i], edges[i]);
  prints_alike(64, "%.0f %.0f %.2f", 1234567.8, -999999.6, 0.1);

  for (int i = 1; i < 2000; i++) {
    double value = tan(i) * pow(10, i % 30 - 22); // too many digits to be a tie
    prints_alike(64, "%g %.*g", value, 1 + i % 15, value);
    char text[64];
    snprintf(text, sizeof text, "%.*g,", 1 + i % 20, value);
    reads_alike(text);
  }
  const char *const texts[] = {"",     "-",   ".",      "e5",    "-0",    "+.5h",   "1.f",
                               "1.e2", "1e+", " \n007", "1.2.3", "1e999", "1e-999", "2.2250738585072011e-308"};
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) reads_alike(texts[i]);
}

static void finds_words(void) {
  const char *const texts[] = {"", "a", "b", "ab", "aab", "abab"};
  for (int i = 0; i < 36; i++) CHECK(small_strstr(texts[i / 6], texts[i % 6]) == strstr(texts[i / 6], texts[i % 6]));
}

static void takes_remainders(void) {
  for (int i = -40; i <= 40; i++) {
    CHECK_NEAR(small_remainder(45 * i, 360), remainder(45 * i, 360), 0);
    CHECK_NEAR(small_remainder(1e3 * tan(i), -0.7), remainder(1e3 * tan(i), -0.7), 0);
  }
}

int main(void) {
  RUN(prints_text_and_integers);
  RUN(prints_and_reads_numbers);
  RUN(finds_words);
  RUN(takes_remainders);
  return check_finish();
}
