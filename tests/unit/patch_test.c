// Updates: what they change, what they refuse, and taking them back.
#include "scene/index.h"
#include "scene/patch.h"
#include "support/scenes.h"

// Each changes the full scene.
static const char *const patches[][2] = {
    {"box", "{'position': [1, 2, 3], 'rotation': [0, 1, 0, 0], 'scale': 3}"},
    {"box", "{'animation': {'position': [{'time': 1, 'value': [7, 8, 9]}]}, 'mesh': 'Capsule'}"},
    {"box", "{'name': 'crate', 'material': 'sea', 'layer': 9}"},
    {"ball", "{'material': {'color': '#123456', 'params': {'k': 2}}, 'active': true}"},
    {"hero", "{'material': {'mainTexture': 'sea.png'}, 'motionVectors': 'ForceNoMotion'}"},
    {"Side", "{'name': 'Flank', 'parent': 'ball', 'effects': ['fog', {'src': 'a.glsl', 'name': 'mine'}]}"},
    {"Camera 2", "{'effects': {'tint': {'params': {'by': 5}}, '1': {'enabled': true}}}"},
    {"Camera 2", "{'effects': {'file': {'source': 'vec4 effect(vec2 uv) { return vec4(0.0); }', 'params': null}}}"},
    {"ball", "{'material': {'cutoff': 1, 'params': {'size': [3, 4]}}}"},
    {"Camera 2", "{'replacement': {'tag': 'Kind', 'shaders': {'Wet': 'plain'}}, 'animation': {'position': [{}]}}"},
    {"Camera 2", "{'effects': {'glow': {'steps': {'0': {'params': {'m': '$inverseProjection'}, 'keywords': ['B']}}}}}"},
    {"Camera 2", "{'effects': {'glow': {'targets': {'_More': {}, '_Half': {'format': 'RFloat'}}, 'keywords': null}}}"},
    {"Camera 2", "{'effects': {'glow': {'steps': [{'to': '_Kept'}, {}], 'textures': {'_Old': '$source'}}}}"},
    {"ball", "{'material': {'textures': {'_Foam': {'src': 'sea.png', 'filter': 'Point'}}}}"},
};

static void check_as_loaded(const char *before, const char *name, const char *patch, const char *after) {
  Scene *scene = load_scene(before), *expected = load_scene(after);
  if (scene && expected && update_scene(scene, name, patch) && scene_digest(scene) == scene_digest(expected))
    check_pass();
  else check_fail(__FILE__, __LINE__, "%s does not give %s. %s", patch, after, last_error.message);
  camtex_scene_free(scene);
  camtex_scene_free(expected);
}

#define OBJECT(before, patch, after)                                                                                   \
  check_as_loaded("{'objects': [{'name': 'a', " before "}]}", "a", "{" patch "}",                                      \
                  "{'objects': [{'name': 'a', " after "}]}")
#define CAMERA(before, patch, after)                                                                                   \
  check_as_loaded("{'camera': {" before "}}", "Main", "{" patch "}", "{'camera': {" after "}}")

static void changes_only_the_keys_given(void) {
  OBJECT("'position': [1, 2, 3], 'layer': 2", "'position': [4, 5, 6]", "'position': [4, 5, 6], 'layer': 2");
  OBJECT("'position': [1, 2, 3], 'rotation': [4, 5, 6]", "'position': {'y': 9}, 'rotation': {'z': 0}",
         "'position': [1, 9, 3], 'rotation': [4, 5, 0]");
  OBJECT("'rotation': [0, 1, 0, 0]", "'rotation': [0, 90, 0]", "'rotation': [0, 90, 0]");
  OBJECT("'mesh': 'Cube'", "'MESH': 'sphere'", "'mesh': 'Sphere'");
  OBJECT("'material': {'color': [1, 0, 0]}", "'material': {'shader': 'Standard/Cutout'}",
         "'material': {'color': [1, 0, 0], 'shader': 'Standard/Cutout'}");
  OBJECT("'material': {'renderQueue': 7}", "'material': {'shader': 'Unlit/Transparent'}",
         "'material': {'renderQueue': 7, 'shader': 'Unlit/Transparent'}");
  CAMERA("'fieldOfView': 30", "'depthTextureMode': 'Depth'", "'fieldOfView': 30, 'depthTextureMode': 1");
  CAMERA("", "'nearClipPlane': 2000, 'farClipPlane': 3000", "'nearClipPlane': 2000, 'farClipPlane': 3000");
}

