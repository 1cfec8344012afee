// One camera's frame, ready to draw: what is in view, in what batches, and in which passes.
#ifndef CAMTEX_PLAN_PLAN_H
#define CAMTEX_PLAN_PLAN_H

#include "base/text.h"
#include "plan/layout.h"
#include "plan/occlusion.h"
#include "plan/sort.h"

// One object as shaders/surface.vert.glsl reads it.
typedef struct Instance {
  Float4 axes[3];   // of its matrix; each w holds a coordinate of its pivot, relative to the camera
  Float4 change[3]; // the same, now minus a frame ago
  Float4 tint;      // red and green packed, blue, alpha, id
} Instance;

// From its `axes` or its `change`.
void instance_matrix(Matrix *out, const Float4 packed[3]);

// Instances are stored, and uploaded, in whole rows.
enum { INSTANCES_PER_ROW = 256 };

// A vertex that the CPU made for one frame. It is drawn with its object's Instance.
typedef struct ClippedVertex {
  float position[3]; // in the mesh's space, from the batch's pivot
  float normal[3];   // in the world: a blend of unit normals, which must not be normalised again
  float travel[3];   // as in DeformedVertex
  float uv[2], color[4];
  float weights[3]; // of the corners of the triangle that it lies on
} ClippedVertex;

// One draw of a solo batch.
typedef struct Piece {
  Range range; // of the mesh's indices, or with `clipped`, of the plan's clipped vertices
  bool clipped;
  int corners; // if the group has vertex code, a clipped piece is of one triangle, whose indices start here
} Piece;

// Instances of one group that are drawn together.
typedef struct Batch {
  int group, geometry;
  int first, count;
  bool mirrored, moved;
  float far_side; // the greatest eye depth that it reaches
  Float4 pivot;   // the point of the mesh that positions are measured from
  // A solo batch (see solo.h) has one instance, and draws its pieces in place of the whole mesh.
  bool solo;
  int item, first_piece, piece_count;
} Batch;

typedef struct Plan {
  bool rendered; // in this frame; nothing below holds otherwise
  View view;
  int flags; // the textures to render
  bool deferred, color;
  Text requested_by[3], notices; // JSON strings, with commas between

  // The opaque batches by queue, then near to far; then the others by queue, far to near.
  Batch *batches;
  Instance *instances;
  Piece *pieces;
  ClippedVertex *clipped;
  int batch_count, opaque_count, instance_count, piece_count, clipped_count;
  int culled, occluded;
  float farthest; // no opaque surface has a greater eye depth

  // Which passes can be one. Depth's pass also writes the camera's motion, whatever these say.
  bool normals_match_depth;  // DepthNormals has the same surfaces as Depth
  bool motion_matches_depth; // Depth's surfaces can write their own motion too
} Plan;

// An item in view. Its Instance has the same index, until the instances are put in drawing order.
typedef struct Seen {
  int item, group;
  float far_side; // of its box, as an eye depth
  int place;      // of its Instance, in drawing order
  bool tiny;      // on the screen: too small to be worth sorting
  bool solo, mirrored, moved;
} Seen;

// Scratch memory, shared by the cameras.
typedef struct Planner {
  Seen *seen;
  Keyed *order;
  Batch *unsorted;
  int *batch_of_key; // a batch + 1, or 0
  Occlusion *occlusion;
} Planner;

// These allocate only when the layout has grown.
bool planner_reserve(Planner *planner, const Layout *layout);
bool plan_reserve(Plan *plan, const Layout *layout);

// Lists the items that the plan's view may see in planner->seen, and counts them as its instances.
void plan_cull(Plan *plan, Planner *planner, const Layout *layout, const World *world, uint32_t mask);

// Writes the Instance of each item that is seen, and whether it is mirrored and has moved. Finds the farthest.
void plan_instances(Plan *plan, Seen *seen, const Layout *layout, const World *world);

// Writes an item's Instance anew, for positions that are measured from another pivot.
void instance_set_pivot(Instance *instance, const View *view, const Layout *layout, const World *world,
                        const Item *item, Float4 pivot);

// Culls, sorts, batches and clips, for a plan whose view, path and colour are set.
bool plan_batches(Plan *plan, Planner *planner, const Layout *layout, const World *world, uint32_t mask,
                  CamtexError *error);

// Whether the batch replaces the camera's motion with its own.
bool batch_has_own_motion(const Batch *batch, const Group *group);

INLINE Role plan_depth_role(const Plan *plan) { return plan->deferred ? ROLE_DEFERRED : ROLE_DEPTH; }

void planner_free(Planner *planner);
void plan_free(Plan *plan);

#endif
