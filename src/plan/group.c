#include "plan/group.h"

#include "base/memory.h"

#include <assert.h>
#include <string.h>

static bool runs_shaderlab(const Grouper *grouper, const Material *material) {
  return grouper->has_shaderlab &&
         (grouper->for_replacement || camtex_rules_material_has_shaderlab(grouper->world->scene, material));
}

// Whether camtex's own shaders are the only ones that will draw this material. Only then is it known which parts of a
// mesh and a material affect the result.
static bool is_fixed_function(const Grouper *grouper, const Material *material) {
  const Shader *shader = &grouper->world->scene->shaders[material->shader];
  return !grouper->for_replacement && !shader_has_dialect(shader) && !runs_shaderlab(grouper, material);
}

static GroupKey make_key(const Grouper *grouper, int index) {
  const Scene *scene = grouper->world->scene;
  const Object *object = &scene->objects[index];
  int material_index = camtex_rules_object_material(scene, object);
  const Material *material = &scene->materials[material_index];
  int geometry = GEOMETRY_FIRST_MESH + object->mesh;
  bool needs_own_group = camtex_deform_applies_to(scene, object) || grouper->geometries[geometry].cluster_count;

  GroupKey key = {
      .geometry = geometry,
      .motion = scene->objects[object->owner].motion,
      .object = needs_own_group ? index : NONE,
      .material = is_fixed_function(grouper, material) ? NONE : material_index,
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

// ---- Making a group

static bool always_culls_back_faces(const MaterialRules *rules) {
  for (int role = 0; role < ROLE_COUNT; role++) {
    if (rules->surfaces[role].cull != CULL_BACK) return false;
  }
  return true;
}

static bool always_fills_front_faces(const MaterialRules *rules) {
  for (int role = 0; role < ROLE_COUNT; role++) {
    Surface surface = rules->surfaces[role];
    if (!surface.drawn || surface.cull == CULL_FRONT || surface.cutout != CUTOUT_NONE) return false;
  }
  return true;
}

// camtex's own passes, such as a fallback's caster, must have their holes where the ShaderLab has them.
static void apply_main_st(Material *material) {
  const Param *param = camtex_params_find(material->params, "_MainTex_ST");
  if (!param || param->source != PARAM_NUMBERS) return;
  float st[4];
  camtex_param_values(param, &(Param){.count = 4, .width = 4}, st);
  memcpy(material->uv_transform, (float[]){st[0], 0, st[2], 0, st[1], st[3]}, sizeof material->uv_transform);
}

static Group make_group(const Grouper *grouper, const GroupKey *key, int object) {
  const Scene *scene = grouper->world->scene;
  const Material *material = &scene->materials[camtex_rules_object_material(scene, &scene->objects[object])];
  const Shader *shader = &scene->shaders[material->shader];
  Group group = {
      .material = *material,
      .rules = camtex_rules_for_material(scene, material),
      .motion = (MotionMode)key->motion,
      .geometry = key->geometry,
      .solo_geometry = key->geometry,
      .deformed = camtex_world_deformed(grouper->world, object),
      .has_vertex_code = grouper->for_replacement || shader->vertex_code.source.text,
      .runs_shaderlab = runs_shaderlab(grouper, material),
  };
  if (shader->subshader) apply_main_st(&group.material);
  group.has_vertex_code |= group.runs_shaderlab;
  group.culls_back_faces = !grouper->for_replacement && !group.runs_shaderlab && always_culls_back_faces(&group.rules);

  // The short cuts below are for primitives. GLSL from the scene could tell the difference, or discard pixels.
  Shape shape = grouper->geometries[key->geometry].mesh.shape;
  if (shape == SHAPE_OTHER || !is_fixed_function(grouper, material)) return group;

  group.can_occlude = shader->z_write && shader->blend == BLEND_OFF && always_fills_front_faces(&group.rules);
  if (shape == SHAPE_PLANE) group.geometry = group.solo_geometry = GEOMETRY_SIMPLE_PLANE;
  // A half cube has no back faces to show, and turning it would turn its texture.
  if (shape == SHAPE_CUBE && group.culls_back_faces && material->image == NONE) group.geometry = GEOMETRY_HALF_CUBE;
  return group;
}

// Object ids are drawn when they are read, with the code that drew Depth. By then an update may have freed the params
// and textures that the frame had. Returns false if memory runs out.
static bool copy_code_inputs(Group *group, Pool *pool) {
  if (!group->rules.surfaces[ROLE_DEPTH].code && !group->rules.surfaces[ROLE_DEFERRED].code) return true;
  Material *material = &group->material;
  NamedTexture *textures = POOL_NEW(pool, NamedTexture, material->textures.count);
  Param *params = POOL_NEW(pool, Param, material->params.count);
  if (!textures || !params) return false;

  for (int i = 0; i < material->textures.count; i++) textures[i] = material->textures.items[i];
  for (int i = 0; i < material->params.count; i++) {
    const Param *param = &material->params.items[i];
    float *values = POOL_NEW(pool, float, param->count);
    params[i] = *param;
    params[i].name = camtex_pool_string(pool, param->name);
    params[i].values = values;
    if (!values || !params[i].name) return false;
    if (param->values) memcpy(values, param->values, param->count * sizeof *values);
  }
  material->textures.items = textures;
  material->params.items = params;
  return true;
}

// ---- The hash table

// FNV-1a. Its low bits mix poorly and they choose the slot, so the high bits are folded into them.
static uint32_t hash_key(const GroupKey *key) {
  const uint32_t FNV_OFFSET_BASIS = 2166136261U, FNV_PRIME = 16777619U;
  const uint8_t *bytes = (const uint8_t *)key;
  uint32_t hash = FNV_OFFSET_BASIS;
  for (size_t i = 0; i < sizeof *key; i++) hash = (hash ^ bytes[i]) * FNV_PRIME;
  return hash ^ (hash >> 16);
}

static bool keys_equal(const GroupKey *a, const GroupKey *b) {
  return memcmp((const uint8_t *)a, (const uint8_t *)b, sizeof *a) == 0;
}

// The slot that holds the key's group, or else the empty slot where it belongs.
static int *find_slot(const Grouper *grouper, const GroupKey *key) {
  for (uint32_t probe = hash_key(key);; probe++) {
    int *slot = &grouper->slots[probe % grouper->slot_count];
    if (*slot == NONE || keys_equal(&grouper->keys[*slot], key)) return slot;
  }
}

bool camtex_grouper_reserve(Grouper *grouper, int object_count) {
  assert(!grouper->slots);
  // The table is never more than half full, so probes are short and always end.
  grouper->slot_count = 2;
  while (grouper->slot_count <= 2 * (uint32_t)object_count) grouper->slot_count *= 2;

  grouper->slots = NEW(int, grouper->slot_count);
  if (!grouper->slots) return false;
  for (uint32_t i = 0; i < grouper->slot_count; i++) grouper->slots[i] = NONE;
  return true;
}

void camtex_grouper_free(Grouper *grouper) {
  camtex_mem_free(grouper->slots);
  camtex_mem_free(grouper->keys);
}

int camtex_grouper_find(Grouper *grouper, int object, Group **groups, int *group_count) {
  GroupKey key = make_key(grouper, object);
  int *slot = find_slot(grouper, &key);
  if (*slot != NONE) return *slot;

  int group = *group_count;
  assert(2 * (uint32_t)group < grouper->slot_count);
  if (!RESERVE(*groups, group + 1) || !RESERVE(grouper->keys, group + 1)) return NONE;
  (*groups)[group] = make_group(grouper, &key, object);
  if (!copy_code_inputs(&(*groups)[group], grouper->pool)) return NONE;
  grouper->keys[group] = key;
  *group_count = group + 1;
  *slot = group;
  return group;
}
