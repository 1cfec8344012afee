// What the shader compiler refuses, and what it says about code. tests/shaderlab checks the values that its GLSL gives.
#include "base/text.h"
#include "shader/stock_effects.h"
#include "support/check.h"
#include "support/code.h"

#include <cJSON.h>
#include <string.h>

#define FRAG(body) "float4 frag() : SV_Target {\n" body "\n}"
#define EFFECT "\nvec4 effect(vec2 uv) { return vec4(0.0); }"

// ---- Errors

// "FILE:LINE:COLUMN: MESSAGE" for a `shader` error.
static const char *refusal(bool ok) {
  static char text[1024];
  if (ok || code_error.code != CAMTEX_SHADER) return ok ? "it compiles" : "it is not a shader error";
  camtex_text_add(&TEXT_IN(text), "%s:%d:%d: %s", code_error.file, code_error.line, code_error.column,
                  code_error.message);
  return text;
}

#define HLSL_FAILS(code, start) CHECK_CONTAINS(refusal(compile_pass(code)), "main.shader:" start)
#define DIALECT_FAILS(code, start) CHECK_CONTAINS(refusal(compile_effect(code)), ":" start)

static void errors_have_their_place(void) {
  HLSL_FAILS(FRAG("float speed; return sped;"), "2:21: sped is not declared. Did you mean speed?");
  HLSL_FAILS(FRAG("return 1\n"), "2:8: Expected \";\" before \"}\".");
  HLSL_FAILS(FRAG("/* \xc3\xa9 */ return float2(1, 2);"), "2:16: Cannot convert float2 to float4.");
  HLSL_FAILS(FRAG("return float4(1, 2, 3);"), "2:8: float4 takes 4 numbers, not 3.");
  HLSL_FAILS(FRAG("float2 v; return v.z;"), "2:20: float2 has no member z.");
  HLSL_FAILS(FRAG("float a[2]; return a[2];"), "2:22: The index 2 is outside float[2].");
  HLSL_FAILS(FRAG("const float c = 1; c = 2; return c;"), "2:20: c is constant");
  HLSL_FAILS(FRAG("float2 v; v.xx = 1; return 0;"), "2:11: A swizzle that repeats a component");
  HLSL_FAILS(FRAG("float2 v; if (v) return 1; return 0;"), "2:15: A condition must be a scalar, not float2.");
  HLSL_FAILS(FRAG("float4x4 m; float4 v; return m * v;"), "2:32: float4x4 and float4 cannot be combined. For the");
  HLSL_FAILS(FRAG("return lerp(1, 2);"), "2:8: lerp cannot be called with (int, int).");
  HLSL_FAILS(FRAG("return 1.5 & 1;"), "2:12: This operator needs integers");
  HLSL_FAILS(FRAG("break;"), "2:1: This is not inside a loop.");
  HLSL_FAILS(FRAG(""), "1:8: frag must return float4.");
  HLSL_FAILS("#define BAD(x) x.w\n" FRAG("float2 v; return BAD(v);"), "3:18: float2 has no member w.");
  HLSL_FAILS("float f(float x) { return f(x); }\n" FRAG("return f(1);"), "1:27: f calls itself");
  HLSL_FAILS("float f();\n" FRAG("return f();"), "3:8: f is declared, but has no body.");
  HLSL_FAILS("void f() {}\n" FRAG("return (f(), 1);"), "3:9: A call that returns nothing");
  HLSL_FAILS("float4 frag() { return 0; }", "1:8: The result of frag needs a semantic");
  HLSL_FAILS("float4 frag(float2 uv : TEXCOORD3) : SV_Target { return 0; }",
             "1:20: The vertex function writes no TEXCOORD3.");
  HLSL_FAILS("class C {};", "1:1: HLSL's class is not supported.");
  HLSL_FAILS("struct S { static float x; };", "1:12: Static members of a struct are not supported.");
  HLSL_FAILS("Texture2D t;\n" FRAG("return t.SampleCmp();"), "3:10: sampler2D has no method SampleCmp that camtex");
  HLSL_FAILS("StructuredBuffer<float> b;\n" FRAG("return b[0];"), "3:8: Buffers and writable textures");

  CHECK_CONTAINS(refusal(compile_pass("")), "vertex.shader:2:1: frag is not a function.");
  CHECK_CONTAINS(refusal(compile_pass_with("#include \"part.cginc\"", "\n flaot x;")),
                 "part.cginc:2:2: flaot is not a type.");
  forget_code();
}

