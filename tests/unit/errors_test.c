// Bad scenes: each error has its code, cause, pointer, line and column.
#include "base/text.h"
#include "scene/loader.h"
#include "support/scenes.h"

#include <string.h>

// In `json`, ^ stands before the character that the error must point at.
typedef struct Case {
  const char *json, *pointer, *message;
} Case;

static void check_cases(CamtexCode code, const Case *cases, int count) {
  for (const Case *c = cases; c < cases + count; c++) {
    char json[512];
    const char *mark = strchr(c->json, '^');
    Text text = TEXT_IN(json);
    camtex_text_append(&text, c->json, mark - c->json);
    camtex_text_add(&text, "%s", mark + 1);
    Scene *scene = load_scene(json);
    camtex_scene_free(scene);
    const CamtexError *e = &last_error;
    if (!scene && e->code == code && e->line == 1 && e->column == mark - c->json + 1 && !strcmp(e->path, c->pointer) &&
        strstr(e->message, requote(c->message)))
      check_pass();
    else
      check_fail(__FILE__, __LINE__, "%s gives code %d at '%s' %d:%d: %s", c->json, e->code, e->path, e->line,
                 e->column, e->message);
  }
}

static void names_slips_of_syntax(void) {
  static const Case cases[] = {
      {"  ^", "", "empty"},
      {"{} ^{}", "", "after the end"},
      {"{}^,", "", "after the end"},
      {"{'width': 1^ 'height': 2}", "", "comma is missing"},
      {"{'objects': [{}^}", "", "Expected ] to close the [ at line 1, column 13"},
      {"{'objects': [^", "", "Expected ]"},
      {"{'objects': [^,]}", "", "Expected a value"},
      {"{'width': 1,^,}", "", "Expected a key"},
      {"{^width: 1}", "", "double quotes"},
      {"{^`width`: 1}", "", "straight double quotes"},
      {"{^“width”: 1}", "", "straight double quotes"},
      {"{'width' ^1}", "", "colon"},
      {"{'width': ^NaN}", "", "finite"},
      {"{'width': ^-Infinity}", "", "finite"},
      {"{'width': ^01}", "", "Numbers are written"},
      {"{'width': ^.5}", "", "Numbers are written"},
      {"{'width': ^1.5f}", "", "1.5f"},
      {"{'reversedZ': ^True}", "", "lower case"},
      {"{'a': ^'b\n'}", "", "no closing quote"},
      {"{'a': 'C:^\\models'}", "", "backslash"},
      {"{'a': 'b^\\u0000'}", "", "cannot hold"},
      {"{'a': '^\\ud83d'}", "", "escape"},
      {"{'a': '^\t'}", "", "tab"},
      {"{} ^/* open", "", "never closed"},
      {"^<!doctype html>", "", "HTML"},
  };
  check_cases(CAMTEX_SYNTAX, cases, COUNT_OF(cases));
}

static void suggests_the_nearest_name(void) {
  static const Case cases[] = {
      {"{^'object': []}", "/object", "Unknown key 'object'. Did you mean 'objects'?"},
      {"{'camera': {^'far': 9}}", "/camera/far", "'farClipPlane'"},
      {"{'camera': {^'fov': 9}}", "/camera/fov", "'fieldOfView'"},
      {"{'objects': [{}, {^'postion': 0}]}", "/objects/1/postion", "'position'"},
      {"{'objects': [{'position': {'x': 1, ^'t': 2}}]}", "/objects/0/position/t", "'y'"},
      {"{'objects': [{'mesh': ^'Spere'}]}", "/objects/0/mesh", "Unknown mesh 'Spere'. Did you mean 'Sphere'?"},
      {"{'meshes': {'rock': {}}, 'objects': [{'mesh': ^'Rock'}]}", "/objects/0/mesh", "'rock'"},
      {"{'materials': {'red': {}, 'glass': {}}, 'objects': [{'material': ^'glas'}]}", "/objects/0/material", "'glass'"},
      {"{'objects': [{'material': ^'red'}]}", "/objects/0/material", "There are none"},
      {"{'materials': {'a/b~': {'shader': ^'Unlit/Colour'}}}", "/materials/a~1b~0/shader", "'Unlit/Color'"},
      {"{'shaders': {'a': {'fallback': ^'Standart'}}}", "/shaders/a/fallback", "'Standard'"},
      {"{'shaders': {'a': {'queue': ^'Geometri+1'}}}", "/shaders/a/queue", "'Geometry'"},
      {"{'camera': {'gateFit': ^'Fil'}}", "/camera/gateFit", "'Fill'? It is one of None, Vertical"},
      {"{'camera': {'depthTextureMode': ['Depth', ^'Motion']}}", "/camera/depthTextureMode/1", "'MotionVectors'"},
      {"{'camera': {'parent': ^'cat'}, 'objects': [{'name': 'car'}]}", "/camera/parent", "'car'"},
      {"{'camera': {'effects': [{'name': ^'edge'}]}}", "/camera/effects/0/name", "'edges'"},
      {"{'camera': {'effects': [{'name': 'fog', 'renderCamera': ^'main'}]}}", "/camera/effects/0/renderCamera",
       "'Main'"},
      {"{'camera': {'effects': [{'name': 'fog', 'params': {^'densty': 1}}]}}", "/camera/effects/0/params/densty",
       "density"},
      {"{'camera': {'effects': [{'src': 'a.glsl', 'params': {^'gian': 1}}]}}", "/camera/effects/0/params/gian", "gain"},
      {"{'objects': [{'model': 'a.gltf', 'clip': ^'wlak'}]}", "/objects/0/clip", "'walk'"},
  };
  check_cases(CAMTEX_SCENE, cases, COUNT_OF(cases));
}