static void takes_null_as_the_default(void) {
  OBJECT("'scale': 2, 'rotation': [0, 1, 0, 0], 'mesh': 'Cube', 'material': {'cutoff': 1}, 'active': false",
         "'scale': null, 'rotation': null, 'mesh': null, 'material': null, 'active': null", "");
  CAMERA("'lookAt': [1, 1, 1], 'focalLength': 9, 'cullingMask': [1], 'depthTextureMode': [], 'antiAliasing': 8",
         "'lookAt': null, 'focalLength': null, 'cullingMask': null, 'depthTextureMode': null, 'antiAliasing': null",
         "");
  CAMERA("'effects': ['fog'], 'replacement': {'shader': 'Standard'}, 'animation': {'position': [{'time': 4}]}",
         "'effects': null, 'replacement': null, 'animation': null", "");
}

static void changes_effects_by_name_or_index(void) {
  CAMERA("'effects': ['fog']", "'effects': ['ssao', 'edges']", "'effects': ['ssao', 'edges']");
  CAMERA("'effects': ['fog', 'fog']", "'effects': {'1': {'enabled': false}}",
         "'effects': ['fog', {'name': 'fog', 'enabled': false}]");
  CAMERA("'effects': [{'name': 'fog', 'params': {'sky': 0, 'start': 1, 'density': 2}}]",
         "'effects': {'fog': {'params': {'density': 3, 'sky': null}}}",
         "'effects': [{'name': 'fog', 'params': {'start': 1, 'density': 3}}]");
}

#define TWO_PASSES                                                                                                     \
  "'source': 'sampler2D _A, _B; uniform float k; vec4 effect(vec2 uv) { return _Time; } vec4 blur(vec2 uv) { return "  \
  "_Time; }', "
#define EFFECT(before, patch, after)                                                                                   \
  CAMERA("'effects': [{" before "}]", "'effects': {'0': {" patch "}}", "'effects': [{" after "}]")

static void changes_parts_of_an_effect(void) {
  EFFECT(TWO_PASSES "'targets': {'a': {'scale': 2}, 'b': {}}",
         "'targets': {'a': {'history': true}, 'b': null, 'c': {}}",
         TWO_PASSES "'targets': {'a': {'scale': 2, 'history': true}, 'c': {}}");
  EFFECT(TWO_PASSES "'textures': {'_A': 'a.png', '_B': 'a.png'}", "'textures': {'_A': null}",
         TWO_PASSES "'textures': {'_B': 'a.png'}");
  EFFECT(TWO_PASSES "'steps': [{'pass': 'blur', 'keywords': ['X']}, {'params': {'k': 1}}]",
         "'steps': {'1': {'pass': 'blur'}, '0': {'keywords': null}}",
         TWO_PASSES "'steps': [{'pass': 'blur'}, {'pass': 'blur', 'params': {'k': 1}}]");
  EFFECT(TWO_PASSES "'steps': [{}, {}], 'beforeTransparent': true",
         "'steps': null, 'beforeTransparent': null, 'pass': 'blur'", TWO_PASSES "'pass': 'blur'");
  EFFECT(TWO_PASSES "'pass': 'blur'", "'params': {'k': 2}", TWO_PASSES "'pass': 'blur', 'params': {'k': 2}");
  CAMERA("'jitter': [1, 2]", "'jitter': 'halton'", "'jitter': 'Halton'");
  CAMERA("'jitter': 'Halton', 'allowHDR': true", "'jitter': null, 'allowHDR': null", "");
}

static void takes_the_steps_of_a_stock_effect_as_its_defaults(void) {
  EFFECT("'name': 'fog'", "'name': 'bokeh'", "'name': 'bokeh'");
  EFFECT("'name': 'reflections'", "'name': 'fog'", "'name': 'fog'");
  EFFECT("'name': 'taa'", TWO_PASSES "'name': 'mine'", TWO_PASSES "'name': 'mine'");
  EFFECT("'name': 'ambientOcclusion', 'beforeTransparent': false, 'targets': {'more': {}}, 'steps': {'0': {'keywords': "
         "['X']}}",
         "'beforeTransparent': null, 'targets': null, 'steps': null", "'name': 'ambientOcclusion'");
}

