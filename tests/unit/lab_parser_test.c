// The ShaderLab around the programs: properties, render state, scopes, and the errors in them.
#include "base/text.h"
#include "shader/lab/parser.h"
#include "support/lab.h"

#include <string.h>

static Pool pool;
static ShaderLab lab;

static bool parse(const char *text) {
  camtex_pool_free(&pool);
  lab = (ShaderLab){0};
  Source source = {.file = "a.shader", .text = requote(text), .line = 1, .column = 1};
  return camtex_lab_parse(&source, &lab, &pool, &last_error);
}

static PassState state_of(int pass, Params params) {
  return camtex_lab_pass_state(&lab, &lab.subshaders[0].passes[pass], params, (Params){0});
}

static void reads_properties(void) {
  REQUIRE(parse(SHADER("[Header(Foam, spray)] [Space] _A ('a', Range(-1, 2.5)) = .5 _B('b',color)=(1,.5,0)\n"
                       "[HDR] _C ('c', Vector) = (-1, 2e1, 3f, 4) _D ('d', 2D) = 'bump' {} _E ('e', Int) = -3\n"
                       "_F ('f', CUBE) = '' { TexGen CubeReflect }",
                       PASS(""), "CustomEditor 'X'")));
  REQUIRE(CHECK_INT(lab.property_count, 6));
  CHECK_FLOATS(lab.properties[0].range, -1, 2.5F);
  CHECK_FLOATS(lab.properties[0].value, 0.5F);
  CHECK_FLOATS(lab.properties[1].value, 1, 0.5F, 0, 1);
  CHECK_FLOATS(lab.properties[2].value, -1, 20, 3, 4);
  CHECK_FLOATS(lab.properties[3].value, 0.5F, 0.5F, 1, 0.5F);
  CHECK_FLOATS(lab.properties[4].value, -3);
  CHECK_INT(lab.properties[5].texture, DEFAULT_GRAY);
  camtex_pool_free(&pool);
}

static void passes_inherit_from_the_scopes_around_them(void) {
  REQUIRE(parse("shader 'x' { category { tags { 'Queue'='Overlay' 'A'='outer' } cull front zwrite off\n"
                "SUBSHADER { Tags { 'a'='inner' } " PASS("")
                    PASS("CULL OFF ZTest gequal Fog { Mode Off }") "Blend SrcAlpha One, Zero DstAlpha BlendOp RevSub } "
                                                                   "ColorMask rb Offset -1, 2 } }"));
  PassState first = state_of(0, (Params){0}), second = state_of(1, (Params){0});
  CHECK(first.cull == CULL_FRONT && !first.z_write && first.z_test == COMPARE_LESS_EQUAL);
  CHECK(second.cull == CULL_OFF && !second.z_write && second.z_test == COMPARE_GREATER_EQUAL);
  CHECK(first.blends && first.color.source == FACTOR_SRC_ALPHA && first.color.destination == FACTOR_ONE);
  CHECK(first.alpha.source == FACTOR_ZERO && first.alpha.destination == FACTOR_DST_ALPHA);
  CHECK(first.color.op == BLEND_OP_REV_SUB && first.alpha.op == BLEND_OP_REV_SUB);
  CHECK(first.color_mask == (COLOR_MASK_R | COLOR_MASK_B) && first.offset_factor == -1 && first.offset_units == 2);
  CHECK_INT(lab.subshaders[0].tag_count, 2);
  CHECK_TEXT(camtex_tags_find(lab.subshaders[0].tags, 2, "A")->value, "inner");
  camtex_pool_free(&pool);
}

static void takes_state_from_properties_by_unity_numbers(void) {
  REQUIRE(parse(
      SHADER("_Cull ('', Float) = 1 _Ref ('', Int) = 7",
             PASS("Cull [_Cull] ZTest [unity_GUIZTestMode] Stencil { Ref [_Ref] Comp Equal PassBack Invert }"), "")));
  PassState state = state_of(0, (Params){0});
  CHECK(state.cull == CULL_FRONT && state.z_test == COMPARE_LESS_EQUAL && state.stencil_ref == 7);
  CHECK(state.front.compare == COMPARE_EQUAL && state.back.compare == COMPARE_EQUAL);
  CHECK(state.front.pass == STENCIL_KEEP && state.back.pass == STENCIL_INVERT);
  Param off = {.name = "_Cull", .values = (const float[]){0}, .count = 1};
  CHECK_INT(state_of(0, (Params){.items = &off, .count = 1}).cull, CULL_OFF);
  camtex_pool_free(&pool);
}

// ^ stands before the character that the error must point at.
static void places_its_errors(void) {
  static const char *const cases[][2] = {
      {"Shader ^x {}", "in quotes"},
      {"^Shader 'x' {}", "no SubShader"},
      {"Shader 'x' { SubShader { Pass ^{", "never closed"},
      {"Shader 'x' { SubShader { Pass { ^ZWirte Off } } }", "Did you mean 'ZWrite'"},
      {"Shader 'x' { SubShader { Pass { Cull ^Frnot } } }", "Did you mean 'Front'"},
      {"Shader 'x' { SubShader { Pass { Stencil { Ref ^256 } } } }", "0 to 255"},
      {"Shader 'x' { SubShader { Pass { ^CGPROGRAM /* ENDCG */ } } }", "has no ENDCG"},
      {"Shader 'x' { ^Pass {} }", "in a SubShader"},
      {"Shader 'x' { SubShader { ^CGPROGRAM ENDCG } }", "must stand in a Pass"},
      {"Shader 'x' { Properties { _A ('a', ^Flaot) = 1 } }", "Did you mean 'Float'"},
      {"Shader 'x' { SubShader {} } ^}", "end of the file"},
  };
  for (int i = 0; i < COUNT_OF(cases); i++) {
    char text[256] = "";
    int before = (int)strcspn(cases[i][0], "^");
    camtex_text_add(&TEXT_IN(text), "%.*s%s", before, cases[i][0], cases[i][0] + before + 1);
    CHECK(!parse(text));
    CHECK_CONTAINS(last_error.message, requote(cases[i][1]));
    CHECK(last_error.code == CAMTEX_SHADER && last_error.line == 1 && !strcmp(last_error.file, "a.shader"));
    CHECK_INT(last_error.column, before + 1);
  }
  camtex_pool_free(&pool);
}

static void has_limits(void) {
  static const struct {
    const char *start, *repeated;
    int limit;
  } cases[] = {{"", "Category {", 8},
               {"", "SubShader {}", 32},
               {"SubShader {", "Pass {}", 256},
               {"Properties {", "_A ('', Float) = 1 ", 1024},
               {"", "CGINCLUDE ENDCG ", 64}};
  for (int i = 0; i < COUNT_OF(cases); i++) {
    Text text = {0};
    camtex_text_add(&text, "Shader 'x' { %s", cases[i].start);
    for (int k = 0; k <= cases[i].limit; k++) camtex_text_add_string(&text, cases[i].repeated);
    char message[32] = "";
    camtex_text_add(&TEXT_IN(message), "The limit is %d ", cases[i].limit);
    CHECK(!parse(text.data));
    CHECK_CONTAINS(last_error.message, message);
    camtex_text_free(&text);
  }
  camtex_pool_free(&pool);
}

int main(void) {
  RUN(reads_properties);
  RUN(passes_inherit_from_the_scopes_around_them);
  RUN(takes_state_from_properties_by_unity_numbers);
  RUN(places_its_errors);
  RUN(has_limits);
  return check_finish();
}
