// Code at each limit of the shader compiler compiles, and code past it is refused. preprocessor_test.c has the limits
// of macros and includes.
#include "base/text.h"
#include "support/check.h"
#include "support/code.h"
#include "support/scenes.h"

#include <string.h>

// Code that grows: `start`, then `open` so many times, `middle`, `close` as often, and `end`. In `open` and `close`, #
// is the number of the repeat and @ that of the next.
typedef struct Growth {
  const char *start, *open, *middle, *close, *end;
} Growth;

static void repeat(Text *text, const char *piece, int count) {
  for (int i = 0; i < count; i++) {
    for (const char *c = piece; *c;) {
      int length = (int)strcspn(c, "#@");
      if (length > 0) camtex_text_add(text, "%.*s", length, c);
      else camtex_text_add(text, "%d", *c == '#' ? i : i + 1);
      c += length > 0 ? length : 1;
    }
  }
}

static const char *outcome(Growth growth, int count) {
  Text text = {0};
  camtex_text_add(&text, "%s", growth.start);
  repeat(&text, growth.open, count);
  camtex_text_add(&text, "%s", growth.middle);
  repeat(&text, growth.close, count);
  camtex_text_add(&text, "%s", growth.end);
  bool ok = compile_pass(camtex_text_string(&text));
  camtex_text_free(&text);
  forget_code();
  if (!ok) CHECK(code_error.code == CAMTEX_SHADER && code_error.line > 0);
  return ok ? "it compiles" : code_error.message;
}

#define BODY "float x; float4 frag() : SV_Target { "
#define FRAG BODY "return 0; }"
#define LIMIT(most, too_many, message, ...)                                                                            \
  (CHECK_TEXT(outcome((Growth){__VA_ARGS__}, most), "it compiles"),                                                    \
   CHECK_CONTAINS(outcome((Growth){__VA_ARGS__}, too_many), message))

// What is around each of these takes up a few levels. Far past the limit, the stack would overflow without it.
static void nesting(void) {
  enum { MOST = 195, FAR_PAST = 5000 };
  const char *message = "nested more than 200 deep";
  LIMIT(MOST, 201, message, BODY "return ", "(", "x", ")", "; }");
  LIMIT(MOST, FAR_PAST, message, BODY "return ", "abs(", "x", ")", "; }");
  LIMIT(MOST, FAR_PAST, message, BODY "return ", "- ", "x", "", "; }");
  LIMIT(MOST, FAR_PAST, message, BODY "return ", "x = ", "x", "", "; }");
  LIMIT(MOST, FAR_PAST, message, BODY "return ", "x > # ? x : ", "x", "", "; }");
  LIMIT(MOST, FAR_PAST, message, BODY, "{", "", "}", "return 0; }");
  LIMIT(MOST, FAR_PAST, message, BODY, "if (x > #) x++; else ", "x++;", "", "return 0; }");
  LIMIT(MOST, FAR_PAST, message, "float y = ", "{", "1", "}", ";" FRAG);
  LIMIT(MOST, 201, message, "float f0() { return 1; }", "float f@() { return f#(); }", BODY "return 0", " + f@()",
        "; }");
  LIMIT(495, 501, "more than 500 operations deep", BODY "return x", " + x", "", "", "; }");
  LIMIT(15, 17, "nested up to 16 deep", "static float a", "[1]", "", "", ";" FRAG);
}

static void counts(void) {
  LIMIT(256, 257, "limit is 256 fields", "struct S {", "float m#;", "", "", "};" FRAG);
  LIMIT(256, 257, "limit is 256 overloads", "", "void f(float a[@]) {}", "", "", FRAG);
  LIMIT(63, 64, "limit is 64 arguments", "float f(", "float p#, ", "float p) { return p; }" BODY "return f(", "1, ",
        "1); }");
  LIMIT(1024, 1025, "limit is 1024 cases", BODY "switch (x) {", "case #:", "", "", "} return 0; }");
  LIMIT(1023, 1024, "1024 uniforms", "", "float u#;", "", "", FRAG);
  LIMIT(3, 4, "65536 numbers in all", "", "float4x4 u#[1024];", "", "", FRAG);
  LIMIT(128, 129, "limit is 128 inputs or outputs", "struct In {", "float4 m# : VPOS;", "", "",
        "}; float4 frag(In i) : SV_Target { return 0; }");
}

// Each repeat adds 1 to a length.
static void lengths(void) {
  LIMIT(0, 1, "from 1 up to 4096", "static float a[4096", " + 1", "", "", "];" FRAG);
  LIMIT(0, 1, "length up to 1024", "float a[1024", " + 1", "", "", "];" FRAG);
  LIMIT(0, 1, "limit is 65536 numbers", "static float4 a[4096][4", " + 1", "", "", "];" FRAG);
}

// Each level names its operand four times, so the GLSL grows by powers of four.
static void memory(void) {
  LIMIT(3, 30, "limit of 128 MiB", "float2x2 m;" BODY "return ", "((float2x2)", "m", ")._11_12_21_22", "; }");
}

static bool loads_file_of(int size) {
  static const char file[] = "Shader \\\"A\\\" { SubShader { Pass {} } }"; // JSON's two backslashes do not count
  Text text = {0};
  camtex_text_add(&text, "{\"shaders\":{\"A\":{\"source\":\"%-*s\"}}}", size + 2, file);
  Scene *scene = load_bytes(camtex_text_string(&text), text.length);
  camtex_text_free(&text);
  camtex_scene_free(scene);
  return scene != NULL;
}

// limits_test.c has the size of the dialect's source.
static void size_of_a_file(void) {
  CHECK(loads_file_of(MAX_SOURCE_BYTES));
  CHECK(!loads_file_of(MAX_SOURCE_BYTES + 1) && last_error.code == CAMTEX_LIMIT);
  CHECK_CONTAINS(last_error.message, "1048576 bytes of ShaderLab");
}

int main(void) {
  RUN(size_of_a_file);
  RUN(nesting);
  RUN(counts);
  RUN(lengths);
  RUN(memory);
  return check_finish();
}
