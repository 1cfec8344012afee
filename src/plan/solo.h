// Objects that are drawn solo, each as a batch of its own: those that are large beside their distance from the camera,
// such as floors, roads and walls, and dense meshes. Three things are done for them.
//
// - The pivot moves to the mesh's point nearest the camera. The vertex shader measures positions from it, so the floats
//   are small where precision is needed, however far the mesh reaches.
// - Visible triangles that leave the guard band are clipped to it, in double precision.
// - A dense mesh's clusters are culled.
#ifndef CAMTEX_PLAN_SOLO_H
#define CAMTEX_PLAN_SOLO_H

#include "plan/plan.h"

enum { MAX_CLIPPED_TRIANGLES = 1000000 }; // that a camera's plan holds

// Whether an object in view, with this box, needs the pivot or may need clipping.
bool needs_solo(const Frustum *guard_band, const Box *box);

// Gives each solo batch its pivot and its pieces. The instances are in drawing order.
bool plan_solo_batches(Plan *plan, const Layout *layout, const World *world, CamtexError *error);

#endif