static void refuses_what_is_given_twice(void) {
  static const Case cases[] = {
      {"{'width': 1, ^'Width': 2}", "/Width", "Duplicate key"},
      {"{'objects': [{'position': {'x': 1, ^'x': 2}}]}", "/objects/0/position/x", "Duplicate key"},
      {"{'materials': {'a': {}, ^'a': {}}}", "/materials/a", "Duplicate key"},
      {"{'meshes': {'a': {}, ^'a': {}}}", "/meshes/a", "Duplicate key"},
      {"{'shaders': {'a': {}, ^'a': {}}}", "/shaders/a", "Duplicate key"},
      {"{'shaders': {'a': {'renderType': 'A', 'tags': {^'RenderType': 'B'}}}}", "/shaders/a/tags/RenderType", "twice"},
      {"{'materials': {'a': {'params': {'k': 1, ^'k': 2}}}}", "/materials/a/params/k", "Duplicate key"},
      {"{'camera': ^{}, 'cameras': []}", "/camera", "not both"},
      {"{'cameras': [{'name': 'a'}, {'name': ^'a'}]}", "/cameras/1/name", "already named"},
      {"{'camera': {'parent': ^'a'}, 'objects': [{'name': 'a'}, {'name': 'a'}]}", "/camera/parent", "not unique"},
      {"{'camera': {'effects': [{'source': 'a', 'src': ^'b'}]}}", "/camera/effects/0/src", "not both"},
  };
  check_cases(CAMTEX_SCENE, cases, COUNT_OF(cases));
}

