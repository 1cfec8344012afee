// The passes that draw a camera's three textures: as few as give the pixels that the rules ask for.
#include "gpu/passes.h"

enum { G_BUFFER = OUT_ALBEDO | OUT_SHADING_NORMAL };

static void note_targets(Painter *painter, const char *format, int set) {
  static const struct {
    int target;
    const char *name;
  } names[] = {
      {OUT_ALBEDO, "G-buffer"}, {DEPTH, "Depth"}, {OUT_NORMALS, "DepthNormals"}, {OUT_MOTION, "MotionVectors"}};
  char joined[64] = "";
  Text text = TEXT_IN(joined);
  if (!(painter->plan->flags & FLAG_DEPTH)) set &= ~DEPTH;
  for (int i = 0; i < COUNT_OF(names); i++) {
    if (set & names[i].target) text_add(&text, text.length ? " + %s" : "%s", names[i].name);
  }
  note_pass(painter, format, joined);
}

// Drawn last, the sky costs only the empty pixels. But a surface so far away that its depth rounds
// to the far plane's would look empty, and then the sky has to go first.
static bool sky_goes_first(const Painter *painter) {
  const Plan *plan = painter->plan;
  float two_steps = painter->output->targets.spec.depth_bits == 16 ? 0x1p-15F : 0x1p-22F;
  return plan->opaque_count && !(depth_nearness(&plan->view.lens, plan->farthest) > two_steps);
}

// Without it, empty pixels keep the 0 that they were cleared to.
static void draw_sky(Painter *painter, int set, bool before_objects) {
  if (!(set & OUT_MOTION) || !painter->plan->view.moved || sky_goes_first(painter) != before_objects) return;
  note_pass(painter, "Sky motion", "");
  use_targets(painter, set & (OUT_MOTION | DEPTH | SCRATCH_DEPTH), false);
  use_variant(painter, PROGRAM_SKY);
  draw_screen(painter, true);
  if (before_objects) use_targets(painter, set, false);
}

static void draw_surfaces(Painter *painter, int set, Role role, Choice choice) {
  draw_batches(painter, &(Pass){set & (DEPTH - 1), role, choice, painter->plan->motion_matches_depth});
}

// One pass, and the sky if the set has motion.
static void fill(Painter *painter, int set, Role role) {
  if (set == DEPTH && !painter->can->webgl2) set |= OUT_ID; // WebGL1 does not promise to draw to depth alone
  use_targets(painter, set, true);
  draw_sky(painter, set, true);
  note_targets(painter, "%s", set);
  draw_surfaces(painter, set, role, ALL_BATCHES);
  draw_sky(painter, set, false);
}

static bool any_batch(const Painter *painter, const Pass *pass) {
  for (int i = 0; i < painter->plan->batch_count; i++) {
    if (batch_is_chosen(painter, pass, &painter->plan->batches[i])) return true;
  }
  return false;
}

// The camera's textures are layers of the G-buffer. What the lighting pass cannot colour joins them
// afterwards, so that it hides nothing that its own colour would let through.
static void fill_g_buffer(Painter *painter, int textures) {
  Targets *targets = &painter->output->targets;
  int set = textures | G_BUFFER | DEPTH;
  use_targets(painter, set, true);
  draw_sky(painter, set, true);
  note_targets(painter, "%s", set);
  draw_surfaces(painter, set, ROLE_DEFERRED, DEFERRED_LIT);

  note_pass(painter, "Lighting", "");
  use_targets(painter, OUT_COLOR, false);
  bind_texture(UNIT_MAIN, target_texture(targets, OUT_ALBEDO));
  bind_texture(UNIT_SHADING_NORMALS, target_texture(targets, OUT_SHADING_NORMAL));
  use_variant(painter, PROGRAM_LIGHTING);
  draw_screen(painter, false);
  glDepthMask(true);
  painter->failed = painter->failed || !targets_blit(targets, set, OUT_COLOR | COLOR_DEPTH, GL_DEPTH_BUFFER_BIT,
                                                     painter->can, painter->error);

  set -= G_BUFFER;
  if (painter->plan->flags && any_batch(painter, &(Pass){.role = ROLE_DEFERRED, .choice = FORWARD_ONLY})) {
    note_targets(painter, "Forward-only objects: %s", set);
    use_targets(painter, set, false);
    draw_surfaces(painter, set, ROLE_DEFERRED, FORWARD_ONLY);
  }
  draw_sky(painter, set, false);
}

// For when Depth lacks some opaque surface, or has one that is not really there: the surfaces as
// their own shaders draw them decide which motion is nearest.
static void draw_object_motion(Painter *painter) {
  note_pass(painter, "Object motion", "");
  use_targets(painter, OUT_MOTION | SCRATCH_DEPTH, false);
  glDepthMask(true);
  glClear(GL_DEPTH_BUFFER_BIT);
  glColorMask(false, false, false, false);
  draw_batches(painter, &(Pass){OUT_MOTION, ROLE_OWN, WITHOUT_OWN_MOTION, true});
  glColorMask(true, true, true, true);
  draw_batches(painter, &(Pass){OUT_MOTION, ROLE_OWN, WITH_OWN_MOTION, true});
}

void draw_camera_textures(Painter *painter) {
  const Plan *plan = painter->plan;
  int normals = plan->flags & FLAG_DEPTH_NORMALS ? OUT_NORMALS : 0;
  int motion = plan->flags & FLAG_MOTION_VECTORS ? OUT_MOTION : 0;
  int with_depth = 0;
  if (lights_g_buffer(painter)) {
    with_depth = normals | motion;
    fill_g_buffer(painter, with_depth);
  } else if (plan->flags & FLAG_DEPTH) {
    if (plan->deferred || plan->normals_match_depth) with_depth = normals;
    if (painter->can->draw_buffers || !with_depth) with_depth |= motion;
    fill(painter, DEPTH | with_depth, plan_depth_role(plan));
  }
  if (normals & ~with_depth) fill(painter, SCRATCH_DEPTH | normals, plan->deferred ? ROLE_DEFERRED : ROLE_NORMALS);
  if (motion & ~with_depth) fill(painter, SCRATCH_DEPTH | motion, plan_depth_role(plan));
  if (motion && !plan->motion_matches_depth) draw_object_motion(painter);
}
