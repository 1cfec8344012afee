// ShaderLab in a scene: its files, its keys, its updates, and a shader that is opened by itself.
#include "base/text.h"
#include "scene/loader.h"
#include "scene/patch.h"
#include "scene/read/keywords.h"
#include "support/lab.h"

#include <string.h>

#define INCLUDING(line) SHADER("", "Pass { " PROGRAM_WITH(line, "", "1") "}", "")
#define EFFECT_WITH(keys) "{'camera': {'effects': [{'src': 'a.shader'" keys "}]}}"

static const char *keywords_text(const Names *keywords) {
  static char text[256];
  *text = '\0';
  camtex_names_write(keywords, &TEXT_IN(text));
  return text;
}

// ---- Files

static void asks_for_each_include_once(void) {
  Scene *scene = LOAD_LAB("{'shaders': {'a': {'src': 'x/a.shader'}}}", "x/a.shader",
                          INCLUDING("#include 'UnityCG.cginc'\n// #include 'No.cginc'\n# include '..\\lib/B.cginc'\n"
                                    "#if 0\n#include 'Lost.cginc'\n#endif"),
                          "lib/B.cginc", "#pragma once\n#include 'C.hlsl'", "lib/C.hlsl", "#include '../lib/B.cginc'");
  CHECK(scene);
  CHECK_TEXT(requested_files, " x/a.shader lib/B.cginc x/Lost.cginc lib/C.hlsl");
  camtex_scene_free(scene);
}

static void places_errors_in_their_file(void) {
  CHECK_REFUSED(LOAD_LAB(SCENE_WITH(""), "a.shader", INCLUDING("#include 'b.cginc'"), "b.cginc", "\nstatic int n = m;"),
                CAMTEX_SHADER, "b.cginc:2:16: ");
  CHECK_TEXT(last_error.path, "/shaders/a/src");
  CHECK_REFUSED(LOAD_LAB(SCENE_WITH(""), "a.shader", INCLUDING("#include 'b.cginc'")), CAMTEX_SHADER, "a.shader:4:");
  CHECK_REFUSED(LOAD_LAB(SCENE_WITH(""), "a.shader", INCLUDING("#include '/etc/b.cginc'")), CAMTEX_SHADER, "relative");
  CHECK_TEXT(requested_files, " a.shader");
  CHECK_REFUSED(LOAD_LAB(SCENE_WITH(""), "a.shader", "vec4 frag(Fragment i);"), CAMTEX_SHADER, "not ShaderLab");
  CHECK_REFUSED(load_scene("{'shaders': {'a': {'src': 'a.shader', 'queue': 1}}}"), CAMTEX_SCENE, "the file decides");
}

static void refuses_by_name(void) {
  static const char *const cases[][2] = {
      {INCLUDING("#pragma geometry geom"), "lone.shader:4:1: Geometry shaders"},
      {INCLUDING("#pragma hull h"), "Tessellation"},
      {INCLUDING("#include 'Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl'"), "URP"},
      {SHADER("", "Tags { 'RenderPipeline'='HDRenderPipeline' }" PASS(""), ""), "for HDRP"},
      {SHADER("", PASS("Tags { 'LightMode'='UniversalForward' }"), ""), "URP"},
      {SHADER("", "Pass { SetTexture [_MainTex] { combine texture } }", ""), "fixed-function"},
      {SHADER("", "UsePass 'Toon/Basic/OUTLINE'", ""), "UsePass names a shader"},
      {"{'m_SGVersion': 3, 'm_Type': 'UnityEditor.ShaderGraph.GraphData'}\n{}", "Shader Graph"},
      {"#pragma kernel Main\n[numthreads(1, 1, 1)] void Main() {}", "compute shader"},
  };
  for (int i = 0; i < COUNT_OF(cases); i++) CHECK_REFUSED(LOAD_LAB(cases[i][0], NULL), CAMTEX_SHADER, cases[i][1]);
}