static void the_stage_cannot_be_tested(void) {
  HLSL_FAILS("#ifdef SHADER_STAGE_VERTEX\n#endif", "1:8: SHADER_STAGE_VERTEX cannot be tested");
  HLSL_FAILS("#ifndef SHADER_STAGE_FRAGMENT\n#endif", "1:9: SHADER_STAGE_FRAGMENT cannot be tested");
  HLSL_FAILS("#if 0\n#elif defined(SHADER_STAGE_VERTEX)\n#endif", "2:15: SHADER_STAGE_VERTEX cannot be tested");
  HLSL_FAILS("#define PIXELS SHADER_STAGE_FRAGMENT\n#if PIXELS\n#endif", "2:5: SHADER_STAGE_FRAGMENT cannot be tested");
  CHECK(compile_pass("#if SHADER_STAGE_COMPUTE\n#if SHADER_STAGE_VERTEX\n#endif\n#endif\n" FRAG("return 0;")));
  forget_code();
}

static void check_only_webgl2(const char *code, const char *expected) {
  code_variant.device = (ShaderDevice){.webgl2 = true};
  CHECK(compile_pass(code));
  code_variant.device.webgl2 = false;
  CHECK_CONTAINS(refusal(compile_pass(code)), expected);
}

static void webgl1_refuses_by_name(void) {
#define ONLY_WEBGL2(body, expected)                                                                                    \
  check_only_webgl2("int i; float x; Texture2D t;\n" FRAG(body), "main.shader:3:" expected)
  ONLY_WEBGL2("return i << 1;", "8: WebGL1 has no operations on bits.");
  ONLY_WEBGL2("uint u = i; return u;", "6: WebGL1 has no uint.");
  ONLY_WEBGL2("switch (i) { case 0: return 1; } return 0;", "1: WebGL1 has no switch.");
  ONLY_WEBGL2("float3x4 m = x; return m[0];", "10: WebGL1 has no float3x4");
  ONLY_WEBGL2("return t.Load(i);", "10: WebGL1 has no Load.");
  ONLY_WEBGL2("return ddx(x);", "8: WebGL1 has no ddx without OES_standard_derivatives.");
  ONLY_WEBGL2("return tex2Dlod(t, x);", "8: WebGL1 has no tex2Dlod without EXT_shader_texture_lod");
  CHECK(compile_pass("uint unused(uint u) { return u >> 1; }\n" FRAG("return 0;")));
  forget_code();
}

static void errors_of_the_dialect(void) {
  DIALECT_FAILS("\n#version 300 es", "2:1: Remove the #version");
  DIALECT_FAILS("#include \"Lighting.cginc\"", "1:1: Only UnityCG.cginc");
  DIALECT_FAILS("\n\nuniform sampler2D layers[2];", "3:19: Nothing can bind the sampler layers");
  DIALECT_FAILS("samplerCube sky;", "1:13: Nothing can bind the sampler sky");
  DIALECT_FAILS("struct S { float a; };\nuniform S s;", "2:11: No param can set s");
  DIALECT_FAILS("uniform float a = sin(1.0);", "1:19: The default of a must be made of plain numbers.");
  DIALECT_FAILS("uniform float a = 1.0 / 0.0;", "1:19: The default of a must be made of plain numbers.");
  DIALECT_FAILS("uniform vec3 a = vec2(1, 2);", "1:18: Cannot convert vec2 to vec3.");
  DIALECT_FAILS("uniform float a[2] = { 1, 2, 3 };", "1:22: float[2] takes 2 numbers, not 3.");
  DIALECT_FAILS("static float2x2 m = { 1, 2, 3, 4 };", "1:23: A matrix needs a constructor");
  DIALECT_FAILS("\n/* a\n", "2:1: This comment is never closed.");
  DIALECT_FAILS("\nfloat \xc3\xa9;", "2:7: Code can have the character \"\xc3\xa9\" only in comments.");
  CHECK_CONTAINS(refusal(compile_code((DialectCode){.kind = CODE_FRAGMENT}, "void main() {}")),
                 "The GLSL must define vec4 frag(Fragment i).");
  CHECK_CONTAINS(refusal(compile_code((DialectCode){.kind = CODE_VERTEX},
                                      "void vert(Vertex v, inout Fragment o) {\nclip(v.color); }")),
                 ":2:1: clip cannot be used in vertex code.");
  forget_code();
}

