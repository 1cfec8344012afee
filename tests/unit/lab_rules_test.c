// Which textures a ShaderLab file puts its object in, and the line that the explanation names.
#include "plan/rules.h"
#include "plan/verdict.h"
#include "support/lab.h"

#include <string.h>

#define OPAQUE "Tags { 'RenderType'='Opaque' }"
#define MOVING_PASS(commands) "Pass { " commands PROGRAM_WITH("", "v.y += 1;", "1") "}"
#define SURFACE(options)                                                                                               \
  "CGPROGRAM\n#pragma surface surf Lambert " options "\nstruct Input { float3 worldPos; };\n"                          \
  "void surf(Input i, inout SurfaceOutput o) { clip(i.worldPos.y); }\nENDCG"

static Verdict verdict_of(const Scene *scene, int flag) {
  VerdictQuery query = {
      .scene = scene, .camera = &scene->cameras[0], .flags = FLAG_ALL, .visibility = VISIBILITY_IN_VIEW};
  return camtex_verdict_for_texture(&query, flag);
}

static void explains_by_the_line(void) {
  static const struct {
    const char *shader;
    int flag;
    bool included;
    const char *text; // in the reason if it is included, and otherwise in the fix
  } cases[] = {
      {SHADER("", OPAQUE PASS(""), ""), FLAG_DEPTH, false, "Add Fallback 'Diffuse' after the SubShader at a.shader:1"},
      {SHADER("", PASS(""), "Fallback Off"), FLAG_DEPTH, false, "Change the Fallback at a.shader:7"},
      {SHADER("", SURFACE(""), ""), FLAG_DEPTH, false, "addshadow to the #pragma at a.shader:2"},
      {SHADER("", SURFACE("addshadow"), ""), FLAG_DEPTH, true, "ShadowCaster pass of 'a'"},
      {SHADER("", SURFACE(""), "Fallback 'Diffuse'"), FLAG_DEPTH, true, "no such holes"},
      {SHADER("", PASS("") "\nTags { 'Queue'='Geometry + 501' }", "Fallback 'Diffuse'"), FLAG_DEPTH, false,
       "tag at a.shader:8 to 'Queue'='Geometry'"},
      {SHADER("", "Tags { 'queue'='transparent-500' }" CASTER, ""), FLAG_DEPTH, true, "opaque"},
      {SHADER("", PASS("Tags { 'LightMode'='ShadowCaster' } ZWrite Off"), ""), FLAG_DEPTH, false, "ZWrite On"},
      {SHADER("", OPAQUE PASS(""), ""), FLAG_DEPTH_NORMALS, true, "RenderType 'Opaque'"},
      {SHADER("", PASS(""), ""), FLAG_DEPTH_NORMALS, false, "SubShader at a.shader:1 the tag 'RenderType'='Opaque'"},
      {SHADER("", PASS("\n" OPAQUE), ""), FLAG_DEPTH_NORMALS, false, "Move the tag 'RenderType' at a.shader:2"},
      {SHADER("", OPAQUE MOVING_PASS(""), ""), FLAG_DEPTH_NORMALS, true, "unmoved mesh"},
      {SHADER("", MOVING_PASS(""), ""), FLAG_MOTION_VECTORS, true, "unmoved mesh"},
      {SHADER("", MOVING_PASS(""), "Fallback 'Mobile/VertexLit'"), FLAG_DEPTH, true,
       "fallback 'Mobile/VertexLit'. Its shader moves vertices"},
  };
  for (int i = 0; i < COUNT_OF(cases); i++) {
    Scene *scene = LOAD_LAB(SCENE_WITH(""), "a.shader", cases[i].shader);
    if (!CHECK_TEXT(scene ? "" : last_error.message, "")) continue;
    Verdict verdict = verdict_of(scene, cases[i].flag);
    CHECK_INT(verdict.included, cases[i].included);
    CHECK_CONTAINS(verdict.included ? verdict.reason : verdict.fix, requote(cases[i].text));
    camtex_scene_free(scene);
  }
}

typedef enum InDepth { ABSENT, SOLID, CUT_OUT, BY_CODE } InDepth;

static InDepth in_depth(const Scene *scene) {
  Surface surface = camtex_rules_for_material(scene, first_material(scene)).surfaces[ROLE_DEPTH];
  if (surface.code) return BY_CODE;
  if (surface.cutout) return CUT_OUT;
  return surface.drawn ? SOLID : ABSENT;
}

