#include "scene/read/parts.h"
#include "scene/read/playback.h"

enum { AT_SCALE = TRANSFORM_KEY_COUNT, AT_MESH, AT_MATERIAL, AT_CHILDREN, AT_MODEL, AT_CLIP, AT_WRAP };

static const Key object_keys[] = {
    TRANSFORM_KEYS(Object),
    [AT_SCALE] = FIELD_KEY("scale", KEY_SCALE, ANY, Object, transform.scale),
    [AT_MESH] = NODE_KEY("mesh"),
    [AT_MATERIAL] = NODE_KEY("material"),
    [AT_CHILDREN] = NODE_KEY("children"),
    [AT_MODEL] = NODE_KEY("model"),
    [AT_CLIP] = NODE_KEY("clip"),
    [AT_WRAP] = NODE_KEY("wrap"),
    FIELD_KEY("name", KEY_TEXT, 0, Object, name),
    FIELD_KEY("active", KEY_BOOL, 0, Object, active),
    FIELD_KEY("layer", KEY_INT, LAYER, Object, layer),
    FIELD_KEY("motionVectors\0Object\0Camera\0ForceNoMotion\0", KEY_WORD, 0, Object, motion),
};

static const Object default_object = {.transform.scale = {1, 1, 1}, .mesh = NONE, .active = true};

static bool read_object_material(Reader *r, Node *node, Object *object, int *own) {
  object->overrides_material = json_given(node);
  if (node->type != cJSON_Object) {
    object->material = json_given(node) ? resolve_name(r, NAME_MATERIAL, node, "") : DEFAULT_MATERIAL;
    return object->material != NONE;
  }
  if (*own == DEFAULT_MATERIAL && !add_material(r, own)) return false;
  Material *materials = r->scene->materials;
  materials[*own] = materials[object->material];
  object->material = *own;
  return read_material(r, node, &materials[*own]);
}

bool read_object(Reader *r, Node *node, int index, int *own_material) {
  Node *found[MAX_KEYS];
  Object *object = &r->scene->objects[index];
  if (!READ_KEYS(r, node, object_keys, object, &default_object, found) ||
      !read_transform(r, found, true, &object->transform))
    return false;
  if (found[AT_MESH]) object->mesh = NONE;
  if (json_given(found[AT_MESH]) && (object->mesh = resolve_mesh(r, found[AT_MESH])) == NONE) return false;
  if (found[AT_MATERIAL] && !read_object_material(r, found[AT_MATERIAL], object, own_material)) return false;
  for (int at = AT_CHILDREN; r->patching && at <= AT_WRAP; at++)
    if (found[at]) return wrong(r, found[at], "An update cannot change %q. Load the scene again.", found[at]->string);

  Reference use = {.kind = NAME_MODEL, .url = found[AT_MODEL], .index = index};
  if (!read_playback(r, found[AT_CLIP], found[AT_WRAP], &use)) return false;
  if (json_given(use.url)) {
    if (!add_reference(r, use)) return false;
  } else if (use.clip) {
    return wrong(r, use.clip, "\"clip\" needs a \"model\".");
  } else if (json_given(found[AT_WRAP])) {
    return wrong(r, found[AT_WRAP], "\"wrap\" here needs a \"model\". For keyframes, put it in the \"animation\".");
  }
  return read_objects(r, found[AT_CHILDREN], index);
}

bool add_object(Reader *r, int parent) {
  Scene *scene = r->scene;
  if (!READER_RESERVE(r, scene->objects, scene->object_count + 1)) return false;
  Object *object = &scene->objects[scene->object_count];
  *object = default_object;
  object->parent = parent;
  object->owner = scene->object_count;
  scene->own_object_count = ++scene->object_count;
  return true;
}

bool read_objects(Reader *r, Node *list, int parent) {
  if (!is_list(r, list)) return false;
  EACH(node, list) {
    int index = r->scene->object_count;
    if (!within_limit(r, node, index + 1, MAX_OBJECTS, "objects") || !add_object(r, parent) ||
        !read_object(r, node, index, &(int){DEFAULT_MATERIAL}))
      return false;
  }
  return true;
}
