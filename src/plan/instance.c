// Writes each item in view as the vertex shader reads it. Here doubles become floats, once they are relative to the
// camera and to the frame before.
#include "plan/plan.h"

// An Instance's transform before it is packed: three axes and a translation, now and as a change.
typedef struct Placement {
  Float4 now[4], change[4];
  bool moved; // in the world
} Placement;

// `pivot` is in the object's space, or NULL for its origin.
INLINE Placement place(const Affine *now, const Affine *before, const Double3 *pivot, const View *view) {
  Affine change = affine_difference(now, before);
  Double3 position = double3_sub(now->origin, view->eye), travel = change.origin;
  if (pivot) {
    position = double3_add(position, affine_vector(now, *pivot));
    travel = affine_point(&change, *pivot);
  }
  Placement out = {
      {to_float4(now->axis[0]), to_float4(now->axis[1]), to_float4(now->axis[2]), to_float4(position)},
      {to_float4(change.axis[0]), to_float4(change.axis[1]), to_float4(change.axis[2]),
       to_float4(double3_sub(travel, view->eye_travel))},
      !double3_is_zero(travel),
  };
  out.moved |= any((out.change[0] != 0) | (out.change[1] != 0) | (out.change[2] != 0));
  return out;
}

// For any item. A deformed mesh is posed already, but for its origin.
static Placement place_at_pivot(const View *view, const Layout *layout, const World *world, const Item *item,
                                Float4 pivot) {
  const Group *group = &layout->groups[item->group];
  const Deformed *deformed = group->deformed;
  Double3 point = double3_add(layout->geometries[group->geometry].mesh.origin, to_double3(pivot));
  if (!deformed) return place(&world->now[item->object], &world->previous[item->object], &point, view);
  Affine now = affine_identity, before = affine_identity;
  now.origin = deformed->now.origin;
  before.origin = deformed->previous.origin;
  Placement out = place(&now, &before, &point, view);
  out.moved |= deformed->moved;
  return out;
}

// Reflects a cube's axes so that its +X +Y +Z corner, which is all that HALF_CUBE has, is the one that faces the
// camera. An odd number of reflections would reverse the winding, and swapping X and Y restores it.
INLINE void turn_to_camera(Placement *placement, const Affine *pose, Double3 sight, bool mirrored) {
  const Double3 *axis = pose->axis;
  Double3 across = double3_cross(sight, axis[0]);
  // The sight's coordinates along the axes, times their determinant.
  bool flip_x = (double3_dot(sight, double3_cross(axis[1], axis[2])) > 0) != mirrored;
  bool flip_y = (double3_dot(across, axis[2]) < 0) != mirrored;
  bool flip_z = (double3_dot(across, axis[1]) > 0) != mirrored;
  static const float signs[] = {1, -1};
  int swap = flip_x ^ flip_y ^ flip_z;
  Placement old = *placement;
  placement->now[swap] = old.now[0] * signs[flip_x];
  placement->now[!swap] = old.now[1] * signs[flip_y];
  placement->now[2] = old.now[2] * signs[flip_z];
  placement->change[swap] = old.change[0] * signs[flip_x];
  placement->change[!swap] = old.change[1] * signs[flip_y];
  placement->change[2] = old.change[2] * signs[flip_z];
}

INLINE void pack(Float4 out[3], const Float4 columns[4]) {
  out[0] = SHUFFLE(columns[0], columns[3], 0, 1, 2, 4);
  out[1] = SHUFFLE(columns[1], columns[3], 0, 1, 2, 5);
  out[2] = SHUFFLE(columns[2], columns[3], 0, 1, 2, 6);
}

void instance_matrix(Matrix *out, const Float4 packed[3]) {
  out->column[3] = (Float4){packed[0][3], packed[1][3], packed[2][3], 1};
  for (int i = 0; i < 3; i++) out->column[i] = SHUFFLE(packed[i], splat(0), 0, 1, 2, 7);
}

void instance_set_pivot(Instance *instance, const View *view, const Layout *layout, const World *world,
                        const Item *item, Float4 pivot) {
  Placement placement = place_at_pivot(view, layout, world, item, pivot);
  pack(instance->axes, placement.now);
  pack(instance->change, placement.change);
}

void plan_instances(Plan *plan, Seen *seen, const Layout *layout, const World *world) {
  const View *view = &plan->view;
  const Double3 forward = to_double3(view->world.column[2]);
  float farthest = 0;
  for (Instance *out = plan->instances, *end = out + plan->instance_count; out < end; out++, seen++) {
    const Item *item = &layout->items[seen->item];
    const Group *group = &layout->groups[item->group];
    const Geometry *geometry = &layout->geometries[group->geometry];
    const Affine *pose = &world->now[item->object];
    Placement placement = group->deformed    ? place_at_pivot(view, layout, world, item, splat(0))
                          : geometry->offset ? place_at_pivot(view, layout, world, item, geometry->pivot)
                                             : place(pose, &world->previous[item->object], NULL, view);
    seen->mirrored = affine_determinant(pose) < 0;
    seen->moved = placement.moved;
    if (group->geometry == HALF_CUBE) {
      Double3 sight = view->lens.orthographic ? forward : double3_sub(pose->origin, view->eye);
      turn_to_camera(&placement, pose, sight, seen->mirrored);
    }
    pack(out->axes, placement.now);
    pack(out->change, placement.change);
    out->tint = item->tint;
    if (group->look.opaque) farthest = max1(farthest, seen->far_side);
  }
  plan->farthest = farthest;
}
