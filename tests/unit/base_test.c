// The text builder, the JSON writer and the allocator.
#include "base/json_writer.h"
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
    camtex_json_write_float(&TEXT_IN(text), NULL, value);
    CHECK(strtof(text, NULL) == value);
  }
}

static void writes_json(void) {
  Text json = {0}, items = {0};
  camtex_json_write_string(&items, NULL, "a\"\\\n");
  camtex_json_write_string(&items, NULL, NULL);

  camtex_json_begin_object(&json, NULL);
  camtex_json_begin_array(&json, "[");
  camtex_json_write_items(&json, &items);
  camtex_json_write_int(&json, NULL, INT32_MIN);
  camtex_json_end_array(&json);
  camtex_json_write_bool(&json, "b", true);
  camtex_json_write_floats(&json, "f", (const float[]){0.3F, -0.F, NAN}, 3);
  camtex_json_write_doubles(&json, "d", (const double[]){0.3, 0.1 + 0.2, INFINITY}, 3);
  camtex_json_end_object(&json);
  CHECK_TEXT(json.data, "{\"[\":[\"a\\\"\\\\\\u000a\",null,-2147483648],\"b\":true,\"f\":[0.300000012,0,null],"
                        "\"d\":[0.3,0.30000000000000004,null]}");
  camtex_text_free(&json);
  camtex_text_free(&items);
}

static void writes_numbers_for_people(void) {
  CHECK_TEXT(camtex_number_text(1234567).text, "1234567");
  CHECK_TEXT(camtex_number_text(999999.7).text, "1000000");
  CHECK_TEXT(camtex_number_text(-0.0).text, "0");
  CHECK_TEXT(camtex_number_text(0.3F).text, "0.3");
  CHECK_TEXT(camtex_number_text(1e9).text, "1e+09");
}

static void cuts_what_does_not_fit(void) {
  char small[4];
  camtex_text_add(&TEXT_IN(small), "%s", "abcdef");
  CHECK_TEXT(small, "abc");

  char name[401] = "";
  for (int i = 0; i < 200; i++) memcpy(name + 2 * i, "\xC3\xA9", 3);
  Quoted quoted = camtex_quote(name + 2);
  CHECK_TEXT(quoted.text + strlen(quoted.text) - 6, "\xC3\xA9...\"");
}

static void refuses_sizes_that_overflow(void) {
  CHECK(!camtex_mem_alloc(1 << 16, 1 << 16) && !camtex_mem_alloc(SIZE_MAX, 1));
  int *array = NULL;
  REQUIRE(RESERVE(array, 3));
  array[2] = 7;
  CHECK(!RESERVE(array, 1U << 30) && RESERVE(array, 100));
  CHECK(array[2] == 7 && array[99] == 0 && (uintptr_t)array % 16 == 0);
  camtex_mem_free(array);
}

static void count_release(void *counter) { ++*(int *)counter; }

static void releases_what_a_pool_adopts(void) {
  Pool pool = {0};
  int releases = 0;
  REQUIRE(camtex_pool_adopt(&pool, &releases, count_release));
  CHECK_INT(releases, 0);
  camtex_pool_free(&pool);
  CHECK_INT(releases, 1);

  camtex_memory_stats.failing_allocation = camtex_memory_stats.allocations + 1;
  CHECK(!camtex_pool_adopt(&pool, &releases, count_release));
  CHECK_INT(releases, 2);
}

int main(void) {
  RUN(writes_floats_that_survive_the_trip);
  RUN(writes_json);
  RUN(writes_numbers_for_people);
  RUN(cuts_what_does_not_fit);
  RUN(refuses_sizes_that_overflow);
  RUN(releases_what_a_pool_adopts);
  return check_finish();
}