static void leaves_a_shared_material_alone(void) {
  Scene *scene = load_scene(full_scene);
  REQUIRE(scene && update_scene(scene, "ball", "{'material': {'color': [1, 0, 0]}}"));
  const Material *own = &scene->materials[scene->objects[1].material];
  CHECK_FLOATS(own->color, 1, 0, 0, 1);
  CHECK(own->queue == 2222 && own->image == 0 && own->params.count == 1);
  CHECK_FLOATS(scene->materials[scene->objects[0].material].color, 0, 0, 1, 0.5F);
  camtex_scene_free(scene);
}

static void says_what_it_changed(void) {
  static const struct {
    int row;
    Patch patch;
  } rows[] = {{0, {2, NONE, true, false}},
              {1, {2, NONE, false, false}},
              {5, {NONE, 0, false, true}},
              {6, {NONE, 1, false, false}},
              {7, {NONE, 1, false, true}}};
  Scene *scene = load_scene(full_scene);
  REQUIRE(scene);
  for (int i = 0; i < COUNT_OF(rows); i++) {
    Patch got, wanted = rows[i].patch;
    REQUIRE(camtex_patch_apply(scene, patches[rows[i].row][0], requote(patches[rows[i].row][1]), &got, &last_error));
    camtex_patch_keep(scene);
    CHECK(got.object == wanted.object && got.camera == wanted.camera);
    CHECK(got.only_pose == wanted.only_pose && got.effects == wanted.effects);
  }
  camtex_scene_free(scene);
}

static void follows_a_new_name(void) {
  Scene *scene = load_scene(full_scene);
  REQUIRE(scene && update_scene(scene, "box", "{'name': 'crate'}"));
  CHECK_INT(camtex_scene_find_object(scene, "crate", &last_error), 2);
  CHECK_INT(camtex_scene_find_object(scene, "box", &last_error), NONE);
  CHECK(update_scene(scene, "crate", "{'name': 'ball'}") && !update_scene(scene, "ball", "{}"));
  CHECK_CONTAINS(last_error.message, "not unique");
  camtex_scene_free(scene);
}

static void changes_nothing_when_refused(void) {
  static const struct {
    const char *name, *json;
    CamtexCode code;
    const char *pointer, *message;
  } rows[] = {
      {"bxo", "{}", CAMTEX_ARGUMENT, "", "Did you mean \"box\"?"},
      {"box", "{'layer': 1", CAMTEX_SYNTAX, "", "Expected }"},
      {"box", "[]", CAMTEX_SCENE, "", "A patch must be an object"},
      {"box", "{'name': 'b', 'layer': 1, 'colour': 1}", CAMTEX_SCENE, "/colour", "Unknown key"},
      {"box", "{'name': 'b', 'material': {'cutoff': 0, 'shader': 'x'}}", CAMTEX_SCENE, "/material/shader", "Unknown"},
      {"box", "{'material': {'mainTexture': 'new.png'}}", CAMTEX_SCENE, "/material/mainTexture", "not loaded"},
      {"box", "{'mesh': 'Quad', 'children': []}", CAMTEX_SCENE, "/children", "Load the scene again"},
      {"hero", "{'clip': 0}", CAMTEX_SCENE, "/clip", "Load the scene again"},
      {"Side", "{'nearClipPlane': 1000}", CAMTEX_SCENE, "/nearClipPlane", "less than"},
      {"Side", "{'name': 'Camera 2'}", CAMTEX_SCENE, "/name", "already named"},
      {"Side", "{'name': 'b', 'parent': 'Camera 2'}", CAMTEX_SCENE, "/parent", "loop"},
      {"Side", "{'effects': [{'name': 'fog', 'renderCamera': 'Camera 2'}]}", CAMTEX_SCENE, "/effects", "loop"},
      {"Camera 2", "{'effects': {'0': {'enabled': false}, 'tnit': {}}}", CAMTEX_SCENE, "/effects/tnit", "\"tint\""},
      {"Camera 2", "{'effects': {'glow': {'targets': {'_Kept': null}}}}", CAMTEX_SCENE, "/effects/glow",
       "Unknown target"},
      {"Camera 2", "{'effects': {'glow': {'targets': {'_Kept': {'scale': 1}}}}}", CAMTEX_SCENE, "/effects/glow",
       "same scale"},
      {"Camera 2", "{'effects': {'glow': {'steps': {'2': {}}}}}", CAMTEX_SCENE, "/effects/glow/steps/2", "0 to 1"},
      {"Camera 2", "{'effects': {'glow': {'source': 'vec4 effect(vec2 uv) { return _Time; }'}}}", CAMTEX_SCENE,
       "/effects/glow", "Unknown pass"},
      {"Camera 2", "{'effects': {'glow': 'fog'}}", CAMTEX_SCENE, "/effects/glow", "must be an object"},
  };
  Scene *scene = load_scene(full_scene);
  REQUIRE(scene);
  unsigned digest = scene_digest(scene);
  for (int i = 0; i < COUNT_OF(rows); i++) {
    CHECK(!update_scene(scene, rows[i].name, rows[i].json));
    CHECK_INT(last_error.code, rows[i].code);
    CHECK_TEXT(last_error.path, rows[i].pointer);
    CHECK_CONTAINS(last_error.message, rows[i].message);
    CHECK(scene_digest(scene) == digest && camtex_scene_find_object(scene, "box", &last_error) == 2);
  }
  camtex_scene_free(scene);
}

