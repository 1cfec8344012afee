#include "pose/world.h"

#include "pose/animation.h"
#include "pose/pose.h"

bool world_create(World *world, const Scene *scene, Pool *pool) {
  int count = scene->object_count;
  int deforming = 0;
  for (int i = 0; i < count; i++) deforming += object_deforms(scene, &scene->objects[i]);
  *world = (World){
      .scene = scene,
      .now = POOL_NEW(pool, Affine, count),
      .previous = POOL_NEW(pool, Affine, count),
      .states = POOL_NEW(pool, uint8_t, count),
      .moving = POOL_NEW(pool, int, count),
      .deformed = POOL_NEW(pool, Deformed, deforming),
  };
  if (!world->now || !world->previous || !world->states || !world->moving || !world->deformed) {
    return false;
  }
  for (int i = 0; i < count; i++) {
    if (!object_deforms(scene, &scene->objects[i])) continue;
    if (!deformed_create(&world->deformed[world->deformed_count++], scene, i, pool)) return false;
  }
  return true;
}

// Its parent's state is up to date.
static bool is_hidden(const World *world, const Object *object, double time) {
  double visible = !object->hidden;
  track_sample(animation_track(object->transform.animation, TRACK_VISIBLE), time, &visible);
  return visible == 0 || (object->parent != NONE && world->states[object->parent] & STATE_HIDDEN);
}

static void update_visibility(World *world, double time) {
  for (int i = 0; i < world->moving_count; i++) {
    uint8_t *state = &world->states[world->moving[i]];
    if (is_hidden(world, &world->scene->objects[world->moving[i]], time)) {
      *state |= STATE_HIDDEN;
    } else if (*state & STATE_HIDDEN) {
      *state = (*state & ~STATE_HIDDEN) | STATE_FRESH;
      world->any_fresh = true;
    }
  }
}

void world_classify(World *world) {
  const Scene *scene = world->scene;
  world->moving_count = 0;
  world->visibility_changes = false;
  for (int i = 0; i < scene->object_count; i++) {
    const Object *object = &scene->objects[i];
    int parent = object->parent == NONE ? STATE_ACTIVE : world->states[object->parent];
    int before = world->states[i];
    int state = before & (STATE_PATCHED | STATE_FRESH);
    if (is_hidden(world, object, world->time)) state |= STATE_HIDDEN;
    world->visibility_changes |= animation_track(object->transform.animation, TRACK_VISIBLE) != NULL;
    if (object->active && parent & STATE_ACTIVE) {
      state |= STATE_ACTIVE;
      if (parent & STATE_MOVING || state & STATE_PATCHED || transform_moves(&object->transform)) {
        state |= STATE_MOVING;
        world->moving[world->moving_count++] = i;
      }
      if (!(before & STATE_ACTIVE)) {
        state |= STATE_FRESH;
        world->any_fresh = true;
        pose_objects(world->now, scene->objects, &i, 1, world->time);
        world->previous[i] = world->now[i];
      }
    }
    world->states[i] = (uint8_t)state;
  }
}

static bool deformation_changes(const World *world, int index) {
  const Object *object = &world->scene->objects[index];
  int state = world->states[index];
  for (int i = 0; object->skin && i < object->skin->joint_count; i++) {
    state |= world->states[object->first_part + object->skin->joints[i]] & STATE_MOVING;
  }
  return state & STATE_ACTIVE && state & (STATE_MOVING | STATE_FRESH);
}

void world_advance(World *world, double time) {
  const Scene *scene = world->scene;
  // Objects that do not move are the same in both arrays.
  Affine *spare = world->previous;
  world->previous = world->now;
  world->now = spare;
  pose_objects(world->now, scene->objects, world->moving, world->moving_count, time);
  if (world->visibility_changes) update_visibility(world, time);

  for (int i = 0; i < world->deformed_count; i++) {
    Deformed *deformed = &world->deformed[i];
    if (!deformation_changes(world, deformed->object)) continue;
    bool fresh = world->states[deformed->object] & STATE_FRESH;
    deformed_advance(deformed, scene, world->now, time, fresh);
  }
  for (int i = 0; world->any_fresh && i < scene->object_count; i++) {
    if (world->states[i] & STATE_FRESH) world->previous[i] = world->now[i];
    world->states[i] &= (uint8_t)~STATE_FRESH;
  }
  for (int i = 0; i < scene->camera_count; i++) {
    world->previous_cameras[i] = world->cameras[i];
    camera_pose(&world->cameras[i], scene, i, time);
    if (!world->started) world->previous_cameras[i] = world->cameras[i];
  }
  world->previous_time = world->started ? world->time : time;
  world->time = time;
  world->started = true;
  world->stale = world->any_fresh = false;
}

Deformed *world_deformed(const World *world, int object) {
  if (!(world->states[object] & STATE_ACTIVE)) return NULL;
  for (int low = 0, high = world->deformed_count; low < high;) {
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

Affine world_pose(const World *world, int object) {
  Affine pose = affine_identity;
  for (; object != NONE; object = world->scene->objects[object].parent) {
    if (world->states[object] & STATE_ACTIVE) return affine_multiply(&world->now[object], &pose);
    Affine local = pose_local(&world->scene->objects[object].transform, world->time);
    pose = affine_multiply(&local, &pose);
  }
  return pose;
}
