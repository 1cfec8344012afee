#include "base/text.h"
#include "shader/glsl.h"
#include "shader/interface.h"
#include "shader/stock_effects.h"
#include "support/check.h"

#include <string.h>

static Pool pool;
static Glsl glsl;
static CamtexError error;

static bool translate_as(GlslKind kind, const char *source) {
  camtex_pool_free(&pool);
  glsl = (Glsl){.place = {"/here", 7, 3}};
  error = (CamtexError){0};
  return camtex_glsl_translate(&glsl, kind, source, &pool, &error);
}

// Translates `source` as a material, which has the most built-in names, with an entry point after it.
static bool translate(const char *source) {
  static char whole[4096];
  camtex_text_add(&TEXT_IN(whole), "%s\nvec4 frag(Fragment i);", source);
  return translate_as(GLSL_FRAGMENT, whole);
}

// The translation with its runs of spaces closed up, or the error's message.
static const char *translated(const char *source) {
  static char result[4096];
  if (!translate(source)) return error.message;
  char *out = result;
  for (const char *c = glsl.text, *end = strrchr(c, '\n'); c < end; c++) {
    if (*c != ' ' || (out > result && !strchr(" (\n", out[-1]) && !strchr(" ;,)\n", c[1]))) *out++ = *c;
  }
  *out = 0;
  return result;
}

#define SCOPE "float x; vec3 v; int n; ivec2 iv; mat4 M; float a[2]; vec4 f(Fragment i) { "
#define BECOMES(source, expected) CHECK_TEXT(translated(source), expected)
#define STAYS(source) BECOMES(source, source)
#define CODE_BECOMES(source, expected) BECOMES(SCOPE source " }", SCOPE expected " }")
#define CODE_STAYS(source) CODE_BECOMES(source, source)

static void lines_stay(void) {
  BECOMES("// \xc3\xa9 \"\r\nfloat a; /* x\n\xe2\x82\xac */ float b;\rfloat c;", "\nfloat a;\nfloat b;\nfloat c;");
  BECOMES("#define A(x) x + \\\n 1.0\nfloat b;", "#define A(x) x + 1.0\n\nfloat b;");
  BECOMES("uniform vec2 a = vec2(1,\n2);\nfloat b;", "uniform vec2 a\n;\nfloat b;");
  BECOMES("/*/ a */ float b; /***/", "float b;");
  camtex_pool_free(&pool);
}

static void declarations(void) {
  BECOMES("uniform sampler2D _MainTex;\nsampler2D_float _CameraDepthTexture; float4 _MainTex_TexelSize;", "\n");
  BECOMES("uniform vec4 _Time, a, _Color, b, _ScreenParams;", "uniform vec4 a, b;");
  BECOMES("float4x4 unity_CameraInvProjection; UNITY_DECLARE_DEPTH_TEXTURE(_CameraDepthTexture);", "");
  BECOMES("float _A, _B; static float _C; float total;", "uniform float _A, _B; float _C; float total;");
  BECOMES("#include \"UnityCG.cginc\"\ninline half g(half2 p : TEXCOORD0) : SV_Target { return 1.5h; };",
          "\nhalf g(half2 p) { return 1.5; }");
  STAYS("uniform float distance; varying vec3 _Mine; void g() { float _Time; }");
  camtex_pool_free(&pool);
}

static void directives(void) {
  BECOMES("#if UNITY_UV_STARTS_AT_TOP && !WEBGL2", "#if defined(UNITY_UV_STARTS_AT_TOP) && !defined(WEBGL2)");
  STAYS("#define N 2\n#if N > 1 || defined(A) || defined B || __VERSION__ > 100\n#endif");
  BECOMES("void g() {}\n#define N 8\n#define K 2f\nfloat y = K / N;",
          "void g() {}\n#define N 8\n#define K 2.\nfloat y = K / float(N);");
  STAYS("#ifdef A\n#define N 8\n#else\n#define N 8.0\n#endif\nint y = int(N * 2);");
  STAYS("float x;\n#define TWICE(x) (x * 2)");
  camtex_pool_free(&pool);
}

