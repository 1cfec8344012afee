#include "pose/world.h"

#include "pose/animation.h"
#include "pose/pose.h"

#include <assert.h>

bool camtex_world_create(World *world, const Scene *scene, Pool *pool) {
  int object_count = scene->object_count;
  int deforming_count = 0;
  for (int i = 0; i < object_count; i++) {
    if (camtex_deform_applies_to(scene, &scene->objects[i])) deforming_count++;
  }

  *world = (World){
      .scene = scene,
      .now = POOL_NEW(pool, Affine, object_count),
      .previous = POOL_NEW(pool, Affine, object_count),
      .states = POOL_NEW(pool, uint8_t, object_count),
      .moving = POOL_NEW(pool, int, object_count),
      .deformed = POOL_NEW(pool, Deformed, deforming_count),
  };
  if (!world->now || !world->previous || !world->states || !world->moving || !world->deformed) return false;

  for (int i = 0; i < object_count; i++) {
    if (!camtex_deform_applies_to(scene, &scene->objects[i])) continue;
    if (!camtex_deformed_create(&world->deformed[world->deformed_count++], scene, i, pool)) return false;
  }
  return true;
}

// ---- States
//
// A parent comes before its children, so one pass in ascending order carries each state down the hierarchy.

static int parent_state(const World *world, const Object *object) {
  return object->parent == NONE ? STATE_ACTIVE : world->states[object->parent];
}

static bool is_hidden(const World *world, const Object *object, double time) {
  double visibility = object->hidden ? 0 : 1;
  camtex_track_sample(animation_track(object->transform.animation, TRACK_VISIBLE), time, &visibility);
  return visibility == 0 || (parent_state(world, object) & STATE_HIDDEN);
}

static int classify_object(const World *world, const Object *object, int old_state) {
  int parent = parent_state(world, object);
  int state = old_state & (STATE_PATCHED | STATE_FRESH);
  if (is_hidden(world, object, world->time)) state |= STATE_HIDDEN;
  if (!object->active || !(parent & STATE_ACTIVE)) return state;

  state |= STATE_ACTIVE;
  if ((parent & STATE_MOVING) || (state & STATE_PATCHED) || camtex_pose_depends_on_time(&object->transform)) {
    state |= STATE_MOVING;
  }
  return state;
}

static void mark_fresh(World *world, int object) {
  world->states[object] |= STATE_FRESH;
  world->any_fresh = true;
}

// This is the only time that a still object is posed, so it goes into both arrays.
static void activate(World *world, int object) {
  camtex_pose_objects(world->now, world->scene->objects, &object, 1, world->time);
  world->previous[object] = world->now[object];
  mark_fresh(world, object);
}

void camtex_world_classify(World *world) {
  const Scene *scene = world->scene;
  world->moving_count = 0;
  world->visibility_changes = false;

  for (int i = 0; i < scene->object_count; i++) {
    const Object *object = &scene->objects[i];
    assert(object->parent < i);
    int old_state = world->states[i];
    int state = classify_object(world, object, old_state);
    world->states[i] = (uint8_t)state;

    if ((state & STATE_ACTIVE) && !(old_state & STATE_ACTIVE)) activate(world, i);
    if (state & STATE_MOVING) world->moving[world->moving_count++] = i;
    if (animation_track(object->transform.animation, TRACK_VISIBLE)) world->visibility_changes = true;
  }
}

// ---- Frames

// An object with any track counts as moving, and so do its descendants. No other object's visibility can change.
static void advance_visibility(World *world, double time) {
  for (int i = 0; i < world->moving_count; i++) {
    int object = world->moving[i];
    if (is_hidden(world, &world->scene->objects[object], time)) {
      world->states[object] |= STATE_HIDDEN;
    } else if (world->states[object] & STATE_HIDDEN) {
      world->states[object] &= (uint8_t)~STATE_HIDDEN;
      mark_fresh(world, object);
    }
  }
}

// Whether a deformed mesh's vertices may differ from those that it has. Animated morph weights make its object move.
static bool needs_deforming(const World *world, int index) {
  int state = world->states[index];
  if (!(state & STATE_ACTIVE)) return false;
  if (state & (STATE_MOVING | STATE_FRESH)) return true;

  const Object *object = &world->scene->objects[index];
  if (!object->skin) return false;
  for (int i = 0; i < object->skin->joint_count; i++) {
    if (world->states[object->first_part + object->skin->joints[i]] & STATE_MOVING) return true;
  }
  return false;
}

