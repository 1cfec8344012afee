// How a param fits its uniform.
#include "base/memory.h"
#include "shader/params.h"
#include "support/check.h"

static const float zeros[6], two = 2, numbers[] = {5, 6, 7, 8, 9, 10, 11, 12};

// vec4 tint, vec3 glow, vec2 points[3] and float size = 2.0
static const Param declared[] = {
    {.name = "tint", .values = zeros, .count = 4, .width = 4},
    {.name = "glow", .values = zeros, .count = 3, .width = 3},
    {.name = "points", .values = zeros, .count = 6, .width = 2},
    {.name = "size", .values = &two, .count = 1, .width = 1},
};
static const Params uniforms = {declared, COUNT_OF(declared)};

static Param param(const char *name, int count) { return (Param){.name = name, .values = numbers, .count = count}; }

static void fills_in_what_is_missing(void) {
  const Param good[] = {param("tint", 3), param("glow", 4), param("points", 4)};
  const float expected[][6] = {{5, 6, 7, 1}, {5, 6, 7}, {5, 6, 7, 8, 0, 0}, {2}};
  for (int i = 0; i < uniforms.count; i++) {
    const Param *given = i < COUNT_OF(good) ? &good[i] : NULL;
    float values[6] = {0};
    if (given) CHECK(camtex_param_check(given, &declared[i], &(CamtexError){0}));
    camtex_param_values(given, &declared[i], values);
    for (int k = 0; k < COUNT_OF(values); k++) CHECK_NEAR(values[k], expected[i][k], 0);
  }
}

static const char *refusal(Param given) {
  static CamtexError error;
  return camtex_param_check(&given, camtex_params_find(uniforms, given.name), &error) ? "it fits" : error.message;
}

static void refuses_a_wrong_size(void) {
  CHECK_CONTAINS(refusal(param("tint", 2)), "has 2 numbers, but its uniform takes 4");
  CHECK_CONTAINS(refusal(param("points", 3)), "has 3 numbers, but its uniform takes 2 each for up to 3");
  CHECK_CONTAINS(refusal(param("points", 8)), "has 8 numbers, but its uniform takes 2 each for up to 3");
}

int main(void) {
  RUN(fills_in_what_is_missing);
  RUN(refuses_a_wrong_size);
  return check_finish();
}
