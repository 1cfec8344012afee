#include "plan/instance.h"

#include <assert.h>

_Static_assert(sizeof(Instance) == 7 * sizeof(vec4s), "the vertex shader reads an instance as seven texels");

// An instance's two matrices before they are packed.
typedef struct Placement {
  vec3s axes[3], position;
  vec3s axis_changes[3], position_change;
  bool moved; // in the world, whatever the camera did
} Placement;

// `now` and `before` go from some space to the world's, and `pivot` is in that space.
static inline Placement place(const Affine *now, const Affine *before, Double3 pivot, const View *view) {
  Affine change = affine_difference(now, before);
  Double3 position = double3_add(double3_sub(now->origin, view->eye), affine_transform_vector(now, pivot));
  Double3 travel = affine_transform_point(&change, pivot);

  Placement placement;
  placement.position = vec3s_from_double3(position);
  placement.position_change = vec3s_from_double3(double3_sub(travel, view->eye_travel));
  placement.moved = !double3_is_zero(travel);
  for (int i = 0; i < 3; i++) {
    placement.axes[i] = vec3s_from_double3(now->axis[i]);
    placement.axis_changes[i] = vec3s_from_double3(change.axis[i]);
    if (!glms_vec3_eq(placement.axis_changes[i], 0)) placement.moved = true;
  }
  return placement;
}

// A deformed mesh's vertices are posed already and carry their own travel, so only their origin is left to apply.
static Placement place_deformed(const Deformed *deformed, vec3s pivot, const View *view) {
  Affine now = camtex_affine_translation(deformed->now.origin);
  Affine before = camtex_affine_translation(deformed->previous.origin);
  Placement placement = place(&now, &before, double3_from_vec3s(pivot), view);
  if (deformed->moved) placement.moved = true;
  return placement;
}

static inline Placement place_item(const View *view, const Layout *layout, const World *world, const Item *item,
                                   vec3s pivot) {
  const Group *group = &layout->groups[item->group];
  if (group->deformed) return place_deformed(group->deformed, pivot, view);

  Double3 pivot_in_object = double3_add(layout->geometries[group->geometry].mesh.origin, double3_from_vec3s(pivot));
  return place(&world->now[item->object], &world->previous[item->object], pivot_in_object, view);
}

// ---- Half cubes

static inline void swap_vectors(vec3s *a, vec3s *b) {
  vec3s held = *a;
  *a = *b;
  *b = held;
}

// GEOMETRY_HALF_CUBE has only the +X, +Y and +Z faces. Negating an axis of a cube's matrix leaves the cube where it is,
// but puts that axis's positive face on the other side. So each axis that points away from the camera is negated. An
// odd number of negations would reverse the winding, and exchanging X with Y, which also leaves the cube as it is,
// restores it.
static inline void turn_half_cube(Placement *placement, const Affine *pose, bool mirrored, const View *view) {
  Double3 sight =
      view->lens.orthographic ? double3_from_vec3s(view->parallel_sight) : double3_sub(pose->origin, view->eye);

  bool winding_reversed = false;
  for (int i = 0; i < 3; i++) {
    // This is the outward normal of the axis's positive face, or the inward one if the matrix mirrors.
    Double3 normal = double3_cross(pose->axis[(i + 1) % 3], pose->axis[(i + 2) % 3]);
    bool points_away = (double3_dot(sight, normal) > 0) != mirrored;

    float sign = points_away ? -1 : 1;
    placement->axes[i] = glms_vec3_scale(placement->axes[i], sign);
    placement->axis_changes[i] = glms_vec3_scale(placement->axis_changes[i], sign);
    winding_reversed = winding_reversed != points_away;
  }

  if (winding_reversed) {
    swap_vectors(&placement->axes[0], &placement->axes[1]);
    swap_vectors(&placement->axis_changes[0], &placement->axis_changes[1]);
  }
}

// ---- Instances

static inline void pack_matrices(Instance *instance, const Placement *placement) {
  for (int i = 0; i < 3; i++) {
    instance->axes[i] = glms_vec4(placement->axes[i], placement->position.raw[i]);
    instance->change[i] = glms_vec4(placement->axis_changes[i], placement->position_change.raw[i]);
  }
}

mat4s camtex_instance_matrix(const vec4s packed[3]) {
  mat4s matrix;
  for (int i = 0; i < 3; i++) matrix.col[i] = glms_vec4(glms_vec3(packed[i]), 0);
  matrix.col[3] = (vec4s){{packed[0].w, packed[1].w, packed[2].w, 1}};
  return matrix;
}

vec3s camtex_instance_default_pivot(const Layout *layout, const Group *group) {
  // Deformed vertices are already measured from a point near them.
  return group->deformed ? glms_vec3_zero() : layout->geometries[group->geometry].pivot;
}

void camtex_instances_write(Instance *instances, VisibleItem *visible, int count, const View *view,
                            const Layout *layout, const World *world) {
  assert(count <= layout->item_count);
  for (int i = 0; i < count; i++) {
    const Item *item = &layout->items[visible[i].item];
    const Group *group = &layout->groups[item->group];
    const Affine *pose = &world->now[item->object];

    Placement placement = place_item(view, layout, world, item, camtex_instance_default_pivot(layout, group));
    visible[i].mirrored = affine_determinant(pose) < 0;
    visible[i].moved = placement.moved;
    if (group->geometry == GEOMETRY_HALF_CUBE) turn_half_cube(&placement, pose, visible[i].mirrored, view);

    pack_matrices(&instances[i], &placement);
    instances[i].tint = item->tint;
  }
}

void camtex_instance_set_pivot(Instance *instance, const View *view, const Layout *layout, const World *world,
                               const Item *item, vec3s pivot) {
  Placement placement = place_item(view, layout, world, item, pivot);
  pack_matrices(instance, &placement);
}
