#include "plan/frame.h"

#include "base/text.h"
#include "plan/fit.h"

#include <assert.h>

static void clear_schedule(Frame *frame) {
  for (int i = 0; i < MAX_CAMERAS; i++) frame->plans[i].rendered = false;
  frame->schedule_count = 0;
  frame->passes.count = 0;
}

static void drop_previous_layout(Frame *frame) {
  camtex_layout_free(&frame->previous_layout);
  frame->previous_layout = (Layout){0};
  frame->has_previous_layout = false;
}

// The last frame will be the next one's previous frame, which is drawn if occlusion is read. So its items are kept.
static void set_layout_aside(Frame *frame) {
  if (!frame->world.started || frame->posed_version != frame->layout.version) return;
  drop_previous_layout(frame);
  camtex_layout_swap_items(&frame->layout, &frame->previous_layout);
  frame->has_previous_layout = true;
}

static bool refresh_layout(Frame *frame, CamtexError *error) {
  if (!frame->layout_stale) return true;
  clear_schedule(frame); // the plans refer to the layout that is about to go
  set_layout_aside(frame);
  camtex_world_classify(&frame->world);
  if (!camtex_layout_build(&frame->layout, &frame->world) || !camtex_planner_reserve(&frame->planner, &frame->layout)) {
    return camtex_fail_memory(error);
  }
  frame->layout_stale = false;
  return true;
}

Frame *camtex_frame_create(Scene *scene, CamtexError *error) {
  Frame *frame = NEW(Frame, 1);
  if (!frame) {
    camtex_fail_memory(error);
    return NULL;
  }
  frame->scene = scene;
  frame->layout_stale = true;
  frame->glsl_uses.shaders = POOL_NEW(&frame->pool, uint8_t, scene->shader_count);
  if (!frame->glsl_uses.shaders || !camtex_world_create(&frame->world, scene, &frame->pool) ||
      !refresh_layout(frame, error)) {
    camtex_frame_free(frame);
    camtex_fail_memory(error);
    return NULL;
  }

  for (int i = 0; i < scene->camera_count; i++) {
    if (scene->cameras[i].fit_scene) camtex_fit_camera(&scene->cameras[i], &frame->world, &frame->layout);
  }
  return frame;
}

void camtex_frame_free(Frame *frame) {
  if (!frame) return;
  for (int i = 0; i < MAX_CAMERAS; i++) camtex_plan_free(&frame->plans[i]);
  camtex_pass_list_free(&frame->passes);
  camtex_planner_free(&frame->planner);
  camtex_layout_free(&frame->layout);
  camtex_layout_free(&frame->previous_layout);
  camtex_mem_free(frame->glsl_uses.variants.items);
  camtex_pool_free(&frame->pool);
  camtex_mem_free(frame);
}

void camtex_frame_patched(Frame *frame, const Patch *patch) {
  frame->world.stale = true;
  if (patch->object == NONE) {
    if (camtex_layout_scene_has_replacement(frame->scene) != frame->layout.for_replacement) frame->layout_stale = true;
    return;
  }
  // The layout has built in where still objects are, and what all objects look like. So only a new pose for an object
  // that moves anyway leaves it valid. A patched object counts as moving from then on, since it may be patched again.
  uint8_t *state = &frame->world.states[patch->object];
  if (!patch->only_pose || !(*state & STATE_MOVING)) frame->layout_stale = true;
  *state |= STATE_PATCHED;
}

bool camtex_frame_advance(Frame *frame, const CamtexFrame *times, CamtexError *error) {
  if (!refresh_layout(frame, error)) return false;
  if (times->has_previous_time || frame->posed_version == frame->layout.version) drop_previous_layout(frame);
  frame->posed_version = frame->layout.version;

  World *world = &frame->world;
  // In a sequence, the previous time is the last frame's, and its poses are still here.
  bool has_previous_poses = world->started && !world->stale && world->time == times->previous_time;
  if (times->has_previous_time && !has_previous_poses) camtex_world_advance(world, times->previous_time);
  camtex_world_advance(world, times->time);
  return true;
}

void camtex_frame_forget_history(Frame *frame) {
  for (int i = 0; i < MAX_CAMERAS; i++) frame->plans[i].effects.has_history = false;
}

// ---- The order of the cameras

// By rising `depth`, with ties in the order of the file. An insertion sort, which is stable.
static void sort_cameras(const Scene *scene, int order[MAX_CAMERAS]) {
  for (int camera = 0; camera < scene->camera_count; camera++) {
    int place = camera;
    for (; place > 0 && scene->cameras[order[place - 1]].depth > scene->cameras[camera].depth; place--) {
      order[place] = order[place - 1];
    }
    order[place] = camera;
  }
}

int camtex_scene_main_camera(const Scene *scene) {
  assert(scene->camera_count > 0);
  int order[MAX_CAMERAS] = {0};
  sort_cameras(scene, order);
  for (int i = scene->camera_count - 1; i >= 0; i--) {
    if (scene->cameras[order[i]].enabled) return order[i];
  }
  return order[scene->camera_count - 1];
}

