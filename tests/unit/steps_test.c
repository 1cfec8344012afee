// The passes and images that effects' steps become. Only a driver knows what GLSL samples, so the tests say it.
#include "support/passes.h"

#define SOURCE                                                                                                         \
  "'source': 'vec4 effect(vec2 uv) { return vec4(0.0); } void two(vec2 uv, out vec4 a, out vec4 b) { a = b = "         \
  "vec4(0.0); }'"
#define CAMERA(keys) "{'camera': {'depthTextureMode': [], " keys "}}"
#define EFFECT(keys) CAMERA("'effects': [{'name': 'e', " SOURCE ", " keys "}]")
#define COLOUR "Colour: color* colorDepth* | "

static CamtexFrame between(double previous_time, double time) {
  return (CamtexFrame){.time = time, .previous_time = previous_time, .has_previous_time = true};
}

static void clears_only_the_zeros_that_can_be_seen(void) {
  Frame *frame = open_frame(EFFECT("'targets': {'drawn': {}, 'read': {}, 'idle': {}}, 'steps': [{'to': 'drawn'}, {}]"));
  frame->glsl_uses.step_reads[0][0].steps[1] = 1 << 0 | 1 << 1;
  replan(frame, webgl2, between(0, 1));
  CHECK_TEXT(describe_passes(&frame->passes),
             COLOUR "Effect e: effect: t0 | : t1* | Effect e: effect: result0 | : t2*");
  close_frame(frame);

  CHECK_PASSES(webgl2, true,
               CAMERA("'effects': [{'source': 'vec4 effect(vec2 uv) { discard; return _Time; }', 'targets': {'a': {}}, "
                      "'steps': [{'to': 'a'}, {'to': 'a'}, {}]}]"),
               COLOUR ": t0* | Effect effect: effect: t0 | Effect effect: effect: t0 | : result0* | "
                      "Effect effect: effect: result0");
}

static void copies_what_a_step_both_reads_and_writes(void) {
  Frame *frame = open_frame(EFFECT("'targets': {'a': {}, 'b': {}}, 'steps': [{'to': 'b'}, {'from': 'b', 'to': 'b'}]"));
  frame->glsl_uses.step_reads[0][0].steps[1] = 1 << 1;
  replan(frame, webgl2, between(0, 1));
  const Pass *passes = frame->passes.passes;
  if (CHECK_TEXT(describe_passes(&frame->passes),
                 COLOUR "Effect e: effect: t1 | : c1 | Effect e: effect: t1 | : t0* | : result0")) {
    CHECK(passes[2].inputs[SAMPLER_MAIN] == target_of_declared(0, 1) && passes[2].point_sampled);
    CHECK(passes[3].inputs[SAMPLER_MAIN] == target_of_copy(0, 1));
    CHECK(passes[5].inputs[SAMPLER_MAIN] == TARGET_COLOR); // no step drew the result
  }
  CHECK_INT(camtex_effect_plan_shape(&frame->plans[0].effects, target_of_copy(0, 0))->width, 0);
  CHECK_INT(camtex_effect_plan_shape(&frame->plans[0].effects, target_of_copy(0, 1))->width, 64);
  close_frame(frame);
}

static void draws_several_outputs_at_once_or_in_turn(void) {
  const char *scene = EFFECT("'targets': {'a': {}}, 'steps': [{'pass': 'two', 'to': ['$destination', 'a']}]");
  CHECK_PASSES(webgl2, true, scene, COLOUR "Effect e: two: result0 t0");
  CHECK_PASSES(bare_webgl1, true, scene, COLOUR "Effect e: two: result0 | : t0");
}

static void keeps_history_only_from_one_frame_to_the_next(void) {
  const char *kept = COLOUR "Effect e: result0", *cleared = COLOUR "Effect e: result0 | : t0*";
  Frame *frame = open_frame(EFFECT("'targets': {'old': {'history': true}}"));
  const struct {
    CamtexFrame times;
    const char *passes;
  } rows[] = {
      {between(0, 0), cleared},
      {between(0, 0.1), kept},
      {between(0.3 - 0.2, 0.3), kept}, // not quite 0.1 as a double
      {between(0.1, 0.3), cleared},
      {{.time = 7}, kept},
      {{.time = 7, .skip_color = true}, ""},
      {{.time = 8}, kept},
      {{.time = 9, .skip_color = true}, ""},
      {{.time = 10}, cleared},
  };
  for (int i = 0; i < COUNT_OF(rows); i++) {
    replan(frame, webgl2, rows[i].times);
    CHECK_TEXT(describe_passes(&frame->passes), rows[i].passes);
  }
  close_frame(frame);
}

