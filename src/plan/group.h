// Groups: sets of objects that differ only in their matrix and colour, and so can be drawn as instances of one another.
#ifndef CAMTEX_PLAN_GROUP_H
#define CAMTEX_PLAN_GROUP_H

#include "plan/geometry.h"
#include "plan/rules.h"
#include "pose/world.h"
#include "scene/scene.h"

#include <stdint.h>

// A group copies what it needs from the scene, so that a frame can still be read after an update has changed the scene.
// An object that deforms, or whose mesh has clusters, is in a group by itself.
typedef struct Group {
  Material material; // that of its first object. Those of the others draw the same, apart from their colour
  MaterialRules rules;
  MotionMode motion;
  uint32_t layer_mask; // a bit for each layer that one of its objects is on

  int geometry;
  int solo_geometry;  // for an object that is drawn solo: the same, but the whole Cube in place of GEOMETRY_HALF_CUBE
  Deformed *deformed; // or NULL

  bool culls_back_faces; // every pass culls its back faces, so the CPU may leave them out
  bool has_vertex_code;  // some camera may draw it with a vertex function from the scene
  bool can_occlude;      // its faces are rectangles, and they hide what is behind them in every pass
  // Some camera may draw it with ShaderLab. That code reads the object's matrices as uniforms, so each object is a
  // batch of its own.
  bool runs_shaderlab;
} Group;

// Everything that must be equal for two objects to share a group. It is hashed and compared as bytes, so it must have
// no padding.
typedef struct GroupKey {
  int geometry, motion;
  int object;   // NONE, unless the object needs a group to itself
  int material; // NONE, unless GLSL from the scene may read more of the material than is listed below
  int shader, queue, image, double_sided, uses_vertex_alpha;
  float uv_transform[6], cutoff;
} GroupKey;

// Sorts objects into groups. The caller sets the first five members, and zeroes the rest.
typedef struct Grouper {
  const World *world;
  const Geometry *geometries;
  Pool *pool;                          // for what groups copy from their materials
  bool for_replacement, has_shaderlab; // as in Layout

  // A hash table with linear probing, from keys to groups.
  int *slots; // each is a group, or NONE
  uint32_t slot_count;
  GroupKey *keys; // for each group
} Grouper;

// Makes room for up to `object_count` objects. Returns false if memory runs out.
bool camtex_grouper_reserve(Grouper *grouper, int object_count);
void camtex_grouper_free(Grouper *grouper);

// Returns the group of an active object that has a mesh. If no earlier object had that group, it is appended to
// `*groups`, an array that grows with RESERVE. Returns NONE if memory runs out.
int camtex_grouper_find(Grouper *grouper, int object, Group **groups, int *group_count);

#endif
