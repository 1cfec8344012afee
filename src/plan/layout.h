// The part of planning that holds from frame to frame and for every camera: which objects are drawn, which of them can
// be drawn together, and where the still ones are. It is rebuilt after an update that changes any of that.
#ifndef CAMTEX_PLAN_LAYOUT_H
#define CAMTEX_PLAN_LAYOUT_H

#include "base/box.h"
#include "base/memory.h"
#include "plan/geometry.h"
#include "plan/group.h"
#include "plan/posed_mesh.h"
#include "pose/world.h"

#include <stdint.h>

// An active object that has triangles.
typedef struct Item {
  vec4s tint; // its colour and partId, ready for its Instance
  int object, group;
  uint32_t layer_bit;
} Item;

// A run of still items that lie near each other. One test of its box can cull them all.
typedef struct Chunk {
  Double3 origin; // a point among them, in the world
  Box box;        // measured from `origin`
  int first, count;
} Chunk;

// A zeroed Layout is empty.
typedef struct Layout {
  // Geometries are costly to make, so they outlive a rebuild. geometry.h says how they are numbered.
  Geometry *geometries;
  int geometry_count;
  Pool geometry_pool;

  int version; // rises with each rebuild
  Group *groups;
  Pool group_pool;
  Item *items; // the first `still_count` are in chunks. The rest move or deform
  Chunk *chunks;
  int group_count, item_count, still_count, chunk_count;

  // Some camera has a replacement shader. That may use any part of any mesh or material, so no short cut may drop one.
  bool for_replacement;
  bool has_shaderlab; // some shader of the scene is ShaderLab
} Layout;

// Builds the layout for a world that has just been classified. If memory runs out, it returns false and leaves the
// layout with no items.
bool camtex_layout_build(Layout *layout, const World *world);
void camtex_layout_free(Layout *layout);

// Exchanges all that a rebuild replaces. Each keeps its geometries and its version.
void camtex_layout_swap_items(Layout *a, Layout *b);

// What `for_replacement` should be. The layout needs rebuilding when an update changes this.
bool camtex_layout_scene_has_replacement(const Scene *scene);

// The box around an item in the present frame, relative to `eye`.
static inline Box layout_item_box(const Layout *layout, const World *world, const Item *item, Double3 eye) {
  const Group *group = &layout->groups[item->group];
  return camtex_posed_mesh_box(&layout->geometries[group->geometry], group->deformed, &world->now[item->object], eye);
}

#endif
