// Solo batches: objects that are not instanced, because they need work of their own for each camera. They are dense
// meshes, and objects that are large beside their distance from the camera, such as floors, roads and walls. Three
// things are done for them:
//
// - The pivot moves to the point of the mesh's box that is nearest to the camera. The vertex shader measures positions
//   from it, so the floats are small where precision is needed, however far the mesh reaches.
// - A dense mesh's clusters are culled (see cluster.h).
// - Visible triangles that leave the guard band are clipped to it (see clipper.h).
//
// The result is a list of pieces, which draw what is left of the mesh with its triangles in their usual order.
//
// ShaderLab may move any part of a mesh into view. So where its mesh needs clipping, a second list draws all of it, cut
// along the guard band's planes. What is seen then has its corners near the view, unless the code moves it far.
#ifndef CAMTEX_PLAN_SOLO_H
#define CAMTEX_PLAN_SOLO_H

#include "base/error.h"
#include "plan/layout.h"
#include "plan/plan.h"
#include "pose/world.h"

enum { MAX_CLIPPED_TRIANGLES = 1000000 }; // in one camera's plan

// Each triangle that is cut is a draw call, and the triangles of a denser mesh are smaller, so a driver does them less
// harm. A mesh with more than the first number is cut only at the near plane, and with more than the second, not at
// all.
enum { MAX_FULLY_CUT_TRIANGLES = 1024, MAX_CUT_TRIANGLES = 32768 };

// Gives each of the plan's solo batches its pivot and its pieces. The instances must be in their batches' slots.
bool camtex_solo_plan_batches(Plan *plan, const Layout *layout, const World *world, CamtexError *error);

#endif