static void gives_targets_a_new_owner_only_when_they_change(void) {
  static const struct {
    const char *patch;
    bool same;
  } rows[] = {
      {"{'effects': {'e': {'params': {}, 'keywords': ['A'], 'steps': [{}, {}]}}}", true},
      {"{'effects': {'e': {'targets': {'old': {'history': false}}}}}", false},
      {"{'effects': {'e': {" SOURCE "}}}", false},
      {"{'effects': [{" SOURCE ", 'targets': {'old': {}}}]}", false},
  };
  Frame *frame = plan_on(webgl2, true, EFFECT("'targets': {'old': {'history': true}}"));
  for (int i = 0; i < COUNT_OF(rows); i++) {
    int before = camtex_effect_plan_shape(&frame->plans[0].effects, target_of_declared(0, 0))->owner;
    update_frame(frame, "Main", rows[i].patch);
    replan(frame, webgl2, between(0, 1));
    CHECK((camtex_effect_plan_shape(&frame->plans[0].effects, target_of_declared(0, 0))->owner == before) ==
          rows[i].same);
  }
  close_frame(frame);
}

static void takes_the_nearest_format_that_there_is(void) {
  const FloatSupport all = {true, true}, unfiltered = {true, false}, none = {0};
  const struct {
    TargetFormat format;
    FloatSupport halves, floats;
    Precision precision;
    bool bilinear;
  } rows[] = {
      {FORMAT_ARGB32, all, all, PRECISION_BYTE, true},
      {FORMAT_R_FLOAT, all, unfiltered, PRECISION_FLOAT, false},
      {FORMAT_R_FLOAT, all, none, PRECISION_HALF, true},
      {FORMAT_RG_HALF, none, all, PRECISION_FLOAT, true},
      {FORMAT_ARGB_HALF, unfiltered, all, PRECISION_HALF, false},
      {FORMAT_ARGB_FLOAT, none, none, PRECISION_BYTE, true},
  };
  for (int i = 0; i < COUNT_OF(rows); i++) {
    EffectTarget target = {.format = rows[i].format, .filter = FILTER_BILINEAR};
    TargetShape shape =
        camtex_effect_target_on_device(&target, &(FrameSettings){.halves = rows[i].halves, .floats = rows[i].floats});
    CHECK(shape.format.precision == rows[i].precision && shape.bilinear == rows[i].bilinear);
  }
}

#define EARLY "{'name': 'edges', 'beforeTransparent': true}"
#define GLASS "{'mesh': 'Cube', 'position': [0, 0, 5], 'material': {'shader': 'Standard/Transparent'}}"

static void runs_early_effects_before_transparent_objects(void) {
  CHECK_PASSES(webgl2, true,
               "{'camera': {'depthTextureMode': [], 'antiAliasing': 4, 'effects': ['fog', " EARLY "]}, "
               "'objects': [" GLASS "]}",
               "Colour: antialiased* colorDepth* | Anti-aliasing: color | Effect edges: result1 | : antialiased | "
               "Transparent objects: antialiased colorDepth | Anti-aliasing: color | Effect fog: result0");
  CHECK_PASSES(webgl2, true, CAMERA("'effects': ['fog', " EARLY "]"),
               COLOUR "Effect edges: result1 | Effect fog: result0");
}

static Precision result_precision(const Frame *frame, int effect) {
  return camtex_effect_plan_shape(&frame->plans[0].effects, target_of_result(effect))->format.precision;
}

static void ends_an_hdr_image_in_bytes(void) {
  CHECK_PASSES(webgl2, true, CAMERA("'allowHDR': true"), COLOUR ": clamped");
  CHECK_PASSES(webgl2, true, CAMERA("'allowHDR': true, 'effects': [" EARLY "]"),
               COLOUR "Effect edges: result0 | : clamped");
  CHECK_PASSES(bare_webgl1, true, CAMERA("'allowHDR': true"), "Colour: color* colorDepth*");

  Frame *frame = plan_on(webgl2, true, CAMERA("'allowHDR': true, 'antiAliasing': 4, 'effects': ['fog', 'ssao']"));
  CHECK(result_precision(frame, 0) == PRECISION_HALF && result_precision(frame, 1) == PRECISION_BYTE);
  CHECK_INT(frame->passes.samples[0], webgl2.max_hdr_samples);
  close_frame(frame);
}

static void shares_two_results_once_they_are_large(void) {
  FrameSettings settings = webgl2;
  settings.width = 8192;
  settings.height = 2560; // 80 MiB each, so three are kept
  Frame *frame = plan_on(settings, true, CAMERA("'effects': ['fog', 'fog', 'fog', 'fog', 'fog', 'fog']"));
  CHECK_TEXT(describe_passes(&frame->passes),
             COLOUR "Effect fog: result0 | Effect fog: result1 | Effect fog: result2 | "
                    "Effect fog: result1 | Effect fog: result2 | Effect fog: result1");
  const bool overwritten[] = {false, true, true, true, false, false};
  for (int i = 0; i < 6; i++) CHECK(frame->plans[0].effects.effects[i].result_is_overwritten == overwritten[i]);
  close_frame(frame);
}

int main(void) {
  RUN(clears_only_the_zeros_that_can_be_seen);
  RUN(copies_what_a_step_both_reads_and_writes);
  RUN(draws_several_outputs_at_once_or_in_turn);
  RUN(keeps_history_only_from_one_frame_to_the_next);
  RUN(gives_targets_a_new_owner_only_when_they_change);
  RUN(takes_the_nearest_format_that_there_is);
  RUN(runs_early_effects_before_transparent_objects);
  RUN(ends_an_hdr_image_in_bytes);
  RUN(shares_two_results_once_they_are_large);
  return check_finish();
}
