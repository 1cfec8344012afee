// A frame's list of passes, as data.
#include "plan/readable.h"
#include "support/passes.h"

#include <stdio.h>

#define ALL_TEXTURES "'depthTextureMode': ['Depth', 'DepthNormals', 'MotionVectors']"
#define CUBE "{'mesh': 'Cube', 'position': [0, 0, 5]}"

static void draws_all_three_textures_in_one_pass_where_it_can(void) {
  const char *scene = "{'camera': {" ALL_TEXTURES "}, 'objects': [" CUBE "]}";
  CHECK_PASSES(webgl2, false, scene, "Depth + DepthNormals + MotionVectors: normals* motion* depth*");
  CHECK_PASSES(bare_webgl1, false, scene, "Depth + DepthNormals: normals* depth* | MotionVectors: motion* scratch*");
}

static void draws_only_the_textures_that_are_wanted(void) {
  const char *depth = "{'camera': {'depthTextureMode': ['Depth']}, 'objects': [" CUBE "]}";
  CHECK_PASSES(webgl2, false, depth, "Depth: depth*");
  CHECK_PASSES(bare_webgl1, false, depth, "Depth: readback* depth*");
  CHECK_PASSES(webgl2, false, "{'camera': {'depthTextureMode': ['DepthNormals']}}", "DepthNormals: normals* scratch*");
  CHECK_PASSES(webgl2, false, "{'camera': {'depthTextureMode': []}}", "");
  CHECK_PASSES(webgl2, true, "{'camera': {'depthTextureMode': []}}", "Colour: color* colorDepth*");
}

// Unlit/Color has the RenderType Opaque and no ShadowCaster pass, so it is in DepthNormals and not in Depth.
#define MOVING_UNLIT                                                                                                   \
  "{'mesh': 'Cube', 'position': [0, 0, 5], 'velocity': [1, 0, 0], 'material': {'shader': 'Unlit/Color'}}"

static void parts_textures_whose_surfaces_differ(void) {
  Frame *frame = plan_on(webgl2, false, "{'camera': {" ALL_TEXTURES "}, 'objects': [" MOVING_UNLIT "]}");
  const Pass *passes = frame->passes.passes;
  if (CHECK_TEXT(describe_passes(&frame->passes),
                 "Depth + MotionVectors: motion* depth* | DepthNormals: normals* scratch* | "
                 "Object motion: motion scratch* | : motion scratch")) {
    CHECK(passes[0].role == ROLE_DEPTH && !passes[0].own_motion && passes[1].role == ROLE_DEPTH_NORMALS);
    CHECK(passes[2].depth_only && passes[2].batches == BATCHES_WITHOUT_OWN_MOTION);
    CHECK(!passes[3].depth_only && passes[3].own_motion);

    const Batch *batch = batch_of(&frame->plans[0], 1);
    const bool drawn[] = {false, true, false, true};
    for (int i = 0; i < 4; i++)
      CHECK(camtex_pass_draws_batch(&passes[i], batch, &frame->layout.groups[batch->group]) == drawn[i]);
  }
  close_frame(frame);
}

static void draws_the_sky_last_unless_a_surface_could_pass_for_it(void) {
  const char *format = "{'camera': {'depthTextureMode': ['MotionVectors'], 'position': [0, 0, 0], "
                       "'velocity': [0.1, 0, 0], 'nearClipPlane': %g, 'farClipPlane': 1e6}, "
                       "'objects': [{'mesh': 'Cube', 'position': [0, 0, 1e5], 'scale': 1e4}]}";
  char scene[400];
  snprintf(scene, sizeof scene, format, 1.0); // the cube's depth is about 1 - 1e-5
  CHECK_PASSES(webgl2, false, scene, "Depth + MotionVectors: motion depth* | Sky motion: motion depth");
  CHECK_PASSES(bare_webgl1, false, scene, "Depth + MotionVectors: motion* depth* | Sky motion: motion depth");
  snprintf(scene, sizeof scene, format, 0.001); // 1 - 1e-8, which rounds to 1
  CHECK_PASSES(bare_webgl1, false, scene, "Sky motion: motion | Depth + MotionVectors: motion depth*");
}

static void lights_a_g_buffer_and_then_adds_what_it_cannot_light(void) {
  const char *scene = "{'camera': {'renderingPath': 'Deferred', 'depthTextureMode': ['Depth', 'DepthNormals']}, "
                      "'shaders': {'flat': {'lit': false, 'fallback': 'Standard'}}, "
                      "'objects': [" CUBE ", {'mesh': 'Cube', 'position': [2, 0, 5], 'material': {'shader': 'flat'}}]}";
  CHECK_PASSES(webgl2, true, scene,
               "G-buffer + Depth + DepthNormals: albedo* shadingNormal* normals* depth* | Lighting: color | "
               ": color colorDepth | Forward-only objects: Depth + DepthNormals: normals depth | "
               "Forward colour: color colorDepth");
  CHECK_PASSES(webgl2, false, scene, "Depth + DepthNormals: normals* depth*");
}