static void advance_deformed(World *world, double time) {
  for (int i = 0; i < world->deformed_count; i++) {
    Deformed *deformed = &world->deformed[i];
    if (!needs_deforming(world, deformed->object)) continue;
    bool fresh = world->states[deformed->object] & STATE_FRESH;
    camtex_deformed_advance(deformed, world->scene, world->now, time, fresh);
  }
}

// An object that has just appeared was nowhere a frame ago, so it gets no motion of its own.
static void settle_fresh_objects(World *world) {
  for (int i = 0; i < world->scene->object_count; i++) {
    if (!(world->states[i] & STATE_FRESH)) continue;
    world->previous[i] = world->now[i];
    world->states[i] &= (uint8_t)~STATE_FRESH;
  }
  world->any_fresh = false;
}

static void advance_cameras(World *world, double time) {
  for (int i = 0; i < world->scene->camera_count; i++) {
    CameraPose pose;
    camtex_camera_pose(&pose, world->scene, i, time);
    world->previous_cameras[i] = world->started ? world->cameras[i] : pose;
    world->cameras[i] = pose;

    uint32_t mask = world->scene->cameras[i].culling_mask;
    world->previous_culling_masks[i] = world->started ? world->culling_masks[i] : mask;
    world->culling_masks[i] = mask;
  }
}

static void swap_matrices(World *world) {
  Affine *held = world->previous;
  world->previous = world->now;
  world->now = held;
}

void camtex_world_advance(World *world, double time) {
  swap_matrices(world); // a still object has the same matrix in both arrays, so this does for a copy
  camtex_pose_objects(world->now, world->scene->objects, world->moving, world->moving_count, time);

  if (world->visibility_changes) advance_visibility(world, time);
  advance_deformed(world, time);
  if (world->any_fresh) settle_fresh_objects(world);
  advance_cameras(world, time);

  world->previous_time = world->started ? world->time : time;
  world->time = time;
  world->started = true;
  world->stale = false;
}

// An object that was switched off for the present frame has not been posed since, so its vertices and its visibility
// are those of the previous frame already.
void camtex_world_reverse(World *world) {
  double time = world->previous_time;
  world->previous_time = world->time;
  world->time = time;
  swap_matrices(world);

  for (int i = 0; i < world->moving_count; i++) {
    int object = world->moving[i];
    world->states[object] &= (uint8_t)~STATE_HIDDEN;
    if (is_hidden(world, &world->scene->objects[object], time)) world->states[object] |= STATE_HIDDEN;
  }
  for (int i = 0; i < world->deformed_count; i++) {
    if (needs_deforming(world, world->deformed[i].object)) camtex_deformed_reverse(&world->deformed[i], world->now);
  }
}

void camtex_world_restart(World *world) {
  world->started = false;
  for (int i = 0; i < world->scene->object_count; i++) mark_fresh(world, i);
}

// ---- Queries

Deformed *camtex_world_deformed(const World *world, int object) {
  assert(object >= 0 && object < world->scene->object_count);
  if (!(world->states[object] & STATE_ACTIVE)) return NULL;

  int low = 0;
  int high = world->deformed_count;
  while (low < high) {
    int middle = (low + high) / 2;
    Deformed *deformed = &world->deformed[middle];
    if (deformed->object == object) return deformed;
    if (deformed->object < object) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return NULL;
}

Affine camtex_world_pose(const World *world, int object) {
  assert(object >= 0 && object < world->scene->object_count);

  // Goes up through the inactive ancestors, which have no matrices, to the first that has one.
  Affine pose = camtex_affine_identity;
  for (int i = object; i != NONE; i = world->scene->objects[i].parent) {
    if (world->states[i] & STATE_ACTIVE) return camtex_affine_multiply(&world->now[i], &pose);
    Affine local = camtex_pose_local(&world->scene->objects[i].transform, world->time);
    pose = camtex_affine_multiply(&local, &pose);
  }
  return pose;
}
