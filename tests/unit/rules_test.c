// Who appears in which texture, which cameras draw, and which textures they are asked for.
#include "base/text.h"
#include "plan/rules.h"
#include "support/frames.h"

#include <string.h>

// `expected` has a word each for forward Depth, forward DepthNormals and the deferred path: "-" if it is left
// out, else what is culled (b, f or n for none), then the cutout (c, or z at 0.001) and the normal (t turned, v to
// the viewer). Depth's normal is the one that viewNormals reads.
static void check_look(const char *shader, const char *material, const char *expected) {
  char json[512], got[32];
  camtex_text_add(&TEXT_IN(json),
                  "{'shaders': {'s': {%s}, 'middle': {'fallback': 'Standard/Cutout'}}, 'materials': {'m': {%s}}}",
                  shader, material);
  Scene *scene = load_scene(json);
  REQUIRE(scene);
  MaterialRules look = camtex_rules_for_material(scene, &scene->materials[1]);
  Text text = TEXT_IN(got);
  for (int role = ROLE_DEPTH; role <= ROLE_DEFERRED; role++) {
    Surface surface = look.surfaces[role];
    static const char *const cutouts[] = {"", "c", "z"}, *const normals[] = {"", "t", "v"};
    camtex_text_add(&text, role == ROLE_DEPTH ? "" : " ");
    camtex_text_add(&text, surface.drawn ? "%c%s%s" : "-", "bfn"[surface.cull], cutouts[surface.cutout],
                    normals[surface.normal]);
  }
  if (!strcmp(got, expected)) check_pass();
  else check_fail(__FILE__, __LINE__, "{%s} {%s} gives '%s', not '%s'", shader, material, got, expected);
  camtex_scene_free(scene);
}

static void check_shader(const char *keys, const char *expected) { check_look(keys, "'shader': 's'", expected); }

static void places_the_stock_shaders(void) {
  check_look("", "", "bt b b");
  check_look("", "'shader': 'Standard/Cutout'", "bct bc bc");
  check_look("", "'shader': 'Standard/Transparent'", "- - -");
  check_look("", "'shader': 'Unlit/Color'", "- b -");
  check_look("", "'shader': 'Unlit/Texture'", "- b -");
  check_look("", "'shader': 'Unlit/Transparent Cutout'", "- bc -");
  check_look("", "'shader': 'Unlit/Transparent'", "- - -");
}

static void is_opaque_up_to_queue_2500(void) {
  check_look("", "'renderQueue': 2500", "bt b b");
  check_look("", "'renderQueue': 2501", "- - -");
  check_look("", "'shader': 'Standard/Transparent', 'renderQueue': 2000", "bt - b");
  check_shader("'renderType': 'Transparent', 'shadowCaster': true", "bt - b");
}

static void takes_depth_from_whoever_supplies_the_caster(void) {
  check_shader("", "- - b");
  check_shader("'lit': false", "- - -");
  check_shader("'addShadow': true, 'cull': 'Front', 'zWrite': false", "ft - ft");
  check_shader("'fallback': 'Unlit/Color'", "- - b");
  check_shader("'fallback': 'middle', 'cull': 'Off', 'lit': false", "bct - bc");
  check_shader("'renderType': 'TransparentCutout', 'fallback': 'Standard'", "bt bc bc");
  check_shader("'renderType': 'TransparentCutout', 'fallback': 'Standard', 'addShadow': true", "bct bc bc");
}

static void takes_normals_from_the_render_type(void) {
  static const char *const rows[][2] = {
      {"Opaque", "- b -"},    {"TreeBark", "- b -"},           {"TreeOpaque", "- b -"},
      {"TreeLeaf", "- bc -"}, {"TransparentCutout", "- bc -"}, {"TreeTransparentCutout", "- nct -"},
      {"Grass", "- nc -"},    {"GrassBillboard", "- nc -"},    {"TreeBillboard", "- nzv -"},
      {"Water", "- - -"},
  };
  for (int i = 0; i < COUNT_OF(rows); i++) {
    char keys[128];
    camtex_text_add(&TEXT_IN(keys), "'renderType': '%s', 'cull': 'Front', 'lit': false", rows[i][0]);
    check_shader(keys, rows[i][1]);
  }
}

