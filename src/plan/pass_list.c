// Unity draws each camera texture in a pass of its own. camtex promises the same pixels, not the same passes, so
// textures share a pass whenever they hold the same surfaces and the device can draw to them at once. Most frames then
// draw their geometry once for all three.
#include "plan/pass_list.h"

#include "base/memory.h"
#include "base/text.h"
#include "plan/step_passes.h"

#include <assert.h>
#include <math.h>

// Besides its effects' passes a camera has at most fourteen, so this has some to spare.
enum { MAX_OWN_PASSES = 16 };

// The camera whose passes are being listed.
typedef struct Builder {
  PassList *list;
  const Scene *scene;
  const Camera *camera;
  int camera_index;
  const Plan *plan;
  const Layout *layout;
  const FrameSettings *settings;
  const StepReads *step_reads;
  int capacity; // of the list
} Builder;

static void set_cameras(const Builder *builder, Pass *pass) {
  int last_depth_camera = builder->list->last_depth_camera;
  pass->camera = builder->camera_index;
  pass->last_depth_camera = last_depth_camera == NONE ? builder->camera_index : last_depth_camera;
}

// Appends a copy of `pass`, and returns that copy. With a NULL `name`, info() counts it as part of the pass before.
static Pass *add_pass(Builder *builder, const char *name, Pass pass) {
  PassList *list = builder->list;
  assert(list->count < builder->capacity);
  set_cameras(builder, &pass);
  if (name) camtex_text_add(&TEXT_IN(pass.name), "%s", name);
  list->passes[list->count] = pass;
  return &list->passes[list->count++];
}

static bool renders(const Builder *builder, int flag) { return (builder->plan->texture_flags & flag) != 0; }

bool camtex_pass_list_lights_g_buffer(const Camera *camera, const Plan *plan) {
  return plan->deferred && plan->draws_color && !camtex_rules_camera_has_replacement(camera);
}

static bool lights_g_buffer(const Builder *builder) {
  return camtex_pass_list_lights_g_buffer(builder->camera, builder->plan);
}

// ---- The sky's motion

// Empty pixels move only when the camera does. Otherwise they keep the 0 that they were cleared to.
static bool has_sky(const Builder *builder, const Attachments *targets) {
  return builder->plan->view.moved && camtex_attachments_include(targets, TARGET_MOTION_VECTORS);
}

// The least nearness that an eye depth has anywhere in the image.
static double least_nearness(const DepthMapping *depth, double eye_depth) {
  return camtex_depth_mapping_nearness(depth, eye_depth, 0, 0) - fabs(depth->tilt[0]) - fabs(depth->tilt[1]);
}

// Drawn after the objects, the sky costs only the empty pixels, which the depth test finds. But a surface so far away
// that its depth rounds to the far plane's would pass for empty. Then the sky goes first, and the objects cover it.
static bool sky_goes_first(const Builder *builder) {
  const Plan *plan = builder->plan;
  // Two steps of a 16-bit depth buffer, or four of a 24-bit one. A float's steps just below 1 are those of 24 bits.
  double margin = builder->scene->depth_bits == 16 ? 0x1p-15 : 0x1p-22;
  bool clear_of_far_plane = least_nearness(&plan->view.depth, plan->farthest_opaque_depth) > margin;
  return plan->opaque_batch_count > 0 && !clear_of_far_plane;
}

static void add_sky(Builder *builder, Target depth) {
  add_pass(builder, "Sky motion",
           (Pass){.kind = PASS_SKY, .targets = {.colors = {TARGET_MOTION_VECTORS}, .depth = depth}});
}

static void add_sky_after_objects(Builder *builder, const Attachments *targets) {
  if (has_sky(builder, targets) && !sky_goes_first(builder)) add_sky(builder, targets->depth);
}

// ---- The camera textures

