// Counts checks and failures, and watches each test for leaks.
#include "check.h"

#include "base/memory.h"

#include <cJSON.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MAX_MESSAGES = 20 }; // for one test, so that a check in a loop does not flood the log

int check_count;
static int failed_checks, passed_tests, failed_tests;

static void *allocate_for_cjson(size_t size) { return camtex_mem_alloc(size, 1); }

// A test program is a host, so unlike the library it may set cJSON's hooks. With them, cJSON's blocks count in the leak
// checks, and can be made to fail through camtex_memory_stats.failing_allocation. Free what cJSON prints with
// cJSON_free.
__attribute__((constructor)) static void count_cjson_allocations(void) {
  cJSON_InitHooks(&(cJSON_Hooks){.malloc_fn = allocate_for_cjson, .free_fn = camtex_mem_free});
}

void check_fail(const char *file, int line, const char *format, ...) {
  check_count++;
  if (++failed_checks > MAX_MESSAGES) return;
  char message[2048];
  va_list arguments;
  va_start(arguments, format);
  // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): clang-tidy 14 loses va_start after its first file
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  printf("  %s:%d: %s\n", file, line, message);
}

bool check_near(double actual, double expected, double tolerance, const char *what, const char *file, int line) {
  if (fabs(actual - expected) <= tolerance) return check_pass();
  check_fail(file, line, "%s is %.9g, not %.9g", what, actual, expected);
  return false;
}

bool check_text(const char *actual, const char *expected, bool whole, const char *what, const char *file, int line) {
  bool held = actual == expected;
  if (actual && expected) held = whole ? strcmp(actual, expected) == 0 : strstr(actual, expected) != NULL;
  if (held) return check_pass();
  check_fail(file, line, "%s is '%s', %s '%s'", what, actual ? actual : "NULL", whole ? "not" : "which lacks",
             expected ? expected : "NULL");
  return false;
}

void check_run(void (*test)(void), const char *name) {
  size_t live = camtex_memory_stats.live_bytes;
  check_count = failed_checks = 0;
  test();

  camtex_memory_stats.failing_allocation = 0;
  if (!check_count) check_fail(name, 0, "checks nothing");
  if (camtex_memory_stats.live_bytes != live)
    check_fail(name, 0, "leaks %zu bytes", camtex_memory_stats.live_bytes - live);
  printf("%s %s\n", failed_checks ? "FAIL" : "ok", name);
  if (failed_checks > 0) failed_tests++;
  else passed_tests++;
}

int check_finish(void) {
  printf("%d passed, %d failed\n", passed_tests, failed_tests);
  return failed_tests || !passed_tests;
}
