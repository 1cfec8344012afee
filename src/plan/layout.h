// What stays the same from frame to frame: which objects can be drawn together, and where the
// still ones are. It is made anew after an update that changes any of that.
#ifndef CAMTEX_PLAN_LAYOUT_H
#define CAMTEX_PLAN_LAYOUT_H

#include "plan/geometry.h"
#include "plan/rules.h"
#include "pose/world.h"

// Two simpler geometries come before those of the scene's meshes. HALF_CUBE is the three faces of the Cube that meet at
// its +X +Y +Z corner: any side of a cube can be drawn with it, by turning that corner to the camera. SIMPLE_PLANE is
// the Plane as two triangles.
enum { HALF_CUBE, SIMPLE_PLANE, FIRST_MESH };

// Objects that differ only in place and colour. It copies what it needs of the scene, so that a
// frame can still be read after an update.
typedef struct Group {
  Material material; // of the first
  Appearance look;
  int geometry;
  int solo_geometry;  // for an object that is drawn solo: the same, but never the HALF_CUBE
  Deformed *deformed; // or NULL; such a group has one object, as has one with clusters
  MotionMode motion;
  uint32_t layers;
  bool culls_back;      // in every pass
  bool has_vertex_code; // some camera may draw it with the scene's own
  bool solid;           // hides what is behind it in every pass, and its faces are rectangles
} Group;

// An active object with triangles.
typedef struct Item {
  Float4 tint; // the last texel of its Instance
  int object, group;
  uint32_t layer_bit;
} Item;

// Still items that lie near each other.
typedef struct Chunk {
  Double3 origin;
  Box box; // from `origin`
  int first, count;
} Chunk;

typedef struct Layout {
  Geometry *geometries; // these outlive a rebuild
  int geometry_count;
  Pool geometry_pool;

  int version; // rises with each rebuild
  Group *groups;
  Item *items; // the still ones, chunk by chunk, then the rest
  Chunk *chunks;
  int group_count, item_count, still_count, chunk_count;
  bool for_replacement; // some camera's replacement shader may use any part of a mesh or material
} Layout;

// After a failure the layout is empty.
bool layout_build(Layout *layout, const World *world);
void layout_free(Layout *layout);

bool scene_has_replacement(const Scene *scene);

// The box around a posed geometry, or around its deformed vertices, relative to `eye`.
INLINE Box posed_box(const Geometry *geometry, const Deformed *deformed, const Affine *pose, Double3 eye) {
  if (deformed) {
    Double3 center = double3_add(deformed->now.origin, to_double3(deformed->box.center));
    return (Box){to_float4(double3_sub(center, eye)), deformed->box.extent};
  }
  Float4 extent = geometry->box.extent;
  return (Box){to_float4(double3_sub(affine_point(pose, geometry->center), eye)),
               abs4(to_float4(pose->axis[0])) * extent[0] + abs4(to_float4(pose->axis[1])) * extent[1] +
                   abs4(to_float4(pose->axis[2])) * extent[2]};
}

INLINE Box item_box(const Layout *layout, const Affine *poses, const Item *item, Double3 eye) {
  const Group *group = &layout->groups[item->group];
  return posed_box(&layout->geometries[group->geometry], group->deformed, &poses[item->object], eye);
}

#endif