static void finds_the_caster(void) {
  const char *json = "{'shaders': {'a': {'src': 'a.shader'}, 'b': {'src': 'b.shader'}, 'plain': {'fallback': 'b'}},"
                     "'objects': [{'mesh': 'Cube', 'material': {'shader': 'a', 'keywords': ['_ALPHATEST_ON']}}]}";
  const char *other =
      "Shader 'Tests/B' { SubShader { " MOVING_PASS("Name 'Lift' Tags { 'LightMode'='ShadowCaster' }") "} }";
  static const struct {
    const char *shader;
    InDepth expected;
    int notices;
  } cases[] = {
      {SHADER("", PASS(""), "FallBack 'Legacy Shaders/Bumped Diffuse'"), SOLID, 0},
      {SHADER("", PASS(""), "Fallback 'Transparent/Cutout/VertexLit'"), CUT_OUT, 0},
      {SHADER("", PASS(""), "Fallback 'Standard'"), CUT_OUT, 0},
      {SHADER("", PASS(""), "Fallback 'Transparent/VertexLit'"), ABSENT, 0},
      {SHADER("", PASS(""), "Fallback 'Diffused'"), ABSENT, 1},
      {SHADER("", PASS(""), "Fallback 'Tests/B'"), BY_CODE, 0},
      {SHADER("", PASS(""), "Fallback 'plain'"), BY_CODE, 0},
      {SHADER("", PASS("") CASTER, "Fallback 'Tests/B'"), SOLID, 0},
      {SHADER("", PASS("") "UsePass 'Tests/B/LIFT'", "Fallback 'Diffuse'"), BY_CODE, 0},
      {SHADER("", PASS("") "UsePass 'Legacy Shaders/VertexLit/SHADOWCASTER'", "Fallback 'Tests/B'"), SOLID, 0},
      {SHADER("", "Pass { " PROGRAM_WITH("#pragma geometry g", "", "1") "}", "SubShader {" CASTER "}"), SOLID, 1},
      {SHADER("",
              "Pass { Tags { 'LightMode'='ShadowCaster' }" PROGRAM_WITH(
                  "#ifdef SHADER_API_GLES\n#define LIFT 1\n#endif", "\n#if LIFT\nv.y += 1;\n#endif\n", "1") "}",
              ""),
       BY_CODE, 0},
  };
  for (int i = 0; i < COUNT_OF(cases); i++) {
    Scene *scene = LOAD_LAB(json, "a.shader", cases[i].shader, "b.shader", other);
    if (!CHECK_TEXT(scene ? "" : last_error.message, "")) continue;
    CHECK_INT(10 * i + in_depth(scene), 10 * i + cases[i].expected);
    CHECK_INT(scene->notice_count, cases[i].notices);
    camtex_scene_free(scene);
  }
  CHECK_REFUSED(
      LOAD_LAB(json, "a.shader", SHADER("", PASS(""), ""), "b.shader", SHADER("", PASS(""), "Fallback 'plain'")),
      CAMTEX_SHADER, "b.shader:7:1: The fallbacks of 'b' form a loop");
}

static void a_replacement_picks_the_subshader_by_its_tag(void) {
  const char *shader = "Shader 'R' { SubShader { Tags { 'RenderType'='TreeBark' } Pass { " PROGRAM_WITH(
      "", "", "nothing") "} }"
                         "SubShader { Tags { 'RenderType'='transparentcutout' }" PASS("") "} SubShader {" OPAQUE PASS(
                             "") "}"
                                 "SubShader {" OPAQUE PASS("") "} }";
  Scene *scene = LOAD_LAB(
      "{'shaders': {'r': {'src': 'r.shader'}}, 'camera': {'replacement': {'shader': 'r', 'tag': 'RenderType'}},"
      "'materials': {'cut': {'shader': 'Standard/Cutout'}, 'glass': {'shader': 'Unlit/Transparent'}}}",
      "r.shader", shader);
  REQUIRE(CHECK_TEXT(scene ? "" : last_error.message, "") && scene);
  const SubShader *subshaders = scene->shaders[STOCK_SHADER_COUNT].code.lab->subshaders;
  const int expected[] = {2, 1, NONE};
  for (int i = 0; i < COUNT_OF(expected); i++) {
    int index = camtex_rules_color_shader(scene, &scene->cameras[0], &scene->materials[i]);
    CHECK_INT(index == NONE ? NONE : scene->shaders[index].subshader - subshaders, expected[i]);
  }
  CHECK(!update_scene(scene, "Main", "{'replacement': {'shader': 'r'}}")); // the first one does not compile
  CHECK(!update_scene(scene, "Main", "{'replacement': {'shader': 'r', 'tag': 'Heat'}}"));
  CHECK_CONTAINS(last_error.message, "no subshader with the tag");
  camtex_scene_free(scene);
}

int main(void) {
  RUN(explains_by_the_line);
  RUN(finds_the_caster);
  RUN(a_replacement_picks_the_subshader_by_its_tag);
  return check_finish();
}