static void a_check_compiles_the_passes_that_a_load_leaves(void) {
  const char *shader = SHADER("", PASS("") "Pass { " PROGRAM_WITH("", "", "nothing") "}", "");
  Scene *scene = LOAD_LAB(EFFECT_WITH(", 'pass': 0"), "a.shader", shader);
  CHECK(scene);
  camtex_scene_free(scene);
  CHECK_REFUSED(CHECK_LAB(EFFECT_WITH(", 'pass': 0"), "a.shader", shader), CAMTEX_SHADER, "a.shader:12:36: ");

  scene = CHECK_LAB(SCENE_WITH(""), "a.shader",
                    SHADER("", PASS("") "Pass { Tags { 'LightMode'='Meta' }" PROGRAM_WITH("", "", "nothing") "}", ""));
  REQUIRE(scene && CHECK_INT(scene->notice_count, 1));
  CHECK_CONTAINS(scene->notices[0], "a.shader:12");
  camtex_scene_free(scene);
}

static void shows_a_lone_shader_as_what_it_looks_like(void) {
  static const struct {
    const char *text;
    bool is_effect;
  } cases[] = {
      {SHADER("", PASS(""), ""), false},
      {"// Hidden\n" SHADER("", PASS("/* ZTest Always */"), ""), false},
      {SHADER("", "Tags { 'RenderType'='Opaque' }" PASS("ztest  always"), ""), true},
      {SHADER("", "Tags { 'Queue'='Overlay' }" PASS("ZTest Always"), ""), false},
      {"Shader 'Hidden/A' { SubShader {" PASS("") "} }", true},
      {INCLUDING("sampler2D _MainTex, _CameraDepthTexture;"), true},
  };
  for (int i = 0; i < COUNT_OF(cases); i++) {
    Scene *scene = LOAD_LAB(cases[i].text, NULL);
    REQUIRE(scene);
    CHECK_INT(scene->cameras[0].effect_count, cases[i].is_effect);
    CHECK_INT(first_shader(scene)->subshader == NULL, cases[i].is_effect);
    CHECK_TEXT(requested_files, "");
    camtex_scene_free(scene);
  }
}

// ---- Params, textures and keywords

static const char water[] =
    SHADER("_Color ('', Color) = (1, 0, 0, 0.25) _Cutoff ('', Float) = 0.125 _Flow ('', Vector) = (0, 0, 0, 0)"
           "_Foam ('', 2D) = 'white' {} [Toggle] _Calm ('', Float) = 1 [Toggle(DEEP)] _Deep ('', Float) = 0"
           "[KeywordEnum(None, Soft Light)] _Mix ('', Float) = 0",
           "Pass { Cull [_Cull] " PROGRAM_WITH(
               "#pragma shader_feature DEEP\nfloat2 _Flow; samplerCUBE _Sky; float gain;\n"
               "#ifdef DEEP\n#define MOVE v.y -= depth;\nfloat depth;\n#else\n#define MOVE\n#endif",
               "MOVE", "gain") "}" PASS("Name 'Second pass'"),
           "");