// Adds a pass of opaque surfaces that is named after what it draws, such as "Depth + MotionVectors".
static Pass *add_surfaces(Builder *builder, const char *prefix, Attachments targets, PassRole role,
                          BatchFilter batches) {
  static const struct {
    Target target;
    const char *name;
  } names[] = {
      {TARGET_ALBEDO, "G-buffer"},
      {TARGET_DEPTH, "Depth"},
      {TARGET_DEPTH_NORMALS, "DepthNormals"},
      {TARGET_MOTION_VECTORS, "MotionVectors"},
  };
  char name[PASS_NAME_BYTES] = "";
  Text text = TEXT_IN(name);
  const char *separator = prefix;
  for (int i = 0; i < COUNT_OF(names); i++) {
    bool only_a_depth_buffer = names[i].target == TARGET_DEPTH && !renders(builder, FLAG_DEPTH);
    if (only_a_depth_buffer || !camtex_attachments_include(&targets, names[i].target)) continue;
    camtex_text_add(&text, "%s%s", separator, names[i].name);
    separator = " + ";
  }
  return add_pass(builder, name,
                  (Pass){
                      .kind = PASS_SURFACES,
                      .targets = targets,
                      .role = role,
                      .batches = batches,
                      .own_motion = builder->plan->motion_matches_depth,
                  });
}

// Adds the first pass into some targets, which clears them, and before it the sky if that has to go first.
static void begin_textures(Builder *builder, Attachments targets, PassRole role, BatchFilter batches) {
  bool sky = has_sky(builder, &targets);
  bool sky_first = sky && sky_goes_first(builder);
  if (sky_first) add_sky(builder, TARGET_NONE);

  Pass *pass = add_surfaces(builder, "", targets, role, batches);
  camtex_pass_clear_all(pass);
  // Clearing would erase a sky that went first. A later sky fills every pixel that the surfaces leave, so then
  // clearing is optional.
  if (sky_first || (sky && builder->settings->skip_covered_clears)) pass->clears[TARGET_MOTION_VECTORS] = false;
}

static void add_textures(Builder *builder, Attachments targets, PassRole role) {
  if (camtex_attachments_color_count(&targets) == 0 && !builder->settings->depth_only_targets) {
    camtex_attachments_add_color(&targets, TARGET_READBACK); // a dummy, only to make the framebuffer complete
  }
  begin_textures(builder, targets, role, BATCHES_ALL);
  add_sky_after_objects(builder, &targets);
}

// Depth takes with it each other texture that can share its pass. The rest get their own.
static void add_forward_textures(Builder *builder) {
  const Plan *plan = builder->plan;
  bool depth = renders(builder, FLAG_DEPTH);
  bool normals = renders(builder, FLAG_DEPTH_NORMALS);
  bool motion = renders(builder, FLAG_MOTION_VECTORS);
  assert(depth || !motion); // MotionVectors asks for Depth: see demand.c
  bool normals_with_depth = normals && depth && (plan->deferred || plan->normals_match_depth);
  bool motion_with_depth = motion && (builder->settings->draw_buffers || !normals_with_depth);

  if (depth) {
    Attachments targets = {.depth = TARGET_DEPTH};
    if (normals_with_depth) camtex_attachments_add_color(&targets, TARGET_DEPTH_NORMALS);
    if (motion_with_depth) camtex_attachments_add_color(&targets, TARGET_MOTION_VECTORS);
    add_textures(builder, targets, plan_depth_role(plan));
  }
  if (normals && !normals_with_depth) {
    PassRole role = plan->deferred ? ROLE_DEFERRED : ROLE_DEPTH_NORMALS;
    add_textures(builder, (Attachments){.colors = {TARGET_DEPTH_NORMALS}, .depth = TARGET_SCRATCH_DEPTH}, role);
  }
  if (motion && !motion_with_depth) {
    add_textures(builder, (Attachments){.colors = {TARGET_MOTION_VECTORS}, .depth = TARGET_SCRATCH_DEPTH},
                 plan_depth_role(plan));
  }
}