static void refuses_wrong_values(void) {
  static const Case cases[] = {
      {"^[]", "", "A scene must be an object, not a list of 0."},
      {"^null", "", "A scene must be an object"},
      {"{'novelty': 1, 'version': ^2}", "/version", "version 2"},
      {"{'width': ^1.5}", "/width", "'width' must be a whole number from 1 to 8192, not 1.5."},
      {"{'frameRate': ^1e999}", "/frameRate", "finite"},
      {"{'frameRate': ^'1,5'}", "/frameRate", "must be a number, not '1,5'"},
      {"{'depthBits': ^8}", "/depthBits", "16, 24 or 32"},
      {"{'objects': ^{}}", "/objects", "a list"},
      {"{'objects': [^'Cube']}", "/objects/0", "An item of 'objects' must be an object"},
      {"{'objects': [{'position': ^[1, 2]}]}", "/objects/0/position", "a list of 3 numbers, not a list of 2"},
      {"{'objects': [{'position': [1, ^1e39, 0]}]}", "/objects/0/position/1", "finite"},
      {"{'objects': [{'position': [1, ^'NaN', 0]}]}", "/objects/0/position/1", "a number"},
      {"{'objects': [{'position': [1, ^null, 0]}]}", "/objects/0/position/1", "not null"},
      {"{'objects': [{'rotation': ^[0, 0, 0, 0]}]}", "/objects/0/rotation", "all zeros"},
      {"{'objects': [{'children': [{'layer': ^32}]}]}", "/objects/0/children/0/layer", "0 to 31"},
      {"{'objects': [{'active': ^'no'}]}", "/objects/0/active", "true or false"},
      {"{'objects': [{'clip': ^0}]}", "/objects/0/clip", "needs a 'model'"},
      {"{'objects': [{'model': ^''}]}", "/objects/0/model", "a URL"},
      {"{'objects': [{'model': 'a.gltf', 'clip': ^2}]}", "/objects/0/clip", "no clip 2"},
      {"{'materials': {'a': {'color': [^255, 0, 0]}}}", "/materials/a/color/0", "from 0 to 1"},
      {"{'materials': {'a': {'color': ^'red'}}}", "/materials/a/color", "#rrggbb"},
      {"{'materials': {'a': {'color': ^'#12345g'}}}", "/materials/a/color", "#rrggbb"},
      {"{'shaders': {'a': {'queue': ^'Overlay+1001'}}}", "/shaders/a/queue", "0 to 5000"},
      {"{'light': {'direction': ^[0, 0, 0]}}", "/light/direction", "all zeros"},
      {"{'camera': {'nearClipPlane': ^5, 'farClipPlane': 5}}", "/camera/nearClipPlane", "(5) must be less than"},
      {"{'camera': {'farClipPlane': ^0.2}}", "/camera/farClipPlane", "(0.3) must be less than farClipPlane (0.2)"},
      {"{'camera': {'nearClipPlane': ^0}}", "/camera/nearClipPlane", "above 0"},
      {"{'camera': {'fieldOfView': ^180}}", "/camera/fieldOfView", "below 180"},
      {"{'camera': {'animation': {'scale': ^[]}}}", "/camera/animation/scale", "no scale"},
      {"{'camera': {'replacement': ^{'tag': 'a'}}}", "/camera/replacement", "either"},
      {"{'camera': {'effects': [^{}]}}", "/camera/effects/0", "An effect needs"},
      {"{'meshes': {'m': {'positions': ^[0, 0, 0, 1]}}}", "/meshes/m/positions", "4 numbers"},
      {"{'meshes': {'m': {'positions': ^[0, 0, 0]}}}", "/meshes/m/positions", "multiple of 3"},
      {"{'meshes': {'m': {'positions': [0, 0, 0], 'uvs': ^[0]}}}", "/meshes/m/uvs", "needs 2"},
      {"{'meshes': {'m': {'positions': [0, 0, 0], 'indices': [0, ^1, 0]}}}", "/meshes/m/indices/1", "out of range"},
      {"{'meshes': {'m': {'positions': [0, 0, 0], 'indices': [0, 0, ^-1]}}}", "/meshes/m/indices/2", "from 0 up"},
      {"{'camera': {'animation': {'position': [{'time': 2}, {'time': ^1}]}}}", "/camera/animation/position/1/time",
       "in order"},
      {"{'camera': {'animation': {'rotation': [{'value': [0, 0, 0]}, {'value': ^[0, 0, 0, 1]}]}}}",
       "/camera/animation/rotation/1/value", "cannot mix"},
  };
  check_cases(CAMTEX_SCENE, cases, COUNT_OF(cases));
}

static void refuses_loops(void) {
  static const Case cases[] = {
      {"{'shaders': {'a': {'fallback': ^'a'}}}", "/shaders/a/fallback", "loop"},
      {"{'shaders': {'c': {'fallback': 'a'}, 'a': {'fallback': 'b'}, 'b': {'fallback': ^'a'}}}", "/shaders/b/fallback",
       "loop"},
      {"{'camera': {'parent': ^'Main'}}", "/camera/parent", "loop"},
      {"{'cameras': [{'parent': 'b'}, {'name': 'b', 'parent': ^'Main'}]}", "/cameras/1/parent", "loop"},
      {"{'camera': {'effects': ^[{'name': 'fog', 'renderCamera': 'Main'}]}}", "/camera/effects", "loop"},
  };
  check_cases(CAMTEX_SCENE, cases, COUNT_OF(cases));
}

static void counts_lines_and_characters(void) {
  static const char *const forms[] = {
      "{\n/* a\nb */ 'objects': [\n{'name': 'é箱', 'oops': 1}]}",
      "\xEF\xBB\xBF{\r\n// a\r\n'objects': [\r\n{'name': 'ab', 'oops': 1}]}",
      "{\r\r'objects': [\r{'name': '\xE9\xE9',\t'oops': 1}]}",
  };
  for (int i = 0; i < COUNT_OF(forms); i++) {
    CHECK(!load_scene(forms[i]));
    CHECK_INT(last_error.line, 4);
    CHECK_INT(last_error.column, 16);
  }
}