// ---- Uniforms

static void check_default(bool ok, int count, const float *expected) {
  const Uniform *uniform = ok ? compiled_uniform("_A") : NULL;
  REQUIRE(uniform && uniform->declared.count == count);
  for (int i = 0; i < count; i++) CHECK_NEAR(uniform->declared.values[i], expected[i], 0);
}

#define NUMBERS(...)                                                                                                   \
  COUNT_OF(((float[]){__VA_ARGS__})), (float[]) { __VA_ARGS__ }
#define DEFAULT(code, ...) check_default(compile_effect(code EFFECT), NUMBERS(__VA_ARGS__))
#define HLSL_DEFAULT(code, ...) check_default(compile_pass(code FRAG("return 0;")), NUMBERS(__VA_ARGS__))

static void defaults(void) {
  DEFAULT("uniform float _A = 5e-2f;", 0.05F);
  DEFAULT("const float K = 3.0; float _A = -(K + 1) / 8;", -0.5F);
  DEFAULT("uniform bool _A = true;", 1);
  DEFAULT("uniform vec3 _A = vec3(010, 010.0, 0);", 8, 10, 0);
  DEFAULT("uniform vec3 _A;", 0, 0, 0);
  DEFAULT("uniform vec3 _A = vec3(0.25) * 2.0;", 0.5F, 0.5F, 0.5F);
  DEFAULT("half3 _A = 2;", 2, 2, 2);
  DEFAULT("fixed4 _A = float4(vec2(1, 2), 3, .25);", 1, 2, 3, 0.25F);
  DEFAULT("uniform mat2 _A = mat2(3.0);", 3, 0, 0, 3);
  DEFAULT("uniform mat2 _A = mat2(1, 2, 3, 4);", 1, 2, 3, 4);
  DEFAULT("float2x2 _A = float2x2(1, 2, 3, 4);", 1, 3, 2, 4);
  DEFAULT("#define N 3\nuniform vec2 _A[N] = { vec2(1), vec2(2, 3), };", 1, 1, 2, 3, 0, 0);
  DEFAULT("const int N = gl_MaxFragmentUniformVectors < 74 ? 1 : 2; uniform float _A[N] = { 1 < 2 ? 3 : 4 };", 3, 0);
  DEFAULT("uniform float _A[2] = float[](1.0, 2.0);", 1, 2);
  DEFAULT("#ifdef WEBGL2\nfloat _A = 2;\n#else\nfloat _A = 1;\n#endif", 2);

  HLSL_DEFAULT("float2x3 _A = {1, 2, 3, 4, 5, 6};", 1, 4, 2, 5, 3, 6); // a param is column by column
  HLSL_DEFAULT("float2x2 _A[2] = {1, 2, 3, 4, 5, 6, 7, 8};", 1, 3, 2, 4, 5, 7, 6, 8);
  HLSL_DEFAULT("int3 _A = float3(2.7, -2.7, 7 / 2);", 2, -2, 3);
  forget_code();
}

static void says_which_uniforms_are_live_and_built_in(void) {
  REQUIRE(compile_effect("fixed4 _Color; float4 _Time; uniform float read, unread; float plain;\n"
                         "#if WIDE\nuniform float width;\n#endif\n"
                         "float unused() { return unread + SampleEyeDepth(vec2(0)); }\n"
                         "vec4 effect(vec2 uv) { return _Time * read; }"));
  CHECK(compiled_uniform("read")->live && !compiled_uniform("unread")->live && !compiled_uniform("plain"));
  CHECK(compiled_uniform("_Time")->built_in && !compiled_uniform("_Color")->built_in);
  CHECK(!compiled_uniform("_CameraDepthTexture")->live && !compiled.discards);
  CHECK(!compiled_uniform("width") && camtex_names_have(compiled.skipped_names, "width"));

  REQUIRE(compile_code((DialectCode){.kind = CODE_FRAGMENT},
                       "fixed4 _Color; vec4 frag(Fragment i) { clip(i.uv); return _Color; }"));
  CHECK(compiled_uniform("_Color")->built_in && compiled.discards);
  forget_code();
}