static void conversions(void) {
  CODE_BECOMES("x = x * 2;", "x = x * float(2);");
  CODE_BECOMES("x = saturate(1 - x);", "x = saturate(float(1) - x);");
  CODE_BECOMES("x = 1 / 2 * x;", "x = float(1 / 2) * x;");
  CODE_BECOMES("v += v * n - a[n + 1] * -2;", "v += v * float(n) - a[n + 1] * float(-2);");
  CODE_BECOMES("v = pow(v, 2) + max(0, v.x);", "v = pow(v, vec3(2)) + max(float(0), v.x);");
  CODE_BECOMES("float3 c = 0; c.xy = x; return x > 1 ? 1 : i.color;",
               "float3 c = vec3(0); c.xy = vec2(x); return x > float(1) ? vec4(1) : i.color;");
  CODE_BECOMES("x = LinearEyeDepth(1) + i.uv.x * 2 + tex2D(_MainTex, x.xx).r / 4;",
               "x = LinearEyeDepth(float(1)) + i.uv.x * float(2) + tex2D(_MainTex, vec2(x).xx).r / float(4);");
  CODE_BECOMES(
      "float3 c = i.color; x = v; v.xy = v * x; x = LinearEyeDepth(tex2D(_MainTex, i.uv));",
      "float3 c = vec3(i.color); x = float(v); v.xy = vec2(v * x); x = LinearEyeDepth(float(tex2D(_MainTex, i.uv)));");
  CODE_BECOMES("x = (float)n / 2 + (x < 0.5);", "x = float (n) / float(2) + float((x < 0.5));");
  CODE_BECOMES("x = M._12 * 2 + M._m30;", "x = M [1][0] * float(2) + M [0][3];");
  CODE_BECOMES("float2x2 m = float2x2(1, 2, 3, 4);", "float2x2 m = camtex_rows2(float2x2(1, 2, 3, 4));");
  CODE_BECOMES("[unroll] for (int x = 0; x < 2; x++) v *= x; x += 1;",
               "for (int x = 0; x < 2; x++) v *= float(x); x += float(1);");
  camtex_pool_free(&pool);
}

static void valid_glsl_stays(void) {
  CODE_STAYS("n = n * 2 + iv.x / 2 + int(x) % 3 + min(n, 1) + a.length() - 1;");
  CODE_STAYS("v = vec3(1 / 2, n, 1) * M[1].xyz + a[1] * 1e-3 + unknown(1, x) * 2.0;");
  CODE_STAYS("if (x < 1.0 == n < 2 && iv == ivec2(1)) n = 0xFF; else n <<= 1;");
  CODE_STAYS("for (int i = 0; i < 3; i++) if (i > 1) n = i * 2; else n = i + 1;");
  CODE_STAYS("v = texelFetch(_MainTex, iv + 1, 0).rgb; n = textureSize(_MainTex, 0).x - 1;");
  CODE_STAYS("M = M * x; v *= x; v = x * v; v = mat3(M) * v; v = (M * i.color).xyz; M[0] = i.color;");
  STAYS("float g(float x); vec3 g(vec3 x); vec3 y = g(vec3(1));");
  STAYS("float g(float x); int g(int x); int y = g(1) + 1;");
  STAYS("struct A { int k; }; struct B { float k; }; int g(A a) { return a.k + 1; }");
  camtex_pool_free(&pool);
}

static void own_functions_hide_built_in_ones(void) {
  BECOMES("float saturate(float x) { return x; } float y = saturate(1.0);",
          "float user_saturate(float x) { return x; } float y = user_saturate(1.0);");
  camtex_pool_free(&pool);
}

static void check_default(const char *source, int count, const float *expected) {
  REQUIRE(translate(source) && glsl.defaults.count == 1 && glsl.defaults.items->count == count);
  for (int i = 0; i < count; i++) CHECK_NEAR(glsl.defaults.items->values[i], expected[i], 1e-7);
}

#define DEFAULT(source, ...) check_default(source, COUNT_OF(((float[]){__VA_ARGS__})), (float[]){__VA_ARGS__})