static bool has_forward_only_surfaces(const Builder *builder) {
  const Pass pass = {.kind = PASS_SURFACES, .role = ROLE_DEFERRED, .batches = BATCHES_FORWARD_ONLY};
  for (int i = 0; i < builder->plan->batch_count; i++) {
    const Batch *batch = &builder->plan->batches[i];
    if (camtex_pass_draws_batch(&pass, batch, &builder->layout->groups[batch->group])) return true;
  }
  return false;
}

static void add_g_buffer_textures(Builder *builder) {
  add_pass(builder, "G-buffer textures",
           (Pass){
               .kind = PASS_FULL_SCREEN,
               .variant = "G_BUFFER_TEXTURES",
               .targets = {.colors = {TARGET_G_BUFFER_0, TARGET_G_BUFFER_1, TARGET_G_BUFFER_2}},
               .inputs = {[SAMPLER_MAIN] = TARGET_ALBEDO, [SAMPLER_SHADING_NORMAL] = TARGET_SHADING_NORMAL},
           });
}

// On the deferred path the camera textures are layers of the G-buffer. Objects that the lighting pass cannot colour are
// added to those textures only after it. The colour image's depth buffer is copied before that, so that such an object
// hides nothing that its own shader would let show through.
static void add_g_buffer(Builder *builder) {
  Attachments g_buffer = {.colors = {TARGET_ALBEDO, TARGET_SHADING_NORMAL}, .depth = TARGET_DEPTH};
  Attachments textures = {.depth = TARGET_DEPTH};
  if (renders(builder, FLAG_DEPTH_NORMALS)) camtex_attachments_add_color(&textures, TARGET_DEPTH_NORMALS);
  if (renders(builder, FLAG_MOTION_VECTORS)) camtex_attachments_add_color(&textures, TARGET_MOTION_VECTORS);
  for (int i = 0; i < camtex_attachments_color_count(&textures); i++) {
    camtex_attachments_add_color(&g_buffer, textures.colors[i]);
  }

  begin_textures(builder, g_buffer, ROLE_DEFERRED, BATCHES_DEFERRED_LIT);
  add_pass(builder, "Lighting",
           (Pass){
               .kind = PASS_FULL_SCREEN,
               .variant = "LIGHTING",
               .targets = {.colors = {TARGET_COLOR}},
               .inputs = {[SAMPLER_MAIN] = TARGET_ALBEDO, [SAMPLER_SHADING_NORMAL] = TARGET_SHADING_NORMAL},
           });
  add_pass(builder, NULL,
           (Pass){.kind = PASS_BLIT_DEPTH,
                  .source = g_buffer,
                  .targets = {.colors = {TARGET_COLOR}, .depth = TARGET_COLOR_DEPTH}});
  if (builder->plan->samples_g_buffer) add_g_buffer_textures(builder);

  if (builder->plan->texture_flags && has_forward_only_surfaces(builder)) {
    add_surfaces(builder, "Forward-only objects: ", textures, ROLE_DEFERRED, BATCHES_FORWARD_ONLY);
  }
  add_sky_after_objects(builder, &textures);
}

// An object's own motion belongs where its own shader draws it, and Depth may not agree: it lacks an object that has no
// ShadowCaster pass, and a fallback's pass may fill a cut-out's holes. In that case the motion so far is the camera's
// alone. This draws the objects that add nothing to it into a fresh depth buffer, and then the moving ones over it.
static void add_object_motion(Builder *builder) {
  const Pass common = {
      .kind = PASS_SURFACES,
      .targets = {.colors = {TARGET_MOTION_VECTORS}, .depth = TARGET_SCRATCH_DEPTH},
      .role = ROLE_OWN_SHADER,
      .own_motion = true,
  };
  Pass *occluders = add_pass(builder, "Object motion", common);
  occluders->batches = BATCHES_WITHOUT_OWN_MOTION;
  occluders->depth_only = true;
  occluders->clears[TARGET_SCRATCH_DEPTH] = true;

  Pass *movers = add_pass(builder, NULL, common);
  movers->batches = BATCHES_WITH_OWN_MOTION;
}

// ---- The colour image

