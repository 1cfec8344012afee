#include "plan/layout.h"

#include "plan/sort.h"
#include "scene/primitives.h"

#include <string.h>

enum { CHUNK_ITEMS = 64 };

// What must match for two objects to share a group.
typedef struct GroupKey {
  int geometry, motion;
  int object, material; // NONE, unless the group cannot take other objects, or other materials
  int shader, queue, image, double_sided, uses_vertex_alpha;
  float uv_transform[6], cutoff;
} GroupKey;

// An open-addressed table from keys to groups.
typedef struct GroupTable {
  int *slots; // a group + 1, or 0
  uint32_t mask;
  GroupKey *keys;
} GroupTable;

bool scene_has_replacement(const Scene *scene) {
  for (int i = 0; i < scene->camera_count; i++) {
    if (camera_replaces(&scene->cameras[i])) return true;
  }
  return false;
}

static bool is_drawn(const World *world, int index) {
  int mesh = world->scene->objects[index].mesh;
  return world->states[index] & STATE_ACTIVE && mesh != NONE && world->scene->meshes[mesh].index_count;
}

static bool prepare_simple_plane(Layout *layout, int users) {
  Geometry *geometry = &layout->geometries[SIMPLE_PLANE];
  if (geometry->mesh.index_count) return true;
  geometry->users = users;
  Mesh mesh;
  return primitive_make_simple_plane(&mesh, &layout->geometry_pool) &&
         geometry_create(geometry, &mesh, false, &layout->geometry_pool);
}

static bool prepare_geometries(Layout *layout, const Scene *scene) {
  if (!RESERVE(layout->geometries, FIRST_MESH + scene->mesh_count)) return false;
  layout->geometry_count = FIRST_MESH + scene->mesh_count;
  // Blending depends on the order of triangles, and deforming would outdate the clusters.
  bool *keeps_order = NEW(bool, scene->mesh_count);
  if (!keeps_order) return false;
  Geometry *geometries = layout->geometries;
  for (int i = FIRST_MESH; i < layout->geometry_count; i++) geometries[i].users = 0;
  for (int i = 0; i < scene->object_count; i++) {
    const Object *object = &scene->objects[i];
    if (object->mesh == NONE) continue;
    const Shader *shader = &scene->shaders[scene->materials[object_material(scene, object)].shader];
    keeps_order[object->mesh] |= shader->blend != BLEND_OFF || object_deforms(scene, object);
    geometries[FIRST_MESH + object->mesh].users++;
  }
  bool ok = true;
  for (int i = 0; ok && i < scene->mesh_count; i++) {
    Geometry *geometry = &geometries[FIRST_MESH + i];
    if (geometry->users && !geometry->mesh.index_count) {
      ok = geometry_create(geometry, &scene->meshes[i], !keeps_order[i], &layout->geometry_pool);
    }
    if (geometry->mesh.shape == SHAPE_CUBE) {
      geometries[HALF_CUBE] = *geometry;
      geometries[HALF_CUBE].mesh.vertex_count /= 2;
      geometries[HALF_CUBE].mesh.index_count /= 2;
    }
    if (ok && geometry->mesh.shape == SHAPE_PLANE) ok = prepare_simple_plane(layout, geometry->users);
  }
  mem_free(keeps_order);
  return ok;
}

static Group make_group(const Layout *layout, const World *world, const GroupKey *key, int object) {
  const Scene *scene = world->scene;
  const Material *material = &scene->materials[object_material(scene, &scene->objects[object])];
  const Shader *shader = &scene->shaders[material->shader];
  Group group = {
      .material = *material,
      .look = rules_appearance(scene, material),
      .geometry = key->geometry,
      .deformed = world_deformed(world, object),
      .motion = (MotionMode)key->motion,
      .culls_back = !layout->for_replacement,
      .has_vertex_code = layout->for_replacement || shader->vertex.text,
  };
  Shape shape = layout->geometries[key->geometry].mesh.shape;
  bool plain = !layout->for_replacement && !shader_has_glsl(shader);
  if (plain && shape == SHAPE_PLANE) group.geometry = SIMPLE_PLANE;
  group.solo_geometry = group.geometry;
  group.solid = plain && shape != SHAPE_OTHER && shader->z_write && shader->blend == BLEND_OFF;
  for (int role = 0; role < ROLE_COUNT; role++) {
    Surface surface = group.look.surfaces[role];
    group.culls_back &= surface.cull == CULL_BACK;
    group.solid &= surface.drawn && surface.cull != CULL_FRONT && !surface.cutout;
  }
  if (shape == SHAPE_CUBE && plain && group.culls_back && material->image == NONE) {
    group.geometry = HALF_CUBE;
  }
  return group;
}

static GroupKey group_key(const Layout *layout, const Scene *scene, int index) {
  const Object *object = &scene->objects[index];
  int material_index = object_material(scene, object);
  const Material *material = &scene->materials[material_index];
  bool alone = object_deforms(scene, object) || layout->geometries[FIRST_MESH + object->mesh].cluster_count;
  bool has_uniforms = layout->for_replacement || shader_has_glsl(&scene->shaders[material->shader]);
  GroupKey key = {
      .geometry = FIRST_MESH + object->mesh,
      .motion = scene->objects[object->owner].motion,
      .object = alone ? index : NONE,
      .material = has_uniforms ? material_index : NONE,
      .shader = material->shader,
      .queue = material->queue,
      .image = material->image,
      .double_sided = material->double_sided,
      .uses_vertex_alpha = material->uses_vertex_alpha,
      .cutoff = material->cutoff,
  };
  memcpy(key.uv_transform, material->uv_transform, sizeof key.uv_transform);
  return key;
}