static void defaults(void) {
  DEFAULT("uniform float a = 5e-2f;", 0.05F);
  DEFAULT("const float K = 3.0; float _A = -(K + 1) / 8;", -0.5F);
  DEFAULT("uniform bool a = true;", 1);
  DEFAULT("uniform vec3 a = vec3(010, 010.0, 0);", 8, 10, 0);
  DEFAULT("uniform vec3 a;", 0, 0, 0);
  DEFAULT("uniform vec3 a = vec3(0.5);", 0.5F, 0.5F, 0.5F);
  DEFAULT("half3 _A = 2;", 2, 2, 2);
  DEFAULT("fixed4 _Tint = float4(vec2(1, 2), 3, .25);", 1, 2, 3, 0.25F);
  DEFAULT("uniform mat2 a = mat2(3.0);", 3, 0, 0, 3);
  DEFAULT("uniform mat2 a = mat2(1, 2, 3, 4);", 1, 2, 3, 4);
  DEFAULT("float2x2 _A = float2x2(1, 2, 3, 4);", 1, 3, 2, 4);
  DEFAULT("#define N 3\nuniform vec2 a[N] = { vec2(1), vec2(2, 3), };", 1, 1, 2, 3, 0, 0);
  DEFAULT("const int N = gl_MaxFragmentUniformVectors < 74 ? 1 : 2; uniform float a[N] = { 1 < 2 ? 3 : 4 };", 3, 0);
  DEFAULT("uniform float a[2] = float[](1.0, 2.0);", 1, 2);
  CHECK(translate("fixed4 _Color;") && glsl.defaults.count == 0); // the material's own
  CHECK(translate_as(GLSL_EFFECT, "fixed4 _Color; vec4 effect(vec2 uv);") && glsl.defaults.count == 1);
  camtex_pool_free(&pool);
}

static void check_error(const char *source, int line, const char *part) {
  REQUIRE(!translate(source));
  CHECK_INT(error.code, CAMTEX_SHADER);
  CHECK_INT(error.line, line);
  CHECK_TEXT(error.path, "/here");
  CHECK_CONTAINS(error.message, part);
}

static void errors(void) {
  check_error("\n#version 300 es", 2, "Remove the #version");
  check_error("#include \"Lighting.cginc\"\n#include \"UnityCG.cginc\"", 1, "Only UnityCG.cginc");
  check_error("\n\nuniform sampler2D layers[2];", 3, "must be a single sampler2D");
  check_error("samplerCube sky;", 1, "Nothing can bind the sampler sky");
  check_error("struct S { float a; };\nuniform S s;", 2, "No param can set s");
  check_error("uniform float a = sin(1.0);", 1, "plain numbers");
  check_error("uniform float a = 1.0 / 0.0;", 1, "plain numbers");
  check_error("uniform vec3 a = vec2(1, 2);", 1, "default of a");
  check_error("uniform vec3 a = vec3(1) * 2.0;", 1, "default of a");
  check_error("uniform float a[2] = { 1, 2, 3 };", 1, "default of a");
  check_error("uniform float a[99999];", 1, "up to 1024");
  check_error("\n/* a\n", 2, "never closed");
  check_error("\nfloat \xc3\xa9;", 2, "\"\xc3\xa9\" only in comments");
  CHECK_INT(error.column, 7);
  CHECK(!translate_as(GLSL_EFFECT, "// effect\nvoid main() {}"));
  CHECK_TEXT(error.message, "The GLSL must define vec4 effect(vec2 uv).");
  camtex_pool_free(&pool);
}

static void limits(void) {
  static char source[256 * 1024 + 2];
  for (const char *c = "({-"; *c; c++) {
    memset(source, *c, sizeof source - 2);
    CHECK(!translate_as(GLSL_EFFECT, source));
    CHECK_CONTAINS(error.message, "200 deep");
  }
  memset(source, ' ', sizeof source - 1);
  CHECK(!translate_as(GLSL_EFFECT, source));
  CHECK_INT(error.code, CAMTEX_LIMIT);
  CHECK_INT(error.line, 7);
  CHECK(translate("uniform mat4 a[1024];"));
  CHECK(!translate("uniform mat4 a[1024]; uniform float b;"));
  CHECK_INT(error.code, CAMTEX_LIMIT);
  CHECK_CONTAINS(error.message, "16384 numbers");
  camtex_pool_free(&pool);
}

