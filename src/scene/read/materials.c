#include "scene/read/parts.h"

enum { AT_SHADER, AT_TEXTURE, AT_QUEUE, AT_PARAMS, AT_COLOR, AT_TILING, AT_OFFSET };

static const Key material_keys[] = {
    [AT_SHADER] = NODE_KEY("shader"),
    [AT_TEXTURE] = NODE_KEY("mainTexture"),
    [AT_QUEUE] = NODE_KEY("renderQueue"),
    [AT_PARAMS] = NODE_KEY("params"),
    [AT_COLOR] = FIELD_KEY("color", KEY_COLOR, FRACTION, Material, color),
    [AT_TILING] = NODE_KEY("tiling"),
    [AT_OFFSET] = NODE_KEY("offset"),
    FIELD_KEY("cutoff", KEY_FLOATS, FRACTION, Material, cutoff),
};

static const Material default_material = {
    .queue = 2000, .image = NONE, .color = {0.8F, 0.8F, 0.8F, 1}, .uv_transform = {1, 0, 0, 0, 1, 0}, .cutoff = 0.5F};

// Reads a 2D vector into two places of the UV transform.
static bool read_uv_pair(Reader *r, Node *node, float rest, float *u, float *v) {
  float pair[2] = {*u, *v};
  if (!node) return true;
  if (!json_given(node)) pair[0] = pair[1] = rest;
  else if (!read_vector(r, node, XYZW, 2, 2, ANY, pair)) return false;
  *u = pair[0];
  *v = pair[1];
  return true;
}

bool read_material(Reader *r, Node *node, Material *material) {
  Node *found[MAX_KEYS];
  float *uv = material->uv_transform;
  if (!READ_KEYS(r, node, material_keys, material, &default_material, found) ||
      !read_uv_pair(r, found[AT_TILING], 1, &uv[0], &uv[4]) || !read_uv_pair(r, found[AT_OFFSET], 0, &uv[2], &uv[5]))
    return false;

  if (found[AT_SHADER]) material->shader = SHADER_STANDARD;
  if (json_given(found[AT_SHADER]) && !resolve_shader(r, found[AT_SHADER], &material->shader)) return false;
  if (found[AT_QUEUE]) {
    material->queue = NONE;
    if (json_given(found[AT_QUEUE]) && !read_queue(r, found[AT_QUEUE], MATERIAL_QUEUE, &material->queue)) return false;
    material->has_queue = material->queue != NONE;
  }
  if (!material->has_queue) material->queue = r->scene->shaders[material->shader].queue;

  if (found[AT_TEXTURE]) material->image = NONE;
  if (json_given(found[AT_TEXTURE]) && (material->image = resolve_file(r, NAME_IMAGE, found[AT_TEXTURE])) == NONE)
    return false;
  if (found[AT_COLOR]) material->has_color = json_given(found[AT_COLOR]);
  for (int k = 0; k < 3 && !material->has_color; k++)
    material->color[k] = material->image == NONE ? default_material.color[k] : 1;

  return (!found[AT_PARAMS] && !found[AT_SHADER]) ||
         read_params(r, node, found[AT_PARAMS], NULL, material->shader, &material->params);
}

bool add_material(Reader *r, int *index) {
  Scene *scene = r->scene;
  if (!READER_RESERVE(r, scene->materials, scene->material_count + 1)) return false;
  *index = scene->material_count++;
  scene->materials[*index] = default_material;
  return true;
}

bool read_materials(Reader *r, Node *map) {
  int index;
  if (!is_object(r, map) || !within_limit(r, map, json_count(map), MAX_MATERIALS, "materials") ||
      !add_material(r, &index))
    return false;
  EACH(member, map) {
    if (!add_material(r, &index)) return false;
    Material *material = &r->scene->materials[index];
    if (!(material->name = declare_name(r, NAME_MATERIAL, member, index)) || !read_material(r, member, material))
      return false;
  }
  return true;
}
