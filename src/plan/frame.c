#include "plan/frame.h"

#include "plan/demand.h"
#include "plan/fit.h"

static void clear_schedule(Frame *frame) {
  for (int i = 0; i < MAX_CAMERAS; i++) frame->plans[i].rendered = false;
  frame->schedule_count = 0;
}

static bool refresh_layout(Frame *frame, CamtexError *error) {
  if (!frame->layout_stale) return true;
  // The plans refer to the layout that is about to go.
  clear_schedule(frame);
  world_classify(&frame->world);
  if (!layout_build(&frame->layout, &frame->world) || !planner_reserve(&frame->planner, &frame->layout)) {
    return fail_memory(error);
  }
  frame->layout_stale = false;
  return true;
}

Frame *frame_create(Scene *scene, CamtexError *error) {
  Frame *frame = NEW(Frame, 1);
  if (frame) {
    frame->scene = scene;
    frame->layout_stale = true;
    frame->shader_uses = POOL_NEW(&frame->pool, uint8_t, scene->shader_count);
  }
  if (!frame || !frame->shader_uses || !world_create(&frame->world, scene, &frame->pool) ||
      !refresh_layout(frame, error)) {
    frame_free(frame);
    fail_memory(error);
    return NULL;
  }
  for (int i = 0; i < scene->camera_count; i++) {
    if (scene->cameras[i].fit_scene) fit_camera(&scene->cameras[i], &frame->world, &frame->layout);
  }
  return frame;
}

void frame_free(Frame *frame) {
  if (!frame) return;
  for (int i = 0; i < MAX_CAMERAS; i++) plan_free(&frame->plans[i]);
  planner_free(&frame->planner);
  layout_free(&frame->layout);
  pool_free(&frame->pool);
  mem_free(frame);
}

void frame_patched(Frame *frame, const Patch *patch) {
  frame->world.stale = true;
  if (patch->object == NONE) {
    frame->layout_stale |= scene_has_replacement(frame->scene) != frame->layout.for_replacement;
    return;
  }
  uint8_t *state = &frame->world.states[patch->object];
  frame->layout_stale |= !patch->only_pose || !(*state & STATE_MOVING);
  *state |= STATE_PATCHED;
}

bool frame_advance(Frame *frame, const CamtexFrame *times, CamtexError *error) {
  if (!refresh_layout(frame, error)) return false;
  World *world = &frame->world;
  // In a sequence, the previous time is the last frame's, and its poses are still here.
  bool have_previous = world->started && !world->stale && world->time == times->previous_time;
  if (times->has_previous_time && !have_previous) world_advance(world, times->previous_time);
  world_advance(world, times->time);
  return true;
}

// Rising depth, ties in list order.
static void drawing_order(const Scene *scene, Keyed order[2 * MAX_CAMERAS]) {
  for (int i = 0; i < scene->camera_count; i++) {
    order[i] = (Keyed){float_key(scene->cameras[i].depth + 0.F), i}; // -0 + 0 is 0
  }
  sort_by_key(order, scene->camera_count, 4);
}

int scene_main_camera(const Scene *scene) {
  int best = 0;
  for (int i = 1; i < scene->camera_count; i++) {
    const Camera *camera = &scene->cameras[i], *leader = &scene->cameras[best];
    if (camera->enabled == leader->enabled ? camera->depth >= leader->depth : camera->enabled) best = i;
  }
  return best;
}

// A camera that an effect renders is drawn before the effect's own camera: cameras share no
// targets, so the result is the same. Such chains end.
static void schedule(Frame *frame, int index) {
  if (frame->plans[index].rendered) return;
  frame->plans[index].rendered = true;
  const Camera *camera = &frame->scene->cameras[index];
  for (int i = 0; i < camera->effect_count; i++) {
    const Effect *effect = &camera->effects[i];
    if (effect->enabled && effect->render_camera != NONE) schedule(frame, effect->render_camera);
  }
  frame->schedule[frame->schedule_count++] = index;
}

// Once a step of Depth is longer than the view is high, the depth test can no longer put its surfaces in order.
static bool check_depth_range(const Camera *camera, const Lens *lens, CamtexError *error) {
  double step = orthographic_depth_step(lens);
  return step <= 2.0 * lens->orthographic_size ||
         fail(error, CAMTEX_LIMIT,
              "The orthographic camera %q has clip planes so far apart that Depth has steps of %g, and its view is "
              "only %g high. Lower its farClipPlane.",
              camera->name, step, 2.0 * lens->orthographic_size);
}

static bool plan_camera(Frame *frame, int index, bool earlier_depth, CamtexError *error) {
  const Camera *camera = &frame->scene->cameras[index];
  const World *world = &frame->world;
  Plan *plan = &frame->plans[index];
  if (!plan_reserve(plan, &frame->layout)) return fail_memory(error);
  view_create(&plan->view, camera, &world->cameras[index], &world->previous_cameras[index], frame->settings.width,
              frame->settings.height);
  plan->view.max_side = frame->settings.max_side;
  if (!check_depth_range(camera, &plan->view.lens, error)) return false;
  plan->color = frame->settings.color;
  plan->deferred = rules_deferred(camera, frame->settings.can_defer);
  plan->flags = demand_textures(frame, index, earlier_depth, plan);
  const Text *asked = plan->requested_by;
  if (plan->notices.failed || asked[0].failed || asked[1].failed || asked[2].failed) return fail_memory(error);
  return plan_batches(plan, &frame->planner, &frame->layout, world, camera->culling_mask, error);
}

bool frame_plan(Frame *frame, const FrameSettings *settings, CamtexError *error) {
  const Scene *scene = frame->scene;
  if (!refresh_layout(frame, error)) return false;
  frame->settings = *settings;
  frame->main_camera = scene_main_camera(scene);
  clear_schedule(frame);
  Keyed order[2 * MAX_CAMERAS];
  drawing_order(scene, order);
  for (int i = 0; i < scene->camera_count; i++) {
    if (scene->cameras[order[i].value].enabled) schedule(frame, order[i].value);
  }
  bool earlier_depth = false;
  for (int i = 0; i < frame->schedule_count; i++) {
    if (!plan_camera(frame, frame->schedule[i], earlier_depth, error)) {
      clear_schedule(frame);
      return false;
    }
    earlier_depth |= frame->plans[frame->schedule[i]].flags & FLAG_DEPTH;
  }
  return true;
}