static void can_be_undone_over_earlier_patches(void) {
  for (int kept = 0; kept < COUNT_OF(patches); kept++) {
    Scene *scene = load_scene(full_scene);
    REQUIRE(scene && update_scene(scene, patches[kept][0], patches[kept][1]));
    unsigned digest = scene_digest(scene);
    for (int i = 0; i < COUNT_OF(patches); i++) {
      Patch patch;
      if (!camtex_patch_apply(scene, patches[i][0], requote(patches[i][1]), &patch, &last_error)) {
        CHECK_INT(last_error.code, CAMTEX_ARGUMENT); // the kept patch has renamed it
        continue;
      }
      CHECK(i == kept || scene_digest(scene) != digest);
      camtex_patch_undo(scene);
      CHECK(scene_digest(scene) == digest);
    }
    camtex_scene_free(scene);
  }
}

static void does_not_grow_with_repeats(void) {
  Scene *scene = load_scene(full_scene);
  REQUIRE(scene);
  size_t settled = 0;
  for (int round = 0; round < 20; round++) {
    for (int i = 0; i < COUNT_OF(patches); i++) CHECK(update_scene(scene, patches[i][0], patches[i][1]));
    CHECK(update_scene(scene, "crate", "{'name': 'box'}") && update_scene(scene, "Flank", "{'name': 'Side'}"));
    CHECK(scene_digest(scene)); // the sanitizer sees what was freed too soon
    if (round == 1) settled = camtex_memory_stats.live_bytes;
  }
  CHECK_INT(camtex_memory_stats.live_bytes, settled);
  camtex_scene_free(scene);
}

static void survives_a_failure_at_every_allocation(void) {
  for (int i = 0; i < COUNT_OF(patches); i++) {
    bool done = false;
    for (size_t at = 1; !done; at++) {
      Scene *scene = load_scene(full_scene);
      REQUIRE(scene);
      unsigned digest = scene_digest(scene);
      camtex_memory_stats.failing_allocation = camtex_memory_stats.allocations + at;
      done = update_scene(scene, patches[i][0], patches[i][1]);
      REQUIRE(done == (camtex_memory_stats.allocations < camtex_memory_stats.failing_allocation));
      camtex_memory_stats.failing_allocation = 0;
      if (!done) {
        CHECK(last_error.code == CAMTEX_LIMIT && scene_digest(scene) == digest);
        CHECK(update_scene(scene, patches[i][0], patches[i][1]));
      }
      camtex_scene_free(scene);
    }
  }
}

int main(void) {
  RUN(changes_only_the_keys_given);
  RUN(takes_null_as_the_default);
  RUN(changes_effects_by_name_or_index);
  RUN(changes_parts_of_an_effect);
  RUN(takes_the_steps_of_a_stock_effect_as_its_defaults);
  RUN(leaves_a_shared_material_alone);
  RUN(says_what_it_changed);
  RUN(follows_a_new_name);
  RUN(changes_nothing_when_refused);
  RUN(can_be_undone_over_earlier_patches);
  RUN(does_not_grow_with_repeats);
  RUN(survives_a_failure_at_every_allocation);
  return check_finish();
}
