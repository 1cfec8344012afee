// A plan is one camera's frame, ready to draw: what is in view, in which batches, and which textures can share a pass.
// It is plain data, with no GL in it. planner.h fills it in, and src/gpu follows it.
#ifndef CAMTEX_PLAN_PLAN_H
#define CAMTEX_PLAN_PLAN_H

#include "base/text.h"
#include "base/vector.h"
#include "plan/effect_plan.h"
#include "plan/instance.h"
#include "plan/layout.h"
#include "plan/range.h"
#include "plan/rules.h"
#include "pose/view.h"

// A vertex that the CPU has made by clipping a triangle, for one frame. It is drawn with its object's Instance.
typedef struct ClippedVertex {
  float position[3]; // in mesh space, measured from the batch's pivot
  float normal[3];   // in the world. It is a blend of unit normals, so it must not be normalised before interpolation
  float travel[3];   // as in DeformedVertex
  float uv[2], color[4];
  float weights[3]; // its barycentric coordinates in the original triangle
} ClippedVertex;

// One draw call of a solo batch.
typedef struct Piece {
  Range range; // of the mesh's indices or, if `clipped`, of the plan's clipped vertices
  bool clipped;
  // If the group has vertex code, a clipped piece comes from a single triangle, and this is where that triangle starts
  // in the mesh's indices. The code need not be linear, so it is run at the original corners and its results blended.
  int source_triangle;
} Piece;

// Instances of one group that are drawn together.
typedef struct Batch {
  int group, geometry; // in the layout
  int first, count;    // of the plan's instances
  bool mirrored;       // their matrices reverse the winding
  bool moved;          // since the frame before. Always false past the opaque queues, which write no motion
  float far_depth;     // no part of it has a greater eye depth
  int item;            // in the layout: the first of them
  vec3s pivot;         // the point of mesh space that positions are measured from

  // A solo batch (see solo.h) has one instance, and draws its pieces in place of the whole mesh.
  bool solo;
  int first_piece, piece_count; // of the plan's pieces
  int whole_piece_count;        // those after them, for code that moves vertices. With none, it draws the mesh as it is
} Batch;

// A zeroed Plan is empty. Its arrays are kept from frame to frame.
typedef struct Plan {
  View view;
  bool rendered;          // in this frame. If it is not, nothing else is valid
  float resolution_scale; // the camera's, which an update may since have changed
  int texture_flags;      // the textures to render
  bool deferred, draws_color;
  bool samples_g_buffer; // some code asks for _CameraGBufferTexture0 to 2, whether or not the camera has a G-buffer
  // For info(). Each is a run of JSON strings with commas between, ready to go into an array.
  Text requested_by[3]; // who asked for each of camtex_camera_textures
  Text notices;
  EffectPlan effects;

  // In drawing order. The first `opaque_batch_count` are opaque, and go by queue and then roughly from near to far. The
  // rest go by queue and then from far to near.
  Batch *batches;
  Instance *instances;
  Piece *pieces;
  ClippedVertex *clipped_vertices; // three for each triangle
  int batch_count, opaque_batch_count, instance_count, piece_count, clipped_vertex_count;

  int culled_count, occluded_count; // the numbers of items that are outside the frustum, and behind others
  float farthest_opaque_depth;      // no opaque surface has a greater eye depth

  // Which textures can be drawn in Depth's pass. That pass can always write the motion that the camera causes.
  bool normals_match_depth;  // DepthNormals has the same surfaces as Depth
  bool motion_matches_depth; // Depth's surfaces can write their own motion too
} Plan;

// Makes room for all of the layout's items. It allocates only when the layout has grown, and returns false if memory
// runs out.
bool camtex_plan_reserve(Plan *plan, const Layout *layout);
void camtex_plan_free(Plan *plan);

// Whether the batch writes motion of its own, in place of the motion that the camera alone would cause.
bool camtex_plan_batch_has_own_motion(const Batch *batch, const Group *group);

// The role in which surfaces are drawn into Depth.
static inline PassRole plan_depth_role(const Plan *plan) { return plan->deferred ? ROLE_DEFERRED : ROLE_DEPTH; }

#endif