static void checks_params_and_textures(void) {
  Scene *scene = LOAD_LAB(SCENE_WITH(", 'params': {'_Flow': [1, 2, 0, 0], 'gain': 2, 'depth': 1, '_Cull': 0},"
                                     "'textures': {'_Foam': 'f.png'}"),
                          "a.shader", water);
  CHECK(scene);
  camtex_scene_free(scene);
  static const char *const cases[][2] = {
      {SCENE_WITH(", 'params': {'_Flwo': 1}"), "The nearest is '_Flow'"},
      {SCENE_WITH(", 'params': {'gain': [1, 2]}"), "takes 1"},
      {SCENE_WITH(", 'params': {'_Foam': 1}"), "goes in 'textures'"},
      {SCENE_WITH(", 'params': {'_Cull': 3}"), "from 0 to 2"},
      {SCENE_WITH(", 'params': {'unity_ObjectToWorld': '$projection'}"), "built in"},
      {SCENE_WITH(", 'textures': {'_Faom': 'f.png'}"), "Did you mean '_Foam'"},
      {SCENE_WITH(", 'textures': {'_Sky': 'f.png'}"), "only its default"},
      {EFFECT_WITH(", 'pass': 2"), "passes are 0 to 1"},
      {EFFECT_WITH(", 'pass': 'Second'"), "Did you mean 'Second pass'"},
      {EFFECT_WITH(", 'targets': {'_A': {}}, 'steps': [{'to': ['_A', '$destination']}]"), "writes 1 SV_Target"},
  };
  for (int i = 0; i < COUNT_OF(cases); i++)
    CHECK_REFUSED(LOAD_LAB(cases[i][0], "a.shader", water), CAMTEX_SCENE, cases[i][1]);
}

static void built_in_passes_see_the_color_and_cutoff_of_the_shader(void) {
  Scene *scene = LOAD_LAB(SCENE_WITH(""), "a.shader", water);
  REQUIRE(scene);
  static const struct {
    const char *patch;
    float alpha, cutoff;
  } steps[] = {
      {"{'layer': 0}", 0.25F, 0.125F},
      {"{'material': {'color': [1, 1, 1, 0.5], 'cutoff': 0.75}}", 0.5F, 0.75F},
      {"{'material': {'params': {'_Color': [0, 0, 1], '_Cutoff': 0}}}", 1, 0},
      {"{'material': {'params': null}}", 0.5F, 0.75F},
      {"{'material': {'color': null, 'cutoff': null}}", 0.25F, 0.125F},
  };
  for (int i = 0; i < COUNT_OF(steps); i++) {
    CHECK(update_scene(scene, "box", steps[i].patch));
    CHECK_FLOATS(first_material(scene)->color + 3, steps[i].alpha);
    CHECK_FLOATS(&first_material(scene)->cutoff, steps[i].cutoff);
  }
  camtex_scene_free(scene);
}

static void properties_turn_keywords_on(void) {
  Scene *scene = LOAD_LAB(SCENE_WITH(", 'keywords': ['Z', 'A']"), "a.shader", water);
  REQUIRE(scene);
  const Names *first = first_material(scene)->keywords;
  CHECK_TEXT(keywords_text(first), " A Z _CALM_ON _MIX_NONE");
  CHECK(!camtex_shader_variant(first_shader(scene), first)->color.moves_vertices);

  CHECK(update_scene(scene, "box", "{'material': {'params': {'_Calm': 0, '_Deep': true, '_Mix': 1}}}"));
  CHECK_TEXT(keywords_text(first_material(scene)->keywords), " A DEEP Z _MIX_SOFT_LIGHT");
  PassTraits traits = camtex_shader_variant(first_shader(scene), first_material(scene)->keywords)->color;
  CHECK(traits.moves_vertices && !traits.discards);

  CHECK(update_scene(scene, "box", "{'material': {'params': null, 'keywords': ['A', 'Z']}}"));
  CHECK(first_material(scene)->keywords == first);
  CHECK(update_scene(scene, "box", "{'material': {'keywords': ['_MIX_SOFT_LIGHT']}}"));
  CHECK_TEXT(keywords_text(first_material(scene)->keywords), " _CALM_ON _MIX_SOFT_LIGHT");
  camtex_scene_free(scene);
}