static void resolves_and_then_runs_the_effects(void) {
  const char *scene = "{'camera': {'depthTextureMode': ['Depth'], 'antiAliasing': 8, "
                      "'effects': ['fog', {'name': 'ssao', 'enabled': false}, 'edges']}}";
  Frame *frame = plan_on(webgl2, true, scene);
  const PassList *list = &frame->passes;
  if (CHECK_TEXT(describe_passes(list), "Depth: depth* | Colour: antialiased* colorDepth* | Anti-aliasing: color | "
                                        "Effect fog: result0 | Effect edges: result2")) {
    CHECK(list->samples[0] == 4 && list->passes[2].kind == PASS_BLIT_COLOR);
    CHECK(list->passes[4].step.effect == 2 && list->passes[4].inputs[SAMPLER_MAIN] == target_of_result(0));
    CHECK(list->passes[4].inputs[SAMPLER_DEPTH] == TARGET_DEPTH);
    CHECK(list->passes[4].inputs[SAMPLER_DEPTH_NORMALS] == TARGET_NONE);
    CHECK(camtex_pass_list_canvas_pass(list, 0).inputs[SAMPLER_MAIN] == target_of_result(2));
  }
  close_frame(frame);

  frame = plan_on(bare_webgl1, true, scene);
  CHECK(frame->passes.passes[2].kind == PASS_FULL_SCREEN);
  CHECK(frame->passes.passes[2].inputs[SAMPLER_MAIN] == TARGET_ANTIALIASED_COLOR);
  close_frame(frame);
}

static void gives_an_effect_the_depth_of_the_camera_that_it_renders(void) {
  Frame *frame = plan_on(webgl2, true,
                         "{'cameras': [{'name': 'main', 'depthTextureMode': ['Depth'], "
                         "'effects': ['edges', {'name': 'fog', 'renderCamera': 'helper'}]}, "
                         "{'name': 'helper', 'enabled': false, 'depthTextureMode': []}]}");
  const Pass *passes = frame->passes.passes;
  if (CHECK_TEXT(describe_passes(&frame->passes), "Depth: depth* | Colour: color* colorDepth* | "
                                                  "Depth: depth* | Colour: color* colorDepth* | "
                                                  "Effect edges: result0 | Effect fog: result1")) {
    CHECK(passes[0].camera == 1 && passes[2].camera == 0);
    CHECK(passes[4].last_depth_camera == 0 && passes[5].last_depth_camera == 1);
  }
  close_frame(frame);
}

static void reads_each_texture_from_a_target_of_bytes(void) {
  Frame *frame = plan_on(webgl2, true, "{'camera': {" ALL_TEXTURES ", 'effects': ['fog']}}");
  const Target expected[] = {
      [CAMTEX_DEPTH] = TARGET_READBACK,          [CAMTEX_DEPTH_NORMALS] = TARGET_DEPTH_NORMALS,
      [CAMTEX_MOTION_VECTORS] = TARGET_READBACK, [CAMTEX_COLOR] = target_of_result(0),
      [CAMTEX_EYE_DEPTH] = TARGET_READBACK,      [CAMTEX_NORMALS] = TARGET_DEPTH_NORMALS,
      [CAMTEX_OBJECT_ID] = TARGET_READBACK,
  };
  Pass pass;
  for (int texture = 0; texture < COUNT_OF(expected); texture++) {
    CHECK_INT(camtex_readable_source(camtex_readable_get(texture), &frame->passes, 0, &frame->plans[0], &pass),
              expected[texture]);
  }
  CHECK(pass.kind == PASS_SURFACES && pass.role == ROLE_DEPTH && pass.targets.depth == TARGET_SCRATCH_DEPTH);
  close_frame(frame);
}

static void decodes_what_the_shaders_pack(void) {
  float values[3];
  Decoding decoding = {.view = {.width = 1, .height = 1, .lens = {.near = 1, .far = 5}}};
  decoding.view.depth = camtex_depth_mapping_of_lens(&decoding.view.lens);
  const uint8_t five_eighths[4] = {0, 0, 0, 160};
  camtex_readable_decode(camtex_readable_get(CAMTEX_DEPTH), &decoding, five_eighths, 1, values);
  CHECK_NEAR(values[0], 0.625, 0);
  camtex_readable_decode(camtex_readable_get(CAMTEX_EYE_DEPTH), &decoding, five_eighths, 1, values);
  CHECK_NEAR(values[0], 2, 0); // (1 / 1 - 1 / 2) / (1 / 1 - 1 / 5) is 5 / 8

  const uint8_t halves[4] = {0x00, 0xBE, 0x01, 0x00}; // -1.5, and the least subnormal
  camtex_readable_decode(camtex_readable_get(CAMTEX_MOTION_VECTORS), &decoding, halves, 1, values);
  CHECK(values[0] == -1.5F && values[1] == 0x1p-24F);
}

int main(void) {
  RUN(draws_all_three_textures_in_one_pass_where_it_can);
  RUN(draws_only_the_textures_that_are_wanted);
  RUN(parts_textures_whose_surfaces_differ);
  RUN(draws_the_sky_last_unless_a_surface_could_pass_for_it);
  RUN(lights_a_g_buffer_and_then_adds_what_it_cannot_light);
  RUN(resolves_and_then_runs_the_effects);
  RUN(gives_an_effect_the_depth_of_the_camera_that_it_renders);
  RUN(reads_each_texture_from_a_target_of_bytes);
  RUN(decodes_what_the_shaders_pack);
  return check_finish();
}
