// Each limit of docs/limits.md that the scene reader keeps: a scene at it loads, and one past it is refused.
#include "base/text.h"
#include "support/scenes.h"

#include <string.h>

// Loads `before`, `count` items with `between` between them, and `after`. %d in an item is its number.
static bool loads(const char *before, const char *item, const char *between, int count, const char *after) {
  Text json = {0};
  camtex_text_add(&json, "%s", before);
  for (int i = 0; i < count; i++) {
    if (i) camtex_text_append(&json, between, strlen(between));
    camtex_text_add(&json, item, i);
  }
  camtex_text_add(&json, "%s", after);
  Scene *scene = load_scene(json.data);
  camtex_scene_free(scene);
  camtex_text_free(&json);
  return scene != NULL;
}

static void check_refused(bool loaded, const char *limit) {
  CHECK(!loaded);
  CHECK_INT(last_error.code, CAMTEX_LIMIT);
  CHECK_CONTAINS(last_error.message, limit);
}

static void counts_everything_that_can_grow(void) {
  static const struct {
    const char *before, *item, *after;
    int limit;
    const char *what;
  } rows[] = {
      {"{'objects': [", "{}", "]}", 250000, "objects"},
      {"{'objects': [{'children': [", "{}", "]}]}", 249999, "250000 objects"},
      {"{'cameras': [", "{}", "]}", 16, "16 cameras"},
      {"{'camera': {'effects': [{'name': 'fog', 'steps': [", "{}", "]}]}}", 32, "32 steps"},
      {"{'camera': {'effects': [{'name': 'fog', 'targets': {", "'t%d':{}", "}}]}}", 16, "16 targets"},
      {"{'camera': {'effects': [{'name': 'fog', 'keywords': [", "'K%d'", "]}]}}", 16, "16 keywords"},
      {"{'materials': {'m': {'textures': {", "'t%d':'a.png'", "}}}}", 16, "16 textures"},
      {"{'shaders': {", "'%d':{}", "}}", 256, "256 shaders"},
      {"{'materials': {", "'%d':{}", "}}", 250000, "250000 materials"},
      {"{'meshes': {", "'%d':{}", "}}", 100000, "100000 meshes"},
      {"{'camera': {'animation': {'position': [", "{}", "]}}}", 1000000, "1000000 keyframes"},
      {"{'camera': {'effects': [", "'fog'", "]}}", 16, "16 effects"},
      {"{'camera': {'replacement': {'shaders': {", "'%d':'Standard'", "}}}}", 64, "64 shaders in a replacement"},
      {"{'shaders': {'s': {'tags': {", "'%d':''", "}}}}", 64, "64 tags"},
      {"{'materials': {'m': {'params': {", "'p%d':1", "}}}}", 64, "64 params"},
      {"{'materials': {'m': {'params': {'p': [", "1", "]}}}}", 4096, "4096 numbers"},
      {"{'objects': [", "{'material': {'mainTexture': '%d.png'}}", "]}", 4096, "4096 files"},
  };
  for (int i = 0; i < COUNT_OF(rows); i++) {
    loads(rows[i].before, rows[i].item, ",", rows[i].limit, rows[i].after);
    CHECK_TEXT(last_error.message, "");
    check_refused(loads(rows[i].before, rows[i].item, ",", rows[i].limit + 1, rows[i].after), rows[i].what);
    CHECK(*last_error.path && last_error.line == 1);
  }
}

static void counts_the_parts_of_models_as_objects(void) {
  CHECK(loads("{'objects': [{'model': 'a.gltf'},", "{}", ",", 249990, "]}"));
  check_refused(loads("{'objects': [{'model': 'a.gltf'},", "{}", ",", 249999, "]}"), "250000 objects");
  CHECK_TEXT(last_error.path, "/objects/0/model");
}

static void limits_the_text(void) {
  enum { MOST = 32 << 20 };
  char *text = NEW(char, MOST + 1);
  memset(text, ' ', MOST + 1);
  text[0] = '{';
  text[MOST - 1] = '}';
  Scene *scene = load_bytes(text, MOST);
  CHECK(scene);
  camtex_scene_free(scene);
  check_refused(load_bytes(text, MOST + 1), "32 MiB");
  camtex_mem_free(text);
  check_refused(loads("[", "0,0,0,0,0,0,0,0", ",", 1000000, "]"), "8000000 keys and values");
  CHECK(loads("{'duration': 1.", "0", "", 61, "}"));
  check_refused(loads("{'duration': 1.", "0", "", 62, "}"), "63 characters");
}

static void limits_nesting(void) {
  char closing[129] = {0};
  memset(closing, ']', 127);
  closing[127] = '}';
  CHECK(loads("{'_': ", "[", "", 127, closing));
  check_refused(loads("{'_': ", "[", "", 128, closing), "128 levels");
  check_refused(loads("", "{'children': [", "", 100000, ""), "128 levels");
}

static void limits_glsl(void) {
  const char *start = "{'camera': {'effects': [{'source': 'vec4 effect(vec2 uv) { return vec4(1.0); }";
  int room = 262144 - (int)strlen(strstr(start, "vec4"));
  CHECK(loads(start, " ", "", room, "'}]}}"));
  check_refused(loads(start, " ", "", room + 1, "'}]}}"), "262144 bytes of GLSL");
}

// Each camera renders the next one twice, so the steps double along the chain.
static bool loads_chain(int count) {
  Text json = {0};
  camtex_text_add(&json, "{'cameras': [{'name': '%d'}", count - 1);
  for (int i = 0; i < count - 1; i++)
    camtex_text_add(
        &json, ",{'name': '%d', 'effects': [{'name':'fog','renderCamera':'%d'},{'name':'fog','renderCamera':'%d'}]}", i,
        i + 1, i + 1);
  bool loaded = loads(json.data, "", "", 0, "]}");
  camtex_text_free(&json);
  return loaded;
}

static void limits_chains_of_cameras(void) {
  CHECK(loads_chain(6));
  check_refused(loads_chain(7), "64 renderCamera steps");
}

static void limits_sizes_in_pixels(void) {
  CHECK(loads("{'width': 8192, 'height': 8192}", "", "", 0, ""));
  check_refused(load_scene("{'height': 8193}"), "8192");

  const char *json = requote("{'materials': {'a': {'mainTexture': 'a'}, 'b': {'mainTexture': 'b'},"
                             "'c': {'mainTexture': 'c'}, 'd': {'mainTexture': 'd'}, 'e': {'mainTexture': 'e'}}}");
  CamtexLoad *load = camtex_load_begin(json, strlen(json), &last_error);
  REQUIRE(load);
  check_refused(camtex_load_image(load, 0, 1, 8193, NULL, &last_error), "8192 pixels");
  for (int id = 0; id < 4; id++) CHECK(camtex_load_image(load, id, 8192, 8192, NULL, &last_error));
  check_refused(camtex_load_image(load, 4, 1, 1, NULL, &last_error), "all images together");
  CHECK_TEXT(last_error.path, "/materials/e/mainTexture");
  camtex_load_free(load);
}

int main(void) {
  RUN(counts_everything_that_can_grow);
  RUN(counts_the_parts_of_models_as_objects);
  RUN(limits_the_text);
  RUN(limits_nesting);
  RUN(limits_glsl);
  RUN(limits_chains_of_cameras);
  RUN(limits_sizes_in_pixels);
  return check_finish();
}
