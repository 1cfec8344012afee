// Files as people write them give the same scene as a clean file.
#include "base/text.h"
#include "support/scenes.h"

#include <string.h>

// 0 for a scene that is refused.
static unsigned digest_of(Scene *scene) {
  unsigned digest = scene ? scene_digest(scene) : 0;
  camtex_scene_free(scene);
  return digest;
}

static void check_same(const char *form, const char *clean) {
  unsigned expected = digest_of(load_scene(clean));
  if (expected && digest_of(load_scene(form)) == expected) check_pass();
  else check_fail(__FILE__, __LINE__, "%s is not read as %s. %s", form, clean, last_error.message);
}

static void check_bytes(Text *file, const char *clean) {
  unsigned expected = digest_of(load_scene(clean));
  CHECK(expected && digest_of(load_bytes(file->data, file->length)) == expected);
  camtex_text_free(file);
}

// The full scene with each of its characters `from` written as `to`.
static Text replaced(const char *start, const char *from, const char *to) {
  Text text = {0};
  camtex_text_add(&text, "%s", start);
  for (const char *c = requote(full_scene); *c;) {
    bool match = !strncmp(c, from, strlen(from));
    camtex_text_append(&text, match ? to : c, match ? strlen(to) : 1);
    c += match ? strlen(from) : 1;
  }
  return text;
}

static void takes_any_line_end_and_a_byte_order_mark(void) {
  Text files[] = {replaced("", "\n", "\r\n"), replaced("", "\n", "\r"), replaced("\xEF\xBB\xBF", "\n", "\t\n"),
                  replaced("\n\n ", "é", "\\u00e9")};
  for (int i = 0; i < COUNT_OF(files); i++) check_bytes(&files[i], full_scene);
}

static void takes_utf16_either_way_round(void) {
  for (int form = 0; form < 4; form++) {
    bool big = form & 1, marked = form & 2;
    Text latin = replaced("", "é", "\xE9"), file = {0};
    if (marked) camtex_text_append(&file, big ? "\xFE\xFF" : "\xFF\xFE", 2);
    for (size_t i = 0; i < latin.length; i++) {
      char unit[2] = {0};
      unit[big] = latin.data[i];
      camtex_text_append(&file, unit, 2);
    }
    camtex_text_free(&latin);
    check_bytes(&file, full_scene);
  }
  static const uint16_t wide[] = u"\uFEFF{\"objects\": [{\"name\": \"箱 😀\"}]}";
  Text file = {0};
  camtex_text_append(&file, (const char *)wide, sizeof wide - 2);
  check_bytes(&file, "{'objects': [{'name': '箱 😀'}]}");
  check_same("{'objects': [{'name': '\\ud83d\\ude00'}]}", "{'objects': [{'name': '😀'}]}");
}

static void takes_a_windows_code_page_and_says_so(void) {
  Text file = replaced("", "é", "\xE9");
  check_bytes(&file, full_scene);
  Scene *scene = load_scene("{'objects': [{'name': '\x80 \x93q\x94 \xFC'}]}");
  REQUIRE(scene && scene->notice_count == 1);
  CHECK_TEXT(scene->objects[0].name, "€ “q” ü");
  CHECK_CONTAINS(scene->notices[0], "Windows-1252");
  camtex_scene_free(scene);
}

static void does_not_guess_at_mixed_encodings(void) {
  CHECK(!load_scene("{'objects': [{'name': 'caf\xE9'}, {'name': 'café'}]}"));
  CHECK_CONTAINS(last_error.message, "Save it as UTF-8");
  check_same("{'width': 5} // caf\xE9 café", "{'width': 5}");
  CHECK(!load_bytes("{\0\0\0}\0\0\0", 8));
  CHECK_CONTAINS(last_error.message, "UTF-32");
  CHECK(!load_bytes("\xFF\xFE{\0}", 5));
  CHECK_CONTAINS(last_error.message, "cut short");
}

static void takes_comments_and_trailing_commas(void) {
  Text files[] = {replaced("/* [ \" */", "\n", " // a \"note\", }\n"), replaced("// first\r", "]}", ", /**/],\n}")};
  for (int i = 0; i < COUNT_OF(files); i++) check_bytes(&files[i], full_scene);
  Scene *scene = load_scene("{'objects': [{'name': 'a//b /*c*/ ,] \\\\'}]}");
  REQUIRE(scene);
  CHECK_TEXT(scene->objects[0].name, "a//b /*c*/ ,] \\");
  camtex_scene_free(scene);
}

#define CAMERA(keys) "{'cameras': [{" keys "}]}"
#define OBJECT(keys) "{'objects': [{" keys "}]}"
#define MATERIAL(keys) OBJECT("'material': {" keys "}")
#define SHADER(keys) "{'shaders': {'s': {" keys "}}}"

