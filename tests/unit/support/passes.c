#include "passes.h"

#include "base/text.h"

const FrameSettings webgl2 = {
    .can_defer = true,
    .max_samples = 4,
    .max_hdr_samples = 2,
    .halves = {.drawable = true, .filterable = true},
    .floats = {.drawable = true, .filterable = true},
    .several_step_outputs = true,
    .draw_buffers = true,
    .depth_only_targets = true,
    .skip_covered_clears = true,
};
const FrameSettings bare_webgl1 = {0};

void replan(Frame *frame, FrameSettings settings, CamtexFrame times) {
  if (settings.width == 0) {
    settings.width = 64;
    settings.height = 36;
  }
  settings.max_side = 2048;
  settings.color = !times.skip_color;
  CHECK(camtex_frame_advance(frame, &times, &last_error) && camtex_frame_plan(frame, &settings, &last_error));
}

Frame *plan_on(FrameSettings settings, bool color, const char *json) {
  Frame *frame = open_frame(json);
  replan(frame, settings, (CamtexFrame){.time = 1, .has_previous_time = true, .skip_color = !color});
  return frame;
}

static const char *const target_names[TARGET_COUNT] = {
    [TARGET_DEPTH] = "depth",
    [TARGET_DEPTH_NORMALS] = "normals",
    [TARGET_MOTION_VECTORS] = "motion",
    [TARGET_SCRATCH_DEPTH] = "scratch",
    [TARGET_COLOR] = "color",
    [TARGET_ANTIALIASED_COLOR] = "antialiased",
    [TARGET_COLOR_DEPTH] = "colorDepth",
    [TARGET_CLAMPED_COLOR] = "clamped",
    [TARGET_ALBEDO] = "albedo",
    [TARGET_SHADING_NORMAL] = "shadingNormal",
    [TARGET_G_BUFFER_0] = "gBuffer0",
    [TARGET_G_BUFFER_1] = "gBuffer1",
    [TARGET_G_BUFFER_2] = "gBuffer2",
    [TARGET_READBACK] = "readback",
    [TARGET_CANVAS] = "canvas",
};

static void describe_target(Text *text, const Pass *pass, Target target) {
  if (!target_is_of_effect(target)) {
    camtex_text_add(text, " %s%s", target_names[target], pass->clears[target] ? "*" : "");
    return;
  }
  int effect = ((int)target - TARGET_COUNT) / TARGETS_PER_EFFECT;
  if (target == target_of_result(effect)) camtex_text_add(text, " result%d", effect);
  else if (target < target_of_copy(effect, 0)) camtex_text_add(text, " t%d", target - target_of_declared(effect, 0));
  else camtex_text_add(text, " c%d", target - target_of_copy(effect, 0));
  if (pass->kind == PASS_CLEAR) camtex_text_add(text, "*");
}

const char *describe_passes(const PassList *list) {
  static char buffer[2000];
  buffer[0] = '\0';
  Text text = TEXT_IN(buffer);
  for (const Pass *pass = list->passes; pass < list->passes + list->count; pass++) {
    camtex_text_add(&text, "%s%s:", pass == list->passes ? "" : " | ", pass->name);
    for (int i = 0; i <= MAX_COLOR_ATTACHMENTS; i++) {
      Target target = i < MAX_COLOR_ATTACHMENTS ? pass->targets.colors[i] : pass->targets.depth;
      if (target != TARGET_NONE) describe_target(&text, pass, target);
    }
  }
  return buffer;
}