// A camera that an effect renders is drawn before the effect's own camera, and not in the middle of it. Cameras share
// no targets, so the result is the same. The reader has refused cameras that render each other, so the recursion ends.
static void schedule_camera(Frame *frame, int index) {
  if (frame->plans[index].rendered) return;
  frame->plans[index].rendered = true;

  const Camera *camera = &frame->scene->cameras[index];
  for (int i = 0; i < camera->effect_count; i++) {
    const Effect *effect = &camera->effects[i];
    if (effect->enabled && effect->render_camera != NONE) schedule_camera(frame, effect->render_camera);
  }
  assert(frame->schedule_count < MAX_CAMERAS);
  frame->schedule[frame->schedule_count++] = index;
}

static void schedule_cameras(Frame *frame) {
  const Scene *scene = frame->scene;
  int order[MAX_CAMERAS] = {0};
  sort_cameras(scene, order);
  clear_schedule(frame);
  for (int i = 0; i < scene->camera_count; i++) {
    if (scene->cameras[order[i]].enabled) schedule_camera(frame, order[i]);
  }
}

// ---- Planning

// Once a step of Depth is longer than the view is high, the depth test can no longer put its surfaces in order.
static bool check_depth_range(const Camera *camera, const Lens *lens, CamtexError *error) {
  double step = camtex_view_orthographic_depth_step(lens), view_height = 2.0 * lens->orthographic_size;
  if (step <= view_height) return true;
  return camtex_fail(
      error, CAMTEX_LIMIT,
      "The orthographic camera %s has clip planes so far apart that Depth has steps of %s, and its view is "
      "only %s high. Lower its farClipPlane.",
      camtex_quote(camera->name).text, camtex_number_text(step).text, camtex_number_text(view_height).text);
}

static DemandSources demand_sources(const Frame *frame, bool has_last_depth) {
  return (DemandSources){
      .scene = frame->scene,
      .layout = &frame->layout,
      .glsl_uses = &frame->glsl_uses,
      .plans = frame->plans,
      .has_last_depth = has_last_depth,
  };
}

int camtex_frame_camera_flags(const Frame *frame, int camera) {
  DemandSources sources = demand_sources(frame, false);
  return camtex_demand_flags(&sources, camera);
}

static bool plan_camera(Frame *frame, int index, CamtexError *error) {
  const Camera *camera = &frame->scene->cameras[index];
  const FrameSettings *settings = &frame->settings;
  const World *world = &frame->world;
  Plan *plan = &frame->plans[index];
  if (!camtex_plan_reserve(plan, &frame->layout)) return camtex_fail_memory(error);

  camtex_view_create(&plan->view, camera, &world->cameras[index], &world->previous_cameras[index], settings->width,
                     settings->height);
  plan->view.max_viewport_side = settings->narrow_viewport ? 0 : settings->max_side;
  if (!check_depth_range(camera, &plan->view.lens, error)) return false;
  plan->resolution_scale = camera->resolution_scale;
  plan->draws_color = settings->color;
  plan->deferred = camtex_rules_uses_deferred_path(camera, settings->can_defer);

  DemandSources sources = demand_sources(frame, frame->passes.last_depth_camera != NONE);
  if (!camtex_demand_fill_plan(&sources, index, plan)) return camtex_fail_memory(error);
  if (!camtex_planner_run(plan, &frame->planner, &frame->layout, world, camera->culling_mask, error)) return false;

  const StepReads *reads = frame->glsl_uses.step_reads[index];
  bool listed = camtex_effect_plan_fill(&plan->effects, camera, &plan->view, world, reads, settings) &&
                camtex_pass_list_add_camera(&frame->passes, frame->scene, index, plan, &frame->layout, reads, settings);
  return listed || camtex_fail_memory(error);
}

bool camtex_frame_plan(Frame *frame, const FrameSettings *settings, CamtexError *error) {
  if (!refresh_layout(frame, error)) return false;
  frame->settings = *settings;
  frame->main_camera = camtex_scene_main_camera(frame->scene);
  schedule_cameras(frame);

  camtex_pass_list_reset(&frame->passes);
  bool ok = true;
  for (int i = 0; ok && i < frame->schedule_count; i++) ok = plan_camera(frame, frame->schedule[i], error);
  if (!ok) clear_schedule(frame);
  return ok;
}

// ---- The previous frame

void camtex_frame_reverse(Frame *frame) {
  camtex_world_reverse(&frame->world);
  if (frame->has_previous_layout) camtex_layout_swap_items(&frame->layout, &frame->previous_layout);
}

bool camtex_frame_plan_reversed(Frame *frame, int camera, const Plan *last, CamtexError *error) {
  const World *world = &frame->world;
  Plan *plan = &frame->plans[camera];
  *plan = (Plan){.rendered = true, .deferred = last->deferred};
  if (!camtex_plan_reserve(plan, &frame->layout)) return camtex_fail_memory(error);

  // Motion leaves out any change of jitter. With the last frame's jitter, a point was where its motion says.
  CameraPose pose = world->previous_cameras[camera];
  pose.jitter[0] = last->view.jitter[0];
  pose.jitter[1] = last->view.jitter[1];
  camtex_view_create(&plan->view, &(Camera){.resolution_scale = last->resolution_scale}, &pose, &pose,
                     frame->settings.width, frame->settings.height);
  plan->view.max_viewport_side = last->view.max_viewport_side;
  return camtex_planner_run(plan, &frame->planner, &frame->layout, world, world->previous_culling_masks[camera], error);
}
