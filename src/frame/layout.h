// What stays the same from frame to frame: which objects can be drawn together, and where the
// still ones are. It is made anew after an update that changes any of that.
#ifndef CAMTEX_FRAME_LAYOUT_H
#define CAMTEX_FRAME_LAYOUT_H

#include "frame/geometry.h"
#include "frame/rules.h"
#include "frame/world.h"

// Geometry 0 is the three faces of the Cube that meet at its +X +Y +Z corner. Any side of a cube can be drawn with it,
// by turning that corner to the camera. Then come the stand-ins of primitives.h, each under its Shape, and the meshes.
enum { HALF_CUBE = 0, FIRST_MESH = SHAPE_QUAD + 1 };

// Objects that differ only in place and colour. It copies what it needs of the scene, so that a
// frame can still be read after an update.
typedef struct Group {
  Material material; // of the first
  Appearance look;
  int geometry;
  Shape stand_in;     // the geometry that may take its place, or SHAPE_OTHER for none
  Deformed *deformed; // or NULL; such a group has one object, as has one with clusters
  MotionMode motion;
  uint32_t layers;
  bool culls_back; // in every pass
  bool solid;      // hides what is behind it in every pass, and its faces are rectangles
} Group;

// An active object with triangles.
typedef struct Item {
  Float4 tint; // the last texel of its Instance
  int object, group;
  uint32_t layer_bit;
} Item;

// Still items that lie near each other.
typedef struct Chunk {
  Box box;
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
  int cluster_count;    // over all items
  bool for_replacement; // some camera's replacement shader may use any part of a mesh or material
} Layout;

// After a failure the layout is empty.
bool layout_build(Layout *layout, const World *world);
void layout_free(Layout *layout);

bool scene_has_replacement(const Scene *scene);

INLINE Box item_box(const Layout *layout, const Matrix *poses, const Item *item) {
  const Group *group = &layout->groups[item->group];
  if (group->deformed) return group->deformed->box;
  return transform_box(&poses[item->object], &layout->geometries[group->geometry].box);
}

#endif
