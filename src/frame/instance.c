// Writes each item in view as the vertex shader reads it.
#include "frame/plan.h"

enum { MOST_GRIDS = 16 }; // of Cubes and Quads in a frame: each has a hundred times the triangles

// The KIND_ bits that depend on how far an item reaches behind the camera. SwiftShader snaps corners to its sub-pixels
// before it clips, which tilts a great triangle that passes the camera. So a primitive's faces are drawn as grids if it
// reaches behind by more than three times the least eye depth at which it can be seen, and otherwise whole.
static __attribute__((noinline)) int kind_of_reach(const View *view, const Layout *layout, const Matrix *poses,
                                                   const Item *item, int *grids) {
  Box box = item_box(layout, poses, item);
  Float4 center = box.center - view->world.column[3], forward = view->world.column[2];
  float behind = dot3(box.extent, abs4(forward)) - dot3(center, forward);
  bool passes = !view->lens.orthographic && behind > -view->lens.near / 2;
  Float4 corner = {1 / view->projection.m[0][0], 1 / view->projection.m[1][1], 1}; // of the view, at an eye depth of 1
  bool grid = passes && behind * length3(corner) > 3 * length3(max4(abs4(center) - box.extent, splat(0)));
  Shape shape = layout->groups[item->group].stand_in;
  bool stands_in = shape == SHAPE_PLANE ? !grid : shape && grid && ++*grids <= MOST_GRIDS;
  return KIND_PASSES_CAMERA * passes | KIND_STAND_IN * stands_in;
}

// Bit i is set if looking along `sight` shows the negative side of axis i. Bit 3 is set if the axes are mirrored, and
// the other bits are then the reverse.
INLINE int find_sides(const Float4 *axes, Float4 sight) {
  Float4 first = cross3(axes[1], axes[2]), rest = cross3(axes[0], sight);
  return lane_bits(sums3(first * sight, rest * axes[2], rest * axes[1], first * axes[0]) * (Float4){-1, -1, 1, 1} < 0);
}

// For a cube, by the sides that face the camera: reflections that turn its +X +Y +Z corner to the camera. An odd number
// of them needs one more, a swap of X and Y, or the faces would wind the other way.
static const Float4 turns[8] = {{1, 1, 1},  {1, -1, 1},  {-1, 1, 1},  {-1, -1, 1},
                                {1, 1, -1}, {-1, 1, -1}, {1, -1, -1}, {-1, -1, -1}};
enum { ODD_TURNS = 1 << 1 | 1 << 2 | 1 << 4 | 1 << 7 };

INLINE void pack(Float4 out[3], Float4 x, Float4 y, Float4 z, Float4 position) {
  out[0] = SHUFFLE(x, position, 0, 1, 2, 4);
  out[1] = SHUFFLE(y, position, 0, 1, 2, 5);
  out[2] = SHUFFLE(z, position, 0, 1, 2, 6);
}

void instance_matrix(Matrix *out, const Float4 packed[3]) {
  out->column[3] = (Float4){packed[0][3], packed[1][3], packed[2][3], 1};
  for (int i = 0; i < 3; i++) out->column[i] = SHUFFLE(packed[i], splat(0), 0, 1, 2, 7);
}

void plan_instances(Plan *plan, Seen *seen, const Layout *layout, const World *world) {
  const View *view = &plan->view;
  const Item *items = layout->items;
  const Group *groups = layout->groups;
  const Matrix *poses = world->now, *previous = world->previous;
  const Float4 camera = view->world.column[3], forward = view->world.column[2];
  const bool parallel = view->lens.orthographic;
  float farthest = 0;
  int grids = 0;
  for (Instance *out = plan->instances, *end = out + plan->instance_count; out < end; out++, seen++) {
    const Item *item = &items[seen->item];
    const Group *group = &groups[item->group];
    const Float4 *now = poses[item->object].column, *before = previous[item->object].column;
    Float4 position = now[3] - camera;
    int sides = find_sides(now, parallel ? forward : position), kind = sides >> 3;
    if (group->deformed) { // its vertices are in world space already
      now = before = identity_matrix.column;
      position = now[3] - camera;
      kind |= KIND_MOVED * group->deformed->moved;
    }
    if (!seen->tiny || group->stand_in == SHAPE_PLANE) kind |= kind_of_reach(view, layout, poses, item, &grids);
    if (group->look.opaque) farthest = max1(farthest, seen->far_side);

    int turn = group->geometry == HALF_CUBE ? (sides ^ -(sides >> 3)) & 7 : 0, odd = ODD_TURNS >> turn & 1;
    const float *signs = (const float *)&turns[turn];
    Float4 x = now[odd], y = now[!odd], z = now[2];
    Float4 change[4] = {x - before[odd], y - before[!odd], z - before[2], now[3] - before[3]};
    bool moved = any(((Int4)change[0] | (Int4)change[1] | (Int4)change[2] | (Int4)change[3]) << 1 != 0);
    seen->kind = KINDS * item->group | kind | KIND_MOVED * moved;
    out->tint = item->tint;
    Float4 across = splat(signs[0]), up = splat(signs[1]), ahead = splat(signs[2]);
    pack(out->axes, x * across, y * up, z * ahead, position);
    pack(out->change, change[0] * across, change[1] * up, change[2] * ahead, change[3]);
  }
  plan->farthest = farthest;
}