// Lets the scene's GLSL sample the camera textures that were rendered.
static void sample_camera_textures(const Builder *builder, Pass *pass) {
  if (renders(builder, FLAG_DEPTH)) pass->inputs[SAMPLER_DEPTH] = TARGET_DEPTH;
  if (renders(builder, FLAG_DEPTH_NORMALS)) pass->inputs[SAMPLER_DEPTH_NORMALS] = TARGET_DEPTH_NORMALS;
  if (renders(builder, FLAG_MOTION_VECTORS)) pass->inputs[SAMPLER_MOTION_VECTORS] = TARGET_MOTION_VECTORS;
  if (builder->list->last_depth_camera != NONE) pass->inputs[SAMPLER_LAST_DEPTH] = TARGET_DEPTH;
}

static Target objects_target(const Builder *builder) {
  return builder->list->samples[builder->camera_index] > 1 ? TARGET_ANTIALIASED_COLOR : TARGET_COLOR;
}

static void add_resolve(Builder *builder, Attachments antialiased) {
  Pass pass = {.targets = {.colors = {TARGET_COLOR}}};
  if (builder->settings->max_samples > 0) {
    pass.kind = PASS_BLIT_COLOR;
    pass.source = antialiased;
  } else {
    // Each pixel's centre lies between four pixels of the larger image, so bilinear filtering averages them.
    pass.kind = PASS_FULL_SCREEN;
    pass.inputs[SAMPLER_MAIN] = TARGET_ANTIALIASED_COLOR;
  }
  add_pass(builder, "Anti-aliasing", pass);
}

// Draws objects into TARGET_COLOR. The pass for the transparent ones alone goes on from what is there.
static void add_shaded_objects(Builder *builder, QueueFilter queues) {
  bool antialiased = builder->list->samples[builder->camera_index] > 1;
  bool over_g_buffer = lights_g_buffer(builder);
  assert(!(antialiased && over_g_buffer));

  const char *name = over_g_buffer ? "Forward colour" : "Colour";
  Attachments targets = {.colors = {objects_target(builder)}, .depth = TARGET_COLOR_DEPTH};
  Pass *pass = add_pass(builder, queues == QUEUES_TRANSPARENT ? "Transparent objects" : name,
                        (Pass){
                            .kind = PASS_SURFACES,
                            .targets = targets,
                            .role = ROLE_OWN_SHADER,
                            .batches = over_g_buffer ? BATCHES_FORWARD_ONLY : BATCHES_ALL,
                            .queues = queues,
                            .shades = true,
                        });
  if (!over_g_buffer && queues != QUEUES_TRANSPARENT) camtex_pass_clear_all(pass);
  sample_camera_textures(builder, pass);
  if (antialiased) add_resolve(builder, targets);
}

static void add_copy(Builder *builder, Target from, Target to) {
  add_pass(builder, NULL,
           (Pass){.kind = PASS_FULL_SCREEN,
                  .targets = {.colors = {to}},
                  .inputs = {[SAMPLER_MAIN] = from},
                  .point_sampled = true});
}

// Runs the effects from place `first` in their order up to `end`. Returns the target that holds the last one's result.
static Target add_effects(Builder *builder, Target source, int first, int end) {
  PassList *list = builder->list;
  const EffectPlan *plan = &builder->plan->effects;
  for (int turn = first; turn < end; turn++) {
    int index = plan->order[turn];
    const Effect *effect = &builder->camera->effects[index];
    // The effect's camera was drawn earlier, but it counts as drawn now, as with Camera.Render in Unity.
    if (effect->render_camera != NONE) list->last_depth_camera = effect->render_camera;

    EffectRun run = {
        .effect = effect,
        .index = index,
        .reads = &builder->step_reads[index],
        .source = source,
        .result = plan->effects[index].result,
        .history_goes_on = plan->history_goes_on,
        .several_outputs = builder->settings->several_step_outputs,
    };
    set_cameras(builder, &run.common);
    sample_camera_textures(builder, &run.common);
    list->count += camtex_step_passes_write(&run, &list->passes[list->count]);
    source = run.result;
  }
  return source;
}