static int outputs_of(const char *name) {
  for (const EffectFunction *function = compiled.functions; function; function = function->next)
    if (strcmp(function->name, name) == 0) return function->output_count;
  return -1;
}

static void finds_passes_and_samplers(void) {
  const Names far = {.name = "_Far"}, samplers = {.name = "_Half", .next = &far};
  REQUIRE(compile_code((DialectCode){.kind = CODE_EFFECT, .pass = "step", .output_count = 1, .samplers = &samplers},
                       "sampler2D _MainTex, _Noise;\n"
                       "float4 step(float2 uv : TEXCOORD0) { return tex2D(_Half, uv * _Far_TexelSize.xy * 2); }\n"
                       "void split(in vec2 uv, out vec4 a, out half4 b) { a = b = vec4(0.0); }\n"
                       "vec4 helper(vec2 uv, vec4 more) { return more; }\n"
                       "vec3 normalAt(vec2 uv) { return uv.xyx; }"));
  CHECK(outputs_of("step") == 1 && outputs_of("split") == 2);
  CHECK(outputs_of("helper") == 0 && outputs_of("normalAt") == 0);
  CHECK(compiled_uniform("_Noise")->kind == UNIFORM_SAMPLER && !compiled_uniform("_Noise")->live);
  CHECK(compiled_uniform("_Half")->live && compiled_uniform("_Far_TexelSize")->live && !compiled_uniform("_Far"));
  forget_code();
}

// ---- Code that is cut short, and memory that runs out

static void check_every_start(DialectCode code, const char *text) {
  static char start[8192];
  REQUIRE(strlen(text) < sizeof start && compile_code(code, text));
  for (size_t length = 0; length < strlen(text); length += 7) {
    start[length] = 0;
    memcpy(start, text, length);
    CHECK(compile_code(code, start) ||
          (code_error.code == CAMTEX_SHADER && code_error.line > 0 && code_error.column > 0));
  }
}

// As a playground sees them while they are typed.
static void every_start_of_a_stock_effect(void) {
  for (const StockEffect *effect = camtex_stock_effects; effect->name; effect++) {
    DialectCode code = {.kind = CODE_EFFECT, .pass = "effect", .output_count = 1};
    Names targets[16], *next = targets;
    cJSON *keys = cJSON_Parse(effect->keys), *target;
    cJSON_ArrayForEach(target, cJSON_GetObjectItem(keys, "targets")) {
      *next = (Names){.name = target->string, .next = code.samplers};
      code.samplers = next++;
    }
    check_every_start(code, effect->source);
    cJSON_Delete(keys);
  }
  forget_code();
}

static void check_allocations(bool (*compile)(const char *text), const char *text) {
  for (size_t nth = 1;; nth++) {
    camtex_memory_stats.failing_allocation = camtex_memory_stats.allocations + nth;
    if (compile(text) || !CHECK_INT(code_error.code, CAMTEX_LIMIT)) break;
  }
  CHECK(camtex_memory_stats.allocations < camtex_memory_stats.failing_allocation); // none failed unnoticed
  CHECK_CONTAINS(compiled.glsl[FRAGMENT_STAGE], "_Gain");
}

static void every_allocation_may_fail(void) {
  check_allocations(compile_effect, "#pragma multi_compile A B\n#if B\nb\n#endif\n"
                                    "float _Gain = 1.0; vec4 effect(vec2 uv) { return _Gain * 2; }");
  check_allocations(compile_pass, "#include \"part.cginc\"\nfloat _Gain;" FRAG("return _Gain;"));
  forget_code();
}

int main(void) {
  RUN(errors_have_their_place);
  RUN(the_stage_cannot_be_tested);
  RUN(webgl1_refuses_by_name);
  RUN(errors_of_the_dialect);
  RUN(defaults);
  RUN(says_which_uniforms_are_live_and_built_in);
  RUN(finds_passes_and_samplers);
  RUN(every_start_of_a_stock_effect);
  RUN(every_allocation_may_fail);
  return check_finish();
}
