#include "plan/layout.h"

#include "plan/rules.h"
#include "plan/sort.h"
#include "scene/primitives.h"

#include <assert.h>
#include <float.h>
#include <math.h>

enum { CHUNK_ITEMS = 64 };

bool camtex_layout_scene_has_replacement(const Scene *scene) {
  for (int i = 0; i < scene->camera_count; i++) {
    if (camtex_rules_camera_has_replacement(&scene->cameras[i])) return true;
  }
  return false;
}

// ---- Geometries

static void count_users(Layout *layout, const Scene *scene) {
  for (int i = GEOMETRY_FIRST_MESH; i < layout->geometry_count; i++) layout->geometries[i].user_count = 0;
  for (int i = 0; i < scene->object_count; i++) {
    int mesh = scene->objects[i].mesh;
    if (mesh != NONE) layout->geometries[GEOMETRY_FIRST_MESH + mesh].user_count++;
  }
}

// Sets a flag for each mesh that must not be sorted into clusters. Blending and ShaderLab's render state depend on the
// order of the triangles, and deforming would make the clusters' bounds wrong.
static void find_ordered_meshes(bool *keeps_order, const Scene *scene) {
  for (int i = 0; i < scene->object_count; i++) {
    const Object *object = &scene->objects[i];
    if (object->mesh == NONE) continue;
    const Shader *shader = &scene->shaders[scene->materials[camtex_rules_object_material(scene, object)].shader];
    bool order_shows = shader->blend != BLEND_OFF || shader->subshader;
    if (order_shows || camtex_deform_applies_to(scene, object)) keeps_order[object->mesh] = true;
  }
}

// The Cube's +X, +Y and +Z faces are the first half of its vertices and of its indices.
static void prepare_half_cube(Layout *layout, const Geometry *cube) {
  Geometry *half = &layout->geometries[GEOMETRY_HALF_CUBE];
  *half = *cube;
  half->mesh.vertex_count /= 2;
  half->mesh.index_count /= 2;
}

static bool prepare_simple_plane(Layout *layout, const Geometry *plane) {
  Geometry *simple = &layout->geometries[GEOMETRY_SIMPLE_PLANE];
  if (geometry_has_triangles(simple)) return true;

  simple->user_count = plane->user_count;
  Mesh mesh;
  return camtex_primitive_make_simple_plane(&mesh, &layout->geometry_pool) &&
         camtex_geometry_create(simple, &mesh, false, &layout->geometry_pool);
}

// Makes a mesh's geometry when it is first used, and the simpler one that can stand in for it.
static bool prepare_geometry(Layout *layout, const Scene *scene, int mesh, bool may_reorder) {
  Geometry *geometry = &layout->geometries[GEOMETRY_FIRST_MESH + mesh];
  bool newly_used = geometry->user_count && !geometry_has_triangles(geometry);
  if (newly_used && !camtex_geometry_create(geometry, &scene->meshes[mesh], may_reorder, &layout->geometry_pool)) {
    return false;
  }

  if (geometry->mesh.shape == SHAPE_CUBE) prepare_half_cube(layout, geometry);
  if (geometry->mesh.shape == SHAPE_PLANE) return prepare_simple_plane(layout, geometry);
  return true;
}

static bool prepare_geometries(Layout *layout, const Scene *scene) {
  if (!RESERVE(layout->geometries, GEOMETRY_FIRST_MESH + scene->mesh_count)) return false;
  layout->geometry_count = GEOMETRY_FIRST_MESH + scene->mesh_count;
  count_users(layout, scene);

  bool *keeps_order = NEW(bool, scene->mesh_count);
  if (!keeps_order) return false;
  find_ordered_meshes(keeps_order, scene);

  bool ok = true;
  for (int i = 0; ok && i < scene->mesh_count; i++) ok = prepare_geometry(layout, scene, i, !keeps_order[i]);
  camtex_mem_free(keeps_order);
  return ok;
}

// ---- The order of the items

static bool is_drawn(const World *world, int object) {
  int mesh = world->scene->objects[object].mesh;
  return (world->states[object] & STATE_ACTIVE) && mesh != NONE && world->scene->meshes[mesh].index_count > 0;
}

static bool is_still(const World *world, int object) {
  return !(world->states[object] & STATE_MOVING) && !camtex_world_deformed(world, object);
}

static vec3s position_from(const World *world, int object, Double3 origin) {
  return vec3s_from_double3(double3_sub(world->now[object].origin, origin));
}

// Sorts objects along a Z-order curve, so that any run of them is fairly compact in space.
static void sort_by_position(SortEntry *objects, int count, const World *world) {
  if (count == 0) return;
  Double3 origin = world->now[objects[0].value].origin; // keeps the floats small in a scene far from the world's origin

  Bounds bounds = bounds_empty();
  for (int i = 0; i < count; i++) bounds_add_point(&bounds, position_from(world, objects[i].value, origin));
  Box box = camtex_box_from_bounds(&bounds);

  for (int i = 0; i < count; i++) {
    objects[i].key = camtex_sort_key_from_point(position_from(world, objects[i].value, origin), &box);
  }
  camtex_sort_by_key(objects, count, sizeof(uint32_t));
}

// Lists the objects that are drawn, and counts them: first the still ones by position, then the rest as in the scene.
static void list_objects(Layout *layout, const World *world, SortEntry *objects) {
  int count = 0;
  for (int i = 0; i < world->scene->object_count; i++) {
    if (is_drawn(world, i) && is_still(world, i)) objects[count++].value = i;
  }
  sort_by_position(objects, count, world);
  layout->still_count = count;

  for (int i = 0; i < world->scene->object_count; i++) {
    if (is_drawn(world, i) && !is_still(world, i)) objects[count++].value = i;
  }
  layout->item_count = count;
}

