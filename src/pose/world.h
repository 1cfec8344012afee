// The scene's objects and cameras, posed for this frame and for the one before it.
//
// Most objects of a large scene never move. They are posed once, when they become active, and cost nothing after that.
#ifndef CAMTEX_POSE_WORLD_H
#define CAMTEX_POSE_WORLD_H

#include "base/affine.h"
#include "base/memory.h"
#include "pose/camera.h"
#include "pose/deform.h"
#include "scene/scene.h"

#include <stdint.h>

// The bits of an object's state.
enum {
  STATE_ACTIVE = 1 << 0,  // it and all its ancestors are active
  STATE_MOVING = 1 << 1,  // it is posed again for every frame
  STATE_PATCHED = 1 << 2, // an update has changed it. Another is likely to, so it counts as moving from then on
  STATE_FRESH = 1 << 3,   // it has just become active or visible, so its next frame has no motion of its own
  STATE_HIDDEN = 1 << 4,  // it is posed but not drawn, because of its own visibility or an ancestor's
};

typedef struct World {
  const Scene *scene;

  // These have an element for each object of the scene. The matrices are valid only while the object is active.
  Affine *now, *previous; // from the object's space to the world's
  uint8_t *states;

  int *moving; // the objects that have STATE_MOVING, in ascending order
  int moving_count;
  Deformed *deformed; // one for each object that deforms, active or not, in ascending order of object
  int deformed_count;
  CameraPose cameras[MAX_CAMERAS], previous_cameras[MAX_CAMERAS];
  uint32_t culling_masks[MAX_CAMERAS], previous_culling_masks[MAX_CAMERAS];

  double time, previous_time;
  bool started;            // a frame has been posed
  bool stale;              // the scene was updated after that frame
  bool any_fresh;          // some object may have STATE_FRESH
  bool visibility_changes; // some object has a visibility track
} World;

// All memory comes from `pool`. Returns false if that runs out. camtex_world_classify must come before the first frame.
bool camtex_world_create(World *world, const Scene *scene, Pool *pool);

// Works out which objects are active and which move, and poses those that have just become active. It must be called
// again after an update that may change either.
void camtex_world_classify(World *world);

// Makes the present poses the previous ones, and poses everything for `time`. The first frame has no motion.
void camtex_world_advance(World *world, double time);

// Exchanges the two frames' objects: their matrices, vertices and visibility, and the two times. The cameras stay as
// they are. It must be called a second time, which undoes it exactly, before anything else changes the world.
void camtex_world_reverse(World *world);

// Forgets the frames that have been posed, so that the next one has no motion.
void camtex_world_restart(World *world);

// An object's deformed vertices. Returns NULL if it does not deform, or is not active.
Deformed *camtex_world_deformed(const World *world, int object);

// The present matrix from an object's space to the world's. Unlike `now`, this holds for an inactive object too.
Affine camtex_world_pose(const World *world, int object);

#endif
