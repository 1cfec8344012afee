// The scene's objects and cameras, posed for this frame and the one before.
#ifndef CAMTEX_POSE_WORLD_H
#define CAMTEX_POSE_WORLD_H

#include "pose/deform.h"
#include "pose/view.h"

// An object's state.
enum {
  STATE_ACTIVE = 1,  // with all its ancestors
  STATE_MOVING = 2,  // posed anew for every frame; other objects are posed once
  STATE_PATCHED = 4, // has been updated, so may be again: counts as moving from then on
  STATE_FRESH = 8,   // has just become active or visible, so has no motion of its own
  STATE_HIDDEN = 16, // posed but not drawn, by its own visibility or an ancestor's
};

typedef struct World {
  const Scene *scene;
  Affine *now, *previous; // for each object; valid while it is active
  uint8_t *states;
  int *moving; // the active objects that move, in order
  int moving_count;
  bool any_fresh;
  bool visibility_changes; // some object has a track for it
  Deformed *deformed;      // in the order of their objects
  int deformed_count;
  CameraPose cameras[MAX_CAMERAS], previous_cameras[MAX_CAMERAS];
  double time, previous_time;
  bool started; // there has been a frame
  bool stale;   // the scene was updated after it
} World;

bool world_create(World *world, const Scene *scene, Pool *pool);

// Works out anew which objects are active and which move, and poses those that were not active.
void world_classify(World *world);

// Makes the present poses the previous ones, and poses everything for `time`.
void world_advance(World *world, double time);

// An active object's posed vertices, or NULL if it does not deform.
Deformed *world_deformed(const World *world, int object);

// Where an object is now, active or not.
Affine world_pose(const World *world, int object);

#endif