// ---- Items

// Five numbers have to fit in one texel, so red and green share a float, with 12 of its 24 bits each. The vertex shader
// unpacks them.
static vec4s pack_tint(const float color[4], int id) {
  const float CHANNEL_RANGE = 1 << 12;
  const float CHANNEL_SCALE = 255 * 16; // a multiple of 255, so that 8-bit colours are kept exactly
  float red = roundf(glm_clamp_zo(color[0]) * CHANNEL_SCALE);
  float green = roundf(glm_clamp_zo(color[1]) * CHANNEL_SCALE);
  return (vec4s){{red * CHANNEL_RANGE + green, glm_clamp_zo(color[2]), color[3], (float)id}};
}

// A part of a model has the layer of the object that owns the model.
static Item make_item(const Scene *scene, int index, int group) {
  const Object *object = &scene->objects[index];
  int id = scene_part_id(scene, index);
  return (Item){
      .tint = pack_tint(scene->materials[camtex_rules_object_material(scene, object)].color, id),
      .object = index,
      .group = group,
      .layer_bit = 1U << scene->objects[object->owner].layer,
  };
}

static bool add_items(Layout *layout, Grouper *grouper, const SortEntry *objects) {
  for (int i = 0; i < layout->item_count; i++) {
    int group = camtex_grouper_find(grouper, objects[i].value, &layout->groups, &layout->group_count);
    if (group == NONE) return false;
    layout->items[i] = make_item(grouper->world->scene, objects[i].value, group);
    layout->groups[group].layer_mask |= layout->items[i].layer_bit;
  }
  return true;
}

static bool make_items(Layout *layout, const World *world) {
  SortEntry *objects = NEW(SortEntry, 2 * (size_t)world->scene->object_count);
  if (!objects) return false;
  list_objects(layout, world, objects);

  Grouper grouper = {
      .world = world,
      .geometries = layout->geometries,
      .pool = &layout->group_pool,
      .for_replacement = layout->for_replacement,
      .has_shaderlab = layout->has_shaderlab,
  };
  bool ok = camtex_grouper_reserve(&grouper, layout->item_count) && RESERVE(layout->items, layout->item_count) &&
            add_items(layout, &grouper, objects);
  camtex_grouper_free(&grouper);
  camtex_mem_free(objects);
  return ok;
}

// ---- Chunks

// An item that is too large or too far away for floats is never drawn. It is left out of the chunk's box, which would
// otherwise not be finite, and would take its neighbours with it.
static Chunk make_chunk(const Layout *layout, const World *world, int first, int count) {
  const float CENTER_ROUNDING = 4 * FLT_EPSILON; // culling rounds each item's centre afresh, from another origin
  assert(count > 0 && first + count <= layout->still_count);

  Double3 origin = world->now[layout->items[first].object].origin;
  if (!isfinite(glms_vec3_norm(vec3s_from_double3(origin)))) origin = (Double3){0};

  Bounds bounds = bounds_empty();
  for (int i = first; i < first + count; i++) {
    Box box = layout_item_box(layout, world, &layout->items[i], origin);
    vec3s distance = glms_vec3_abs(box.center);
    if (!isfinite(glms_vec3_hadd(glms_vec3_add(distance, box.extent)))) continue;
    box.extent = glms_vec3_muladds(distance, CENTER_ROUNDING, box.extent);
    camtex_bounds_add_box(&bounds, &box);
  }
  return (Chunk){.origin = origin, .box = camtex_box_from_bounds(&bounds), .first = first, .count = count};
}

static bool make_chunks(Layout *layout, const World *world) {
  if (!RESERVE(layout->chunks, layout->still_count / CHUNK_ITEMS + 1)) return false;
  for (int first = 0; first < layout->still_count; first += CHUNK_ITEMS) {
    int remaining = layout->still_count - first;
    int count = remaining < CHUNK_ITEMS ? remaining : CHUNK_ITEMS;
    layout->chunks[layout->chunk_count++] = make_chunk(layout, world, first, count);
  }
  return true;
}

// ---- The layout

static void clear(Layout *layout) {
  camtex_pool_free(&layout->group_pool);
  layout->group_count = 0;
  layout->item_count = 0;
  layout->still_count = 0;
  layout->chunk_count = 0;
}

bool camtex_layout_build(Layout *layout, const World *world) {
  clear(layout);
  layout->version++;
  layout->for_replacement = camtex_layout_scene_has_replacement(world->scene);
  layout->has_shaderlab = camtex_rules_scene_has_shaderlab(world->scene);

  bool ok = prepare_geometries(layout, world->scene) && make_items(layout, world) && make_chunks(layout, world);
  if (!ok) clear(layout);
  return ok;
}

static void take_items(Layout *layout, Layout from) {
  from.geometries = layout->geometries;
  from.geometry_count = layout->geometry_count;
  from.geometry_pool = layout->geometry_pool;
  from.version = layout->version;
  *layout = from;
}

void camtex_layout_swap_items(Layout *a, Layout *b) {
  Layout held = *a;
  take_items(a, *b);
  take_items(b, held);
}

void camtex_layout_free(Layout *layout) {
  camtex_mem_free(layout->geometries);
  camtex_pool_free(&layout->geometry_pool);
  camtex_mem_free(layout->groups);
  camtex_pool_free(&layout->group_pool);
  camtex_mem_free(layout->items);
  camtex_mem_free(layout->chunks);
}
