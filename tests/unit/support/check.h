// The harness of the C unit tests:
//
//   static void adds(void) { CHECK_INT(1 + 1, 2); }
//   int main(void) { RUN(adds); return check_finish(); }
//
// A failed check prints its place and the test goes on; each returns whether it held. A test also
// fails if it checks nothing, or leaves more memory allocated than it found.
#ifndef CAMTEX_TESTS_CHECK_H
#define CAMTEX_TESTS_CHECK_H

#include <stdbool.h>

#define RUN(test) check_run(test, #test)
#define CHECK(condition) ((condition) ? check_pass() : (check_fail(__FILE__, __LINE__, "%s", #condition), false))
#define CHECK_INT(actual, expected) check_near(actual, expected, 0, #actual, __FILE__, __LINE__)
#define CHECK_NEAR(actual, expected, tolerance) check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define CHECK_TEXT(actual, expected) check_text(actual, expected, true, #actual, __FILE__, __LINE__)
#define CHECK_CONTAINS(actual, part) check_text(actual, part, false, #actual, __FILE__, __LINE__)
// Leaves the test when what follows would make no sense.
#define REQUIRE(condition)                                                                                             \
  do {                                                                                                                 \
    if (!CHECK(condition)) return;                                                                                     \
  } while (0)

void check_run(void (*test)(void), const char *name);
// Prints "N passed, N failed" and returns the exit status.
int check_finish(void);

extern int check_count;

static inline bool check_pass(void) {
  check_count++;
  return true;
}

void check_fail(const char *file, int line, const char *format, ...) __attribute__((format(printf, 3, 4)));
bool check_near(double actual, double expected, double tolerance, const char *what, const char *file, int line);
bool check_text(const char *actual, const char *expected, bool whole, const char *what, const char *file, int line);

#endif
