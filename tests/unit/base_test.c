// Numbers to and from text and the sine, against the C library's, and the allocator.
#include "base/decimal.h"
#include "base/memory.h"
#include "base/sine.h"
#include "base/text.h"
#include "support/check.h"
#include "support/random.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static float any_float(void) {
  uint32_t bits = random_bits();
  float value;
  memcpy(&value, &bits, sizeof value);
  return isfinite(value) ? value : 0;
}

static void parses_numbers_as_strtod_does(void) {
  static const char *const texts[] = {"0",  "-0.5", "+3", ".5",    "1e3",    "1E-2x",          "4294967295", "0.1",
                                      "1e", "-",    "",   "1e999", "1e-999", "0e999999999999", "1.2.3"};
  for (int i = 0; i < COUNT_OF(texts); i++) {
    char *end, *expected_end;
    CHECK(decimal_parse(texts[i], &end) == strtod(texts[i], &expected_end) && end == expected_end);
  }
  for (int i = 0; i < 5000; i++) {
    char text[40];
    float value = any_float();
    snprintf(text, sizeof text, i % 2 ? "%.9g" : "%.17g", value);
    CHECK((float)decimal_parse(text, NULL) == value);
  }
}

static void writes_floats_that_survive_the_trip(void) {
  for (int i = 0; i < 5000; i++) {
    char text[40];
    float value = i % 2 ? any_float() : (float)random_between(-1000, 1000);
    text_add(&TEXT_IN(text), "%f", value);
    CHECK(strtof(text, NULL) == value);
  }
}

static void has_the_sine_of_any_turn(void) {
  for (int quarter = -8; quarter <= 8; quarter++) CHECK(sine(quarter / 4.0) == round(sin(quarter * M_PI / 2)));
  for (int i = 0; i < 1000; i++) {
    double turns = random_between(-3, 3);
    CHECK_NEAR(sine(turns), sin(2 * M_PI * turns), 1e-13);
  }
}

static void formats_json(void) {
  Text text = {0};
  text_add(&text, "[");
  text_item(&text, "%q", "a\"\\\n");
  text_item(&text, "%d,%b,%g,%g,%g,%v", -2147483647 - 1, 1, 0.3F, 1e-7, NAN, 2, (const float[]){1, -0.5F});
  CHECK_TEXT(text.data, "[\"a\\\"\\\\\\u000a\",-2147483648,true,0.3,1e-7,null,[1,-0.5]");
  text_free(&text);
  char small[4];
  text_add(&TEXT_IN(small), "%s", "abcdef");
  CHECK_TEXT(small, "abc");
}

static void refuses_sizes_that_overflow(void) {
  CHECK(!mem_alloc(1 << 16, 1 << 16) && !mem_alloc(SIZE_MAX, 1));
  int *array = NULL;
  REQUIRE(RESERVE(array, 3));
  array[2] = 7;
  CHECK(!RESERVE(array, 1U << 30) && RESERVE(array, 100));
  CHECK(array[2] == 7 && array[99] == 0 && (uintptr_t)array % 16 == 0);
  mem_free(array);
}

int main(void) {
  RUN(parses_numbers_as_strtod_does);
  RUN(writes_floats_that_survive_the_trip);
  RUN(has_the_sine_of_any_turn);
  RUN(formats_json);
  RUN(refuses_sizes_that_overflow);
  return check_finish();
}
