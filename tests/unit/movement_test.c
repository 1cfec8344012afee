// Whether a vertex function moves its vertices. "Unmoved" lets camtex place them itself, so it must never be wrong.
#include "base/text.h"
#include "scene/uniform_value.h"
#include "support/check.h"
#include "support/code.h"

#define UNITY "#include \"UnityCG.cginc\"\nfloat _Amount; float4 _Offset;\n"

// `body` is that of a vertex function whose POSITION is `p`.
static const char *verdict(const char *globals, const char *body) {
  char text[2048];
  camtex_text_add(&TEXT_IN(text),
                  "#pragma vertex place\n%s\nfloat4 place(float4 p : POSITION, float3 n : NORMAL) : SV_POSITION {%s}\n"
                  "float4 frag() : SV_Target { return 1; }",
                  globals, body);
  const char *result = !compile_pass(text) ? code_error.message : compiled.moves_vertices ? "moved" : "unmoved";
  forget_code();
  return result;
}

#define STAYS(globals, body) CHECK_TEXT(verdict(globals, body), "unmoved")
#define MOVES(globals, body) CHECK_TEXT(verdict(globals, body), "moved")
#define PROJECT "return UnityObjectToClipPos(p);"

static void the_usual_spellings_leave_vertices_alone(void) {
  STAYS(UNITY, PROJECT);
  STAYS(UNITY, "return UnityObjectToClipPos(p.xyz);");
  STAYS(UNITY, "return mul(UNITY_MATRIX_MVP, p);");
  STAYS(UNITY, "return mul(UNITY_MATRIX_P, mul(UNITY_MATRIX_MV, p));");
  STAYS(UNITY, "return UnityWorldToClipPos(mul(unity_ObjectToWorld, p).xyz);");
  STAYS(UNITY, "p = p.yxzw; p.xy = p.yx; p.xyz += 0; p *= 1;" PROJECT);
  STAYS(UNITY, "if (_Amount > 0) n = -n; for (int i = 0; i < 3; i++) n *= 2;" PROJECT);
  STAYS(UNITY "struct S { float3 n; float4 at; }; void put(out S s, float4 p) { s.n = 0; s.at = p; }",
        "S s; put(s, p); return UnityObjectToClipPos(s.at);");
}

static void any_change_moves_them(void) {
  MOVES(UNITY, "return p;");
  MOVES(UNITY, "p.xyz += n * _Amount;" PROJECT);
  MOVES(UNITY, "p.x *= 2;" PROJECT);
  MOVES(UNITY, "p.y++;" PROJECT);
  MOVES(UNITY, "return UnityObjectToClipPos(p.yxz);");
  MOVES(UNITY, "return UnityObjectToClipPos((int3)p.xyz);");
  MOVES(UNITY, "return mul(UNITY_MATRIX_MVP, float4(p.xyz, 0));");
  MOVES(UNITY, "return mul(p, UNITY_MATRIX_MVP);");
  MOVES(UNITY, "return mul(UNITY_MATRIX_VP, p);");
  MOVES(UNITY, "return mul(UNITY_MATRIX_V, mul(UNITY_MATRIX_P, mul(unity_ObjectToWorld, p)));");
  MOVES(UNITY, "float4 clipped = UnityObjectToClipPos(p); clipped.z -= 0.01; return clipped;");
}

static void so_does_a_change_that_may_happen(void) {
  MOVES(UNITY, "if (_Amount > 0) p = _Offset;" PROJECT);
  MOVES(UNITY, "if (_Amount > 0) return 0;" PROJECT);
  MOVES(UNITY, "float4 q = _Offset; if (_Amount > 0) q = p; p = q;" PROJECT);
  MOVES(UNITY, "float4 q = p; for (int i = 0; i < 2; i++) { p = q; q = _Offset; }" PROJECT);
  MOVES(UNITY, "p[(int)_Amount] = 1;" PROJECT);
  MOVES(UNITY, "sincos(_Amount, p.x, n.y);" PROJECT);
  MOVES(UNITY "void lift(inout float y) { y += 1; }", "lift(p.y);" PROJECT);
  MOVES(UNITY "static float lift = 0; void raise() { lift = 1; }", "raise(); p.y += lift;" PROJECT);
  MOVES(UNITY "float lift = 0;", "p.y += lift;" PROJECT); // a param can set it
}

static void a_matrix_is_not_built_in_by_its_name(void) {
#define BY_NAME "return mul(unity_MatrixVP, mul(unity_ObjectToWorld, p));"
  STAYS(UNITY, BY_NAME);
  STAYS(UNITY "float4x4 unity_ObjectToWorld;", BY_NAME); // this only repeats the include's declaration
  MOVES(UNITY, "float4x4 unity_ObjectToWorld = unity_WorldToObject;" BY_NAME);
  MOVES(UNITY, "unity_ObjectToWorld[0][3] = 0;" BY_NAME);
  MOVES(UNITY "float4 to_clip(float4x4 unity_ObjectToWorld, float4 p) {" BY_NAME "}",
        "return to_clip(unity_WorldToObject, p);");
  MOVES("static float4x4 unity_MatrixVP = 2, unity_ObjectToWorld = 3;", BY_NAME);
  MOVES("float4x4 unity_MatrixVP, unity_ObjectToWorld;", BY_NAME); // params can set the user's own uniforms
}

// A material may have such a param for the sake of another shader, which declares that name itself.
static void no_param_sets_a_built_in_matrix(void) {
  float values[16] = {0};
  Param param = {.name = "unity_ObjectToWorld", .values = (float[16]){2}, .count = 16, .width = 16};
  UniformInputs inputs = {.params = {.items = &param, .count = 1}};
  Uniform uniform = {.declared = param, .rows = 4};
  CHECK(camtex_uniform_value(&inputs, &uniform, values).given);
  uniform.built_in = true;
  CHECK(!camtex_uniform_value(&inputs, &uniform, values).given);
}

int main(void) {
  RUN(the_usual_spellings_leave_vertices_alone);
  RUN(any_change_moves_them);
  RUN(so_does_a_change_that_may_happen);
  RUN(a_matrix_is_not_built_in_by_its_name);
  RUN(no_param_sets_a_built_in_matrix);
  return check_finish();
}
