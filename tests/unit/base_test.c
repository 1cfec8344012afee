// The text builder and the allocator.
#include "base/memory.h"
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

static void writes_floats_that_survive_the_trip(void) {
  for (int i = 0; i < 5000; i++) {
    char text[40];
    float value = i % 2 ? any_float() : (float)random_between(-1000, 1000);
    text_add(&TEXT_IN(text), "%f", value);
    CHECK(strtof(text, NULL) == value);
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

static void count_release(void *counter) { ++*(int *)counter; }

static void releases_what_a_pool_adopts(void) {
  Pool pool = {0};
  int releases = 0;
  REQUIRE(pool_adopt(&pool, &releases, count_release));
  CHECK_INT(releases, 0);
  pool_free(&pool);
  CHECK_INT(releases, 1);

  memory_stats.fail_at = memory_stats.allocations + 1;
  CHECK(!pool_adopt(&pool, &releases, count_release));
  CHECK_INT(releases, 2);
}

int main(void) {
  RUN(writes_floats_that_survive_the_trip);
  RUN(formats_json);
  RUN(refuses_sizes_that_overflow);
  RUN(releases_what_a_pool_adopts);
  return check_finish();
}