static void an_update_of_an_effect_compiles_only_for_a_new_keyword(void) {
  Scene *scene = LOAD_LAB(EFFECT_WITH(", 'pass': 'second PASS'"), "a.shader", water);
  REQUIRE(scene);
  CHECK_INT(scene->cameras[0].effects[0].steps[0].first_pass, 1);
  static const struct {
    const char *json;
    bool compiles;
  } steps[] = {{"{'effects': {'0': {'pass': null}}}", true},
               {"{'effects': {'0': {'params': {'gain': 1}}}}", false},
               {"{'effects': {'0': {'params': {'_Deep': 1}}}}", true},
               {"{'effects': {'0': {'params': {'_Deep': 2, 'depth': 3}}}}", false}};
  for (int i = 0; i < COUNT_OF(steps); i++) {
    Patch patch;
    REQUIRE(camtex_patch_apply(scene, "Main", requote(steps[i].json), &patch, &last_error));
    camtex_patch_keep(scene);
    CHECK_INT(patch.effects, steps[i].compiles);
    CHECK(scene_digest(scene) != 0); // it reads all that the effect points to
  }
  CHECK_INT(scene->cameras[0].effects[0].steps[0].pass_count, 2);
  camtex_scene_free(scene);
}

static void updates_do_not_grow_memory(void) {
  Scene *scene = LOAD_LAB(SCENE_WITH(""), "a.shader", water);
  REQUIRE(scene);
  size_t bytes[3];
  for (int i = 0; i < COUNT_OF(bytes); i++) {
    CHECK(update_scene(scene, "box", "{'material': {'keywords': ['DEEP']}}"));
    CHECK(update_scene(scene, "Main", "{'effects': [{'src': 'a.shader'}], 'replacement': {'shader': 'a'}}"));
    CHECK(update_scene(scene, "box", "{'material': {'keywords': []}}"));
    CHECK(!update_scene(scene, "box", "{'material': {'params': {'_Nothing': 1}}}"));
    bytes[i] = camtex_memory_stats.live_bytes;
  }
  CHECK_INT(bytes[2], bytes[1]);
  camtex_scene_free(scene);
}

static void fails_cleanly_when_memory_runs_out(void) {
  const char *json = "{'shaders': {'a': {'src': 'a.shader'}}, 'materials': {'m': {'shader': 'a', 'keywords': ['K']}},"
                     "'camera': {'replacement': {'shader': 'a', 'tag': 'T'}, 'effects': [{'src': 'a.shader'}]}}";
  const char *shader = SHADER("[Toggle] _On ('', Float) = 1",
                              "Tags { 'T'='v' } Pass { HLSLPROGRAM\n#pragma vertex f\n#pragma fragment g\n"
                              "#include 'b.hlsl'\nENDHLSL }",
                              "Fallback 'Diffuse'");
  const char *include = "float k; float4 f() : SV_POSITION { return k; } float4 g() : SV_Target { return 1; }";
  size_t live_bytes = camtex_memory_stats.live_bytes;
  Scene *scene = NULL;
  for (size_t failing = 1; !scene && failing < 5000; failing++) {
    camtex_memory_stats.failing_allocation = camtex_memory_stats.allocations + failing;
    scene = LOAD_LAB(json, "a.shader", shader, "b.hlsl", include);
    if (scene) CHECK(camtex_memory_stats.allocations < camtex_memory_stats.failing_allocation);
    else if (!CHECK_INT(last_error.code, CAMTEX_LIMIT) || !CHECK_INT(camtex_memory_stats.live_bytes, live_bytes)) break;
  }
  camtex_memory_stats.failing_allocation = 0;
  CHECK(scene);
  camtex_scene_free(scene);
}

int main(void) {
  RUN(asks_for_each_include_once);
  RUN(places_errors_in_their_file);
  RUN(refuses_by_name);
  RUN(a_check_compiles_the_passes_that_a_load_leaves);
  RUN(shows_a_lone_shader_as_what_it_looks_like);
  RUN(checks_params_and_textures);
  RUN(built_in_passes_see_the_color_and_cutoff_of_the_shader);
  RUN(properties_turn_keywords_on);
  RUN(an_update_of_an_effect_compiles_only_for_a_new_keyword);
  RUN(updates_do_not_grow_memory);
  RUN(fails_cleanly_when_memory_runs_out);
  return check_finish();
}