// Returns the target that holds the finished image, in 8 bits.
static Target add_color_image(Builder *builder) {
  const Plan *plan = builder->plan;
  const EffectPlan *effects = &plan->effects;
  bool splits = effects->early_count > 0 && plan->batch_count > plan->opaque_batch_count;
  add_shaded_objects(builder, splits ? QUEUES_OPAQUE : QUEUES_ALL);

  Target image = add_effects(builder, TARGET_COLOR, 0, effects->early_count);
  if (splits) {
    // The depth buffer that transparent objects are tested against belongs with that target, and has its samples.
    add_copy(builder, image, objects_target(builder));
    add_shaded_objects(builder, QUEUES_TRANSPARENT);
    image = TARGET_COLOR;
  }
  image = add_effects(builder, image, effects->early_count, effects->count);

  if (!effects->hdr || effects->count > effects->early_count) return image;
  add_copy(builder, image, TARGET_CLAMPED_COLOR);
  return TARGET_CLAMPED_COLOR;
}

// ---- The list

void camtex_pass_list_reset(PassList *list) {
  list->count = 0;
  list->last_depth_camera = NONE;
}

static int pass_limit(const Camera *camera) {
  int limit = MAX_OWN_PASSES;
  for (int i = 0; i < camera->effect_count; i++) limit += camtex_step_passes_limit(&camera->effects[i]);
  return limit;
}

bool camtex_pass_list_add_camera(PassList *list, const Scene *scene, int camera, const Plan *plan, const Layout *layout,
                                 const StepReads *step_reads, const FrameSettings *settings) {
  assert(camera >= 0 && camera < scene->camera_count && plan->rendered);
  int capacity = list->count + pass_limit(&scene->cameras[camera]);
  if (!RESERVE(list->passes, capacity)) return false;

  Builder builder = {
      .list = list,
      .scene = scene,
      .camera = &scene->cameras[camera],
      .camera_index = camera,
      .plan = plan,
      .layout = layout,
      .settings = settings,
      .step_reads = step_reads,
      .capacity = capacity,
  };
  list->samples[camera] = camtex_pass_list_color_samples(builder.camera, plan, settings);
  list->final_color[camera] = TARGET_NONE;

  if (lights_g_buffer(&builder)) add_g_buffer(&builder);
  else add_forward_textures(&builder);
  if (renders(&builder, FLAG_MOTION_VECTORS) && !plan->motion_matches_depth) add_object_motion(&builder);
  if (renders(&builder, FLAG_DEPTH)) list->last_depth_camera = camera;

  if (plan->draws_color) list->final_color[camera] = add_color_image(&builder);
  return true;
}

Pass camtex_pass_list_canvas_pass(const PassList *list, int camera) {
  assert(list->final_color[camera] != TARGET_NONE);
  return (Pass){
      .kind = PASS_FULL_SCREEN,
      .camera = camera,
      .last_depth_camera = camera,
      .targets = {.colors = {TARGET_CANVAS}},
      .inputs = {[SAMPLER_MAIN] = list->final_color[camera]},
  };
}

int camtex_pass_list_color_samples(const Camera *camera, const Plan *plan, const FrameSettings *settings) {
  if (camera->anti_aliasing == 1) return 1;
  // As in Unity, a G-buffer is not multisampled.
  if (plan->deferred && !camtex_rules_camera_has_replacement(camera)) return 1;
  if (settings->max_samples > 0) {
    int most = camtex_camera_draws_hdr(camera, settings) ? settings->max_hdr_samples : settings->max_samples;
    return camera->anti_aliasing < most ? camera->anti_aliasing : most;
  }
  // Without multisampling, an image of twice the width and height gives four samples.
  bool fits_at_twice_the_size =
      2 * plan->view.width <= settings->max_side && 2 * plan->view.height <= settings->max_side;
  return fits_at_twice_the_size ? 4 : 1;
}

void camtex_pass_list_free(PassList *list) {
  camtex_mem_free(list->passes);
  *list = (PassList){0};
}