static void takes_every_spelling(void) {
  static const char *const pairs[][2] = {
      // Letter case.
      {"{'WIDTH': 5, 'Cameras': [{'FieldOfview': 30}]}", "{'width': 5, 'cameras': [{'fieldOfView': 30}]}"},
      {CAMERA("'gateFit': 'OVERSCAN', 'renderingPath': 'deferred'"),
       CAMERA("'gateFit': 'Overscan', 'renderingPath': 'Deferred'")},
      {CAMERA("'NAME': 'Eye', 'effects': ['FOG']"), CAMERA("'name': 'Eye', 'effects': [{'name': 'fog'}]")},
      {OBJECT("'mesh': 'sphere', 'motionVectors': 'forcenomotion'"),
       OBJECT("'mesh': 'Sphere', 'motionVectors': 'ForceNoMotion'")},
      {MATERIAL("'shader': 'unlit/color'"), MATERIAL("'shader': 'Unlit/Color'")},
      {SHADER("'renderType': 'OPAQUE', 'queue': 'geometry + 1', 'cull': 'off', 'blend': 'ALPHA'"),
       SHADER("'renderType': 'Opaque', 'queue': 2001, 'cull': 'Off', 'blend': 'Alpha'")},
      {CAMERA("'replacement': {'tag': 'rendertype', 'shaders': {'opaque': 'standard'}}"),
       CAMERA("'replacement': {'shaders': {'Opaque': 'Standard'}}")},
      // A single camera.
      {"{'camera': {'position': [1, 2, 3]}}", CAMERA("'position': [1, 2, 3]")},
      {"{'cameras': []}", "{}"},
      // Vectors and colours.
      {OBJECT("'position': {'z': 3, 'X': 1, 'y': 2}"), OBJECT("'position': [1, 2, 3]")},
      {OBJECT("'position': {'y': 2}, 'scale': {'x': 3}"), OBJECT("'position': [0, 2, 0], 'scale': [3, 1, 1]")},
      {OBJECT("'rotation': {'x': 0, 'y': 1, 'z': 0, 'w': 0}"), OBJECT("'rotation': [0, 1, 0, 0]")},
      {OBJECT("'rotation': {'y': 90}, 'scale': 2"), OBJECT("'rotation': [0, 90, 0], 'scale': [2, 2, 2]")},
      {MATERIAL("'color': {'r': 1, 'g': 0.5, 'b': 0, 'a': 0.25}"), MATERIAL("'color': [1, 0.5, 0, 0.25]")},
      {MATERIAL("'color': '#FF3300'"), MATERIAL("'color': [1, 0.2, 0, 1]")},
      {MATERIAL("'color': '#f306'"), MATERIAL("'color': [1, 0.2, 0, 0.4]")},
      {MATERIAL("'tiling': {'x': 2, 'y': 3}"), MATERIAL("'tiling': [2, 3]")},
      {"{'meshes': {'m': {'positions': [{'x': 1}, [0, 1, 0], {'z': 1}]}}, 'objects': [{'mesh': 'm'}]}",
       "{'meshes': {'m': {'positions': [1, 0, 0, 0, 1, 0, 0, 0, 1]}}, 'objects': [{'mesh': 'm'}]}"},
      // Flags and masks.
      {CAMERA("'depthTextureMode': 'Depth, DepthNormals'"), CAMERA("'depthTextureMode': 3")},
      {CAMERA("'depthTextureMode': 'depth|MotionVectors'"), CAMERA("'depthTextureMode': 5")},
      {CAMERA("'depthTextureMode': ['DepthNormals']"), CAMERA("'depthTextureMode': 2")},
      {CAMERA("'depthTextureMode': 'None'"), CAMERA("'depthTextureMode': []")},
      {CAMERA("'cullingMask': -1"), CAMERA("")},
      {CAMERA("'cullingMask': 2147483653"), CAMERA("'cullingMask': [0, 2, 31]")},
      // As ShaderLab has them.
      {SHADER("'tags': {'RenderType': 'Grass', 'Queue': 'Transparent-1'}, 'zWrite': 'Off', 'blend': 'SrcAlpha One'"),
       SHADER("'renderType': 'Grass', 'queue': 2999, 'zWrite': false, 'blend': 'Additive'")},
      // Numbers in quotes.
      {"{'version': '1', 'width': '64', 'depthBits': '24', 'reversedZ': 'true'}",
       "{'width': 6.4e1, 'depthBits': 24, 'reversedZ': true}"},
      {OBJECT("'position': ['1.5', ' -2 ', '+3e0'], 'scale': '.5', 'layer': '3'"),
       OBJECT("'position': [1.5, -2, 3], 'scale': 0.5, 'layer': 3")},
      {CAMERA("'depthTextureMode': '6', 'cullingMask': '5', 'antiAliasing': '4'"),
       CAMERA("'depthTextureMode': 6, 'cullingMask': 5, 'antiAliasing': true")},
      // Keys that are ignored.
      {"{'$schema': 'a', '_note': [1], 'x-tool': {}, 'objects': [{'_id': 1, 'position': {'x': 1, '$type': 2}}]}",
       OBJECT("'position': [1, 0, 0]")},
  };
  for (int i = 0; i < COUNT_OF(pairs); i++) check_same(pairs[i][0], pairs[i][1]);
  CHECK(digest_of(load_scene(OBJECT("'layer': 1"))) != digest_of(load_scene(OBJECT(""))));
}

static void keeps_every_name_of_a_map(void) {
  Scene *scene = load_scene("{'shaders': {'$s': {}}, 'materials': {'_m': {'shader': '$s'}, '_M': {}},"
                            "'meshes': {'x-1': {}, 'Cube': {}},"
                            "'objects': [{'mesh': 'x-1', 'material': '_M'}, {'mesh': 'Cube'}]}");
  REQUIRE(scene);
  CHECK_TEXT(scene->materials[scene->objects[0].material].name, "_M");
  CHECK(scene->objects[0].mesh == 0 && scene->objects[1].mesh == 1 && scene->mesh_count == 2);
  camtex_scene_free(scene);
}

int main(void) {
  RUN(takes_any_line_end_and_a_byte_order_mark);
  RUN(takes_utf16_either_way_round);
  RUN(takes_a_windows_code_page_and_says_so);
  RUN(does_not_guess_at_mixed_encodings);
  RUN(takes_comments_and_trailing_commas);
  RUN(takes_every_spelling);
  RUN(keeps_every_name_of_a_map);
  return check_finish();
}