static void finds_passes_and_samplers(void) {
  REQUIRE(translate_as(GLSL_EFFECT,
                       "sampler2D _MainTex, _Noise;\n"
                       "float4 step(float2 uv : TEXCOORD0) { return tex2D(_Half, uv * _Far_TexelSize.xy * 2); }\n"
                       "void split(in vec2 uv, out vec4 a, out half4 b) { a = b = vec4(0.0); }\n"
                       "vec4 helper(vec2 uv, vec4 more) { return more; }\n"
                       "vec3 normalAt(vec2 uv) { return uv.xyx; }\n"
                       "#if _WIDE\n#define WIDER 1\n#define TAPS 8\n#endif\n#if WIDER && TAPS\n#endif"));
  const PassFunction *step = camtex_glsl_find_pass(&glsl, "step", 1), *split = camtex_glsl_find_pass(&glsl, "split", 2);
  REQUIRE(step && split);
  CHECK(step->renamed && step->returns_output && !split->renamed && !split->returns_output);
  CHECK(camtex_glsl_find_pass(&glsl, "helper", 0) && camtex_glsl_find_pass(&glsl, "normalAt", 0));

  CHECK(!strcmp(glsl.interface.samplers->name, "_Noise") && !glsl.interface.samplers->next);
  CHECK(camtex_glsl_mentions_sampler(&glsl, "_Half") && camtex_glsl_mentions_sampler(&glsl, "_Far"));
  CHECK(!camtex_glsl_mentions_sampler(&glsl, "uv") && !camtex_glsl_mentions_sampler(&glsl, "_Hal"));
  CHECK_CONTAINS(glsl.text, "_Far_TexelSize.xy * float(2)");
  CHECK_CONTAINS(glsl.text, "#if defined(_WIDE)");
  CHECK_CONTAINS(glsl.text, "#if defined(WIDER) && TAPS");
  CHECK(!glsl.may_discard);
  camtex_pool_free(&pool);
}

#define PARAM(text, length)                                                                                            \
  { .name = (text), .values = numbers, .count = (length) }

static void params(void) {
  REQUIRE(translate("uniform vec4 tint; uniform vec3 glow; uniform vec2 points[3]; uniform float size = 2.0;"));
  static const float numbers[] = {5, 6, 7, 8, 9, 10, 11, 12};
  const Param good[] = {PARAM("tint", 3), PARAM("glow", 4), PARAM("points", 4)};
  const float expected[][6] = {{5, 6, 7, 1}, {5, 6, 7}, {5, 6, 7, 8, 0, 0}, {2}};
  for (int i = 0; i < 4; i++) {
    float values[6] = {0};
    if (i < 3) CHECK(camtex_param_check(&good[i], (Params){0}, glsl.defaults, &error));
    camtex_param_values(i < 3 ? &good[i] : NULL, &glsl.defaults.items[i], values);
    for (int k = 0; k < 6; k++) CHECK_NEAR(values[k], expected[i][k], 0);
  }
  const Param bad[] = {PARAM("tint", 2), PARAM("points", 3), PARAM("points", 8)};
  for (int i = 0; i < 3; i++) CHECK(!camtex_param_check(&bad[i], glsl.defaults, (Params){0}, &error));
  CHECK_CONTAINS(error.message, "has 8 numbers, but its uniform takes 2 each for up to 3");
  CHECK(!camtex_param_check(&(Param)PARAM("sise", 1), glsl.defaults, (Params){0}, &error));
  CHECK_CONTAINS(error.message, "nearest is \"size\"");
  camtex_pool_free(&pool);
}

static int count_lines(const char *text) {
  int count = 0;
  for (; *text; text++) count += *text == '\n';
  return count;
}

// As a playground sees them while they are typed.
static void every_start_of_a_stock_effect(void) {
  static char source[8192];
  for (const StockEffect *effect = camtex_stock_effects; effect->name; effect++) {
    CHECK(translate_as(GLSL_EFFECT, effect->source));
    for (size_t length = 0; length < strlen(effect->source); length += 7) {
      source[length] = 0;
      memcpy(source, effect->source, length);
      if (translate_as(GLSL_EFFECT, source)) {
        CHECK_INT(count_lines(glsl.text), count_lines(source));
      } else {
        CHECK_INT(error.code, CAMTEX_SHADER);
      }
    }
  }
  camtex_pool_free(&pool);
}

static void every_allocation_may_fail(void) {
  for (size_t nth = 1;; nth++) {
    camtex_memory_stats.failing_allocation = camtex_memory_stats.allocations + nth;
    if (translate("uniform float a = 1.0; float b = a * 2;")) break;
    CHECK_INT(error.code, CAMTEX_LIMIT);
  }
  camtex_memory_stats.failing_allocation = 0;
  CHECK_CONTAINS(glsl.text, "a * float(2)");
  camtex_pool_free(&pool);
}

int main(void) {
  RUN(lines_stay);
  RUN(declarations);
  RUN(directives);
  RUN(conversions);
  RUN(valid_glsl_stays);
  RUN(own_functions_hide_built_in_ones);
  RUN(defaults);
  RUN(errors);
  RUN(limits);
  RUN(finds_passes_and_samplers);
  RUN(params);
  RUN(every_start_of_a_stock_effect);
  RUN(every_allocation_may_fail);
  return check_finish();
}