static void replaces_shaders_by_tag(void) {
  Scene *scene = load_scene("{'shaders': {'wet': {'tags': {'Kind': 'Wet'}}}, 'materials': {'m': {'shader': 'wet'}},"
                            "'cameras': [{}, {'replacement': {'shader': 'Unlit/Color'}},"
                            "{'replacement': {'tag': 'RenderType', 'shaders': {'Opaque': 'Unlit/Texture'}}},"
                            "{'replacement': {'tag': 'Kind', 'shaders': {'Dry': 'wet', 'Wet': 'Unlit/Color'}}}]}");
  REQUIRE(scene);
  static const int expected[][2] = {{SHADER_STANDARD, STOCK_SHADER_COUNT},
                                    {SHADER_UNLIT_COLOR, SHADER_UNLIT_COLOR},
                                    {SHADER_UNLIT_TEXTURE, NONE},
                                    {NONE, SHADER_UNLIT_COLOR}};
  for (int i = 0; i < COUNT_OF(expected); i++)
    for (int k = 0; k < 2; k++)
      CHECK_INT(camtex_rules_color_shader(scene, &scene->cameras[i], &scene->materials[k]), expected[i][k]);
  camtex_scene_free(scene);
}

static void defers_only_a_perspective_camera_on_a_device_that_can(void) {
  Camera camera = {.deferred = true};
  CHECK(camtex_rules_uses_deferred_path(&camera, true) && !camtex_rules_uses_deferred_path(&camera, false));
  camera.lens.orthographic = true;
  CHECK(!camtex_rules_uses_deferred_path(&camera, true));
}

static void draws_cameras_in_order(void) {
  Frame *frame = open_frame("{'cameras': [{'depth': 2, 'effects': [{'name': 'fog', 'renderCamera': 'aid'}]},"
                            "{'depth': -1}, {'depth': 9, 'enabled': false}, {'depth': 2, 'name': 'last'},"
                            "{'name': 'aid', 'enabled': false, 'depthTextureMode': []}]}");
  plan_next(frame, 0);
  const int *order = frame->schedule;
  CHECK(frame->schedule_count == 4 && order[0] == 1 && order[1] == 4 && order[2] == 0 && order[3] == 3);
  CHECK(frame->main_camera == 3 && !frame->plans[2].rendered && frame->plans[4].texture_flags == FLAG_DEPTH);
  update_frame(frame, "last", "{'enabled': false}");
  update_frame(frame, "Main", "{'effects': {'fog': {'enabled': false}}}");
  plan_next(frame, 0);
  CHECK(frame->schedule_count == 2 && frame->main_camera == 0);
  close_frame(frame);
}

static void renders_textures_while_they_are_asked_for(void) {
  Frame *frame = open_frame("{'camera': {'depthTextureMode': [], 'effects': ['motionBlur']},"
                            "'shaders': {'s': {'fragment': 'vec4 frag(Fragment i) { return vec4(1.0); }'}},"
                            "'materials': {'sea': {'shader': 's'}},"
                            "'objects': [{'name': 'a', 'mesh': 'Quad', 'material': 'sea'}]}");
  frame->glsl_uses.effects[0][0] = FLAG_MOTION_VECTORS;
  frame->glsl_uses.shaders[STOCK_SHADER_COUNT] = FLAG_DEPTH_NORMALS;
  const Plan *plan = plan_next(frame, 0);
  CHECK_INT(plan->texture_flags, FLAG_ALL);
  CHECK_CONTAINS(plan->requested_by[1].data, "sea");
  CHECK_CONTAINS(plan->requested_by[2].data, "motionBlur");
  update_frame(frame, "Main", "{'effects': {'0': {'enabled': false}}}");
  CHECK_INT(plan_next(frame, 0)->texture_flags, FLAG_DEPTH_NORMALS);
  update_frame(frame, "a", "{'active': false}");
  CHECK_INT(plan_next(frame, 0)->texture_flags, 0);
  close_frame(frame);
}

int main(void) {
  RUN(places_the_stock_shaders);
  RUN(is_opaque_up_to_queue_2500);
  RUN(takes_depth_from_whoever_supplies_the_caster);
  RUN(takes_normals_from_the_render_type);
  RUN(replaces_shaders_by_tag);
  RUN(defers_only_a_perspective_camera_on_a_device_that_can);
  RUN(draws_cameras_in_order);
  RUN(renders_textures_while_they_are_asked_for);
  return check_finish();
}