static void keeps_the_cause_beside_a_long_name(void) {
  Text json = {0};
  camtex_text_add(&json, "{'objects': [{'mesh': 'Cube");
  for (int i = 0; i < 1000; i++) camtex_text_add(&json, "é");
  camtex_text_add(&json, "'}]}");
  CHECK(!load_scene(json.data));
  CHECK_CONTAINS(last_error.message, "é...\". Did you mean \"Cube\"?");
  camtex_text_free(&json);
}

static void asks_for_each_file_once_with_its_place(void) {
  const char *json = requote("{'materials': {'a': {'mainTexture': 'é a.png'}, 'b': {'mainTexture': 'é a.png'}},\n"
                             "'objects': [{'model': 'm.glb'}, {'model': 'm.glb'}]}");
  CamtexError error;
  CamtexLoad *load = camtex_load_begin(json, strlen(json), &error);
  REQUIRE(load);
  CamtexAsset image = *camtex_load_next(load);
  CHECK_TEXT(image.url, "é a.png");
  const CamtexAsset *model = camtex_load_next(load);
  CHECK(image.image && !model->image && model->line == 2 && model->column == 23);
  CHECK_TEXT(model->path, "/objects/0/model");
  CHECK(!camtex_load_file(load, model->id, "oops", 4, &error) && error.code == CAMTEX_ASSET && error.line == 2);
  CHECK(!camtex_load_next(load));

  CHECK(!camtex_load_file(load, image.id, "", 0, &error) && error.code == CAMTEX_ARGUMENT);
  CHECK(!camtex_load_image(load, 7, 1, 1, NULL, &error) && error.code == CAMTEX_ARGUMENT);
  CHECK(!camtex_load_image(load, image.id, 0, 1, NULL, &error) && error.code == CAMTEX_ASSET);
  CHECK(!camtex_loader_finish(load, &error) && error.code == CAMTEX_ASSET);
  CHECK_TEXT(error.path, "/materials/a/mainTexture");
  camtex_load_free(load);
}

#define EFFECT(keys)                                                                                                   \
  "{'camera': {'effects': [{'source': 'sampler2D _Noise; uniform vec3 v; vec4 effect(vec2 uv) { return _Time; } "      \
  "vec4 blur(vec2 uv) { return _Time; } vec4 two(vec2 uv, out vec4 b) { return b = _Time; } float one(vec2 uv) { "     \
  "return 1.0; }', " keys "}]}}"
#define STEP(keys) EFFECT("'targets': {'_Half': {'scale': 0.5}, '_Full': {}}, 'steps': [{" keys "}]")
#define IN_EFFECT(pointer) "/camera/effects/0" pointer