// NONE when memory runs out.
static int find_group(Layout *layout, GroupTable *table, const World *world, int object) {
  GroupKey key = group_key(layout, world->scene, object);
  const uint8_t *bytes = (const uint8_t *)&key;
  uint32_t hash = 2166136261U; // FNV-1a
  for (size_t i = 0; i < sizeof key; i++) hash = (hash ^ bytes[i]) * 16777619U;
  for (hash ^= hash >> 16; table->slots[hash & table->mask]; hash++) {
    int group = table->slots[hash & table->mask] - 1;
    if (!memcmp((const uint8_t *)&table->keys[group], bytes, sizeof key)) return group;
  }
  int group = layout->group_count;
  if (!RESERVE(layout->groups, group + 1) || !RESERVE(table->keys, group + 1)) return NONE;
  table->slots[hash & table->mask] = ++layout->group_count;
  table->keys[group] = key;
  layout->groups[group] = make_group(layout, world, &key, object);
  return group;
}

// Red and green share a float, in 12 bits each. The scale, 255 * 16, keeps 8-bit colours exact.
static Float4 pack_tint(const float color[4], int id) {
  float red = roundf(glm_clamp_zo(color[0]) * 4080);
  float green = roundf(glm_clamp_zo(color[1]) * 4080);
  return (Float4){red * 4096 + green, glm_clamp_zo(color[2]), color[3], (float)id};
}

// Lists the drawn objects in `order`: the still ones by place, then the rest.
static void order_objects(Layout *layout, const World *world, Keyed *order) {
  const uint32_t last = 1U << 27; // after every Morton key
  Bounds bounds = no_bounds();
  Double3 origin = {0}; // of the first still object
  for (int i = 0; i < world->scene->object_count; i++) {
    if (!is_drawn(world, i)) continue;
    bool still = !(world->states[i] & STATE_MOVING) && !world_deformed(world, i);
    if (still && !layout->still_count) origin = world->now[i].origin;
    if (still) bounds_add(&bounds, to_float4(double3_sub(world->now[i].origin, origin)), splat(0));
    layout->still_count += still;
    order[layout->item_count++] = (Keyed){still ? 0 : last, i};
  }
  Box box = bounds_box(&bounds);
  for (int i = 0; i < layout->item_count; i++) {
    if (!order[i].key)
      order[i].key = morton_key(to_float4(double3_sub(world->now[order[i].value].origin, origin)), &box);
  }
  sort_by_key(order, layout->item_count, 4);
}

static bool make_items(Layout *layout, const World *world, const Keyed *order) {
  const Scene *scene = world->scene;
  GroupTable table = {.mask = 1};
  while (table.mask < 2 * (uint32_t)layout->item_count) table.mask = 2 * table.mask + 1;
  table.slots = NEW(int, table.mask + 1);
  bool ok = table.slots && RESERVE(layout->items, layout->item_count);
  for (int i = 0; ok && i < layout->item_count; i++) {
    const Object *object = &scene->objects[order[i].value];
    Item *item = &layout->items[i];
    *item = (Item){
        .tint = pack_tint(scene->materials[object_material(scene, object)].color, object->owner + 1),
        .object = order[i].value,
        .group = find_group(layout, &table, world, order[i].value),
        .layer_bit = 1U << scene->objects[object->owner].layer,
    };
    ok = item->group != NONE;
    if (ok) layout->groups[item->group].layers |= item->layer_bit;
  }
  mem_free(table.slots);
  mem_free(table.keys);
  return ok;
}

static bool make_chunks(Layout *layout, const World *world) {
  if (!RESERVE(layout->chunks, layout->still_count / CHUNK_ITEMS + 1)) return false;
  for (int first = 0; first < layout->still_count; first += CHUNK_ITEMS) {
    Bounds bounds = no_bounds();
    int count = 0;
    Double3 origin = world->now[layout->items[first].object].origin;
    if (!isfinite(length3(to_float4(origin)))) origin = (Double3){0};
    for (; count < CHUNK_ITEMS && first + count < layout->still_count; count++) {
      Box box = item_box(layout, world->now, &layout->items[first + count], origin);
      // An item too large to measure is never drawn, and must not take its neighbours with it.
      if (isfinite(dot3(abs4(box.center) + box.extent, splat(1)))) {
        bounds_add(&bounds, box.center, box.extent + abs4(box.center) * (4 * FLT_EPSILON));
      }
    }
    layout->chunks[layout->chunk_count++] = (Chunk){origin, bounds_box(&bounds), first, count};
  }
  return true;
}

static void empty(Layout *layout) {
  layout->group_count = layout->item_count = layout->still_count = 0;
  layout->chunk_count = 0;
}

bool layout_build(Layout *layout, const World *world) {
  empty(layout);
  layout->version++;
  layout->for_replacement = scene_has_replacement(world->scene);
  Keyed *order = NEW(Keyed, 2 * (size_t)world->scene->object_count);
  bool ok = order && prepare_geometries(layout, world->scene);
  if (ok) order_objects(layout, world, order);
  ok = ok && make_items(layout, world, order) && make_chunks(layout, world);
  mem_free(order);
  if (!ok) empty(layout);
  return ok;
}

void layout_free(Layout *layout) {
  mem_free(layout->geometries);
  pool_free(&layout->geometry_pool);
  mem_free(layout->groups);
  mem_free(layout->items);
  mem_free(layout->chunks);
}