static void names_slips_in_effects(void) {
  static const Case cases[] = {
      {STEP("'to': ^'_Hlaf'"), IN_EFFECT("/steps/0/to"), "Unknown target '_Hlaf'. Did you mean '_Half'?"},
      {STEP("'from': ^'full'"), IN_EFFECT("/steps/0/from"), "Did you mean '_Full'?"},
      {STEP("'from': ^'$src'"), IN_EFFECT("/steps/0/from"), "Did you mean '$source'?"},
      {STEP("'from': ^'$destination'"), IN_EFFECT("/steps/0/from"), "cannot read"},
      {STEP("'to': ^'$source'"), IN_EFFECT("/steps/0/to"), "cannot write"},
      {STEP("'to': ^[]"), IN_EFFECT("/steps/0/to"), "a target or a list"},
      {STEP("'pass': 'two', 'to': ['_Full', ^'_Full']"), IN_EFFECT("/steps/0/to/1"), "twice"},
      {STEP("'pass': 'two', 'to': ['_Full', ^'_Half']"), IN_EFFECT("/steps/0/to/1"), "same scale"},
      {STEP("'to': ^['_Full', '$destination']"), IN_EFFECT("/steps/0/to"), "2 outputs, but the pass effect gives 1"},
      {STEP("'pass': ^'two'"), IN_EFFECT("/steps/0/pass"), "1 output, but the pass two gives 2"},
      {STEP("'pass': ^'blurr'"), IN_EFFECT("/steps/0/pass"), "Unknown pass 'blurr'. Did you mean 'blur'?"},
      {STEP("'pass': ^'one'"), IN_EFFECT("/steps/0/pass"), "not a pass"},
      {STEP("'textures': {'_Noise': {'src': ^'_Half'}}"), IN_EFFECT("/steps/0/textures/_Noise/src"), "is a target"},
      {STEP("'pass': ^0"), IN_EFFECT("/steps/0/pass"), "the name of a function"},
      {STEP("^'too': '_Half'"), IN_EFFECT("/steps/0/too"), "Did you mean 'to'?"},
      {STEP("'textures': {'_Noise': ^'_Ful'}"), IN_EFFECT("/steps/0/textures/_Noise"), "Did you mean '_Full'?"},
      {STEP("'params': {^'w': 1}"), IN_EFFECT("/steps/0/params/w"), "The nearest is 'v'"},
      {STEP("'keywords': [^'A 1\\n#error']"), IN_EFFECT("/steps/0/keywords/0"), "cannot be a name in GLSL"},
      {EFFECT("'steps': ^[]"), IN_EFFECT("/steps"), "at least one step"},
      {EFFECT("'steps': [{}], 'pass': ^'blur'"), IN_EFFECT("/pass"), "in each step"},
      {EFFECT("'steps': [{'to': ^'a'}]"), IN_EFFECT("/steps/0/to"), "There are none"},
      {EFFECT("'targets': {'a': {'format': ^'RGBAHalf'}}"), IN_EFFECT("/targets/a/format"), "Did you mean 'ARGBHalf'?"},
      {EFFECT("'targets': {'a': {'scale': ^0}}"), IN_EFFECT("/targets/a/scale"), "above 0"},
      {EFFECT("'targets': {^'a;b': {}}"), IN_EFFECT("/targets/a;b"), "cannot be a name in GLSL"},
      {EFFECT("'targets': {^'camtex_uv': {}}"), IN_EFFECT("/targets/camtex_uv"), "reserved"},
      {EFFECT("'targets': {^'_CameraDepthTexture': {}}"), IN_EFFECT("/targets/_CameraDepthTexture"), "built in"},
      {EFFECT("'textures': {^'_MainTex': 'a.png'}"), IN_EFFECT("/textures/_MainTex"), "'from'"},
      {EFFECT("'textures': {^'_Nosie': 'a.png'}"), IN_EFFECT("/textures/_Nosie"), "Did you mean '_Noise'?"},
      {EFFECT("'textures': {'_Noise': ^{'wrap': 'Clamp'}}"), IN_EFFECT("/textures/_Noise"), "needs a 'src'"},
      {EFFECT("'params': {'v': ^'$camPosition'}"), IN_EFFECT("/params/v"), "Did you mean '$cameraPosition'?"},
      {EFFECT("'params': {^'v': '$projection'}"), IN_EFFECT("/params/v"), "must be a mat4"},
      {"{'camera': {'jitter': ^'Hilton'}}", "/camera/jitter", "Did you mean 'Halton'?"},
      {"{'shaders': {'s': {'fragment': 'sampler2D _Foam; vec4 frag(Fragment i) { return _Time; }'}}, "
       "'materials': {'m': {'shader': 's', 'textures': {^'_Form': 'a.png'}}}}",
       "/materials/m/textures/_Form", "Did you mean '_Foam'?"},
  };
  check_cases(CAMTEX_SCENE, cases, COUNT_OF(cases));

  CHECK(!load_scene("{'camera': {'effects': [{'source': 'vec4 blur(vec2 uv) { return _Time; }'}]}}"));
  CHECK(last_error.code == CAMTEX_SHADER && !strcmp(last_error.path, IN_EFFECT("/source")));
  CHECK_CONTAINS(last_error.message, "must define vec4 effect(vec2 uv), unless");
}

int main(void) {
  RUN(names_slips_in_effects);
  RUN(names_slips_of_syntax);
  RUN(suggests_the_nearest_name);
  RUN(refuses_what_is_given_twice);
  RUN(refuses_wrong_values);
  RUN(refuses_loops);
  RUN(counts_lines_and_characters);
  RUN(keeps_the_cause_beside_a_long_name);
  RUN(asks_for_each_file_once_with_its_place);
  return check_finish();
}
