// The keys of an object.
#include "scene/read/objects.h"

#include "base/none.h"
#include "base/text.h"
#include "scene/read/keys.h"
#include "scene/read/materials.h"
#include "scene/read/meshes.h"
#include "scene/read/playback.h"
#include "scene/read/references.h"
#include "scene/read/transform.h"
#include "scene/read/values.h"

#include <assert.h>

static const char *const motion_modes[] = {
    [MOTION_OBJECT] = "Object", [MOTION_CAMERA] = "Camera", [MOTION_FORCE_NONE] = "ForceNoMotion", NULL};

static const Key object_keys[] = {
    TRANSFORM_KEYS(Object),
    {.name = "scale", .type = KEY_SCALE, KEY_FIELD(Object, transform.scale)},
    {.name = "mesh"},
    {.name = "material"},
    {.name = "children"},
    {.name = "model"},
    {.name = "clip"},
    {.name = "wrap"},
    {.name = "name", .type = KEY_STRING, KEY_FIELD(Object, name)},
    {.name = "active", .type = KEY_BOOL, KEY_FIELD(Object, active)},
    {.name = "layer", .type = KEY_INT, .range = RANGE_LAYER, KEY_FIELD(Object, layer)},
    {.name = "motionVectors", .type = KEY_WORD, .words = motion_modes, KEY_FIELD(Object, motion)},
};

static const Object default_object = {
    .transform.scale = {1, 1, 1}, .mesh = NONE, .material = DEFAULT_MATERIAL, .motion = MOTION_OBJECT, .active = true};

static bool read_mesh_name(Reader *reader, Node *node, Object *object) {
  if (!node) return true;
  object->mesh = NONE;
  return !json_given(node) || camtex_scene_resolve_mesh(reader, node, &object->mesh);
}

static bool read_material_name(Reader *reader, Node *node, Object *object) {
  static const char *const no_built_in_materials[] = {NULL};
  NameMatch match;
  if (!camtex_reference_resolve_name(reader, NAME_MATERIAL, node, no_built_in_materials, &match)) return false;
  object->material = match.index;
  return true;
}

// The keys change a private copy of the object's current material, so that a patch does not affect other objects that
// share it.
static bool read_material_in_place(Reader *reader, Node *node, Object *object, int *own_material) {
  if (*own_material == DEFAULT_MATERIAL && !camtex_scene_add_material(reader, own_material)) return false;
  Material *materials = reader->scene->materials;
  materials[*own_material] = materials[object->material];
  object->material = *own_material;
  return camtex_scene_read_material(reader, node, &materials[*own_material]);
}

static bool read_object_material(Reader *reader, Node *node, Object *object, int *own_material) {
  if (!node) return true;
  object->overrides_material = json_given(node);
  if (cJSON_IsObject(node)) return read_material_in_place(reader, node, object, own_material);
  if (json_given(node)) return read_material_name(reader, node, object);
  object->material = DEFAULT_MATERIAL;
  return true;
}

// These keys decide which objects the scene has, and a patch cannot add or remove any.
static bool refuse_structural_keys(Reader *reader, Node *node) {
  static const char *const keys[] = {"children", "model", "clip", "wrap"};
  for (int i = 0; i < COUNT_OF(keys); i++) {
    Node *member = json_member(node, keys[i]);
    if (!member) continue;
    return camtex_reader_fail(reader, member, "An update cannot change %s. Load the scene again.",
                              camtex_quote(member->string).text);
  }
  return true;
}

// Only notes that the object uses a model. The loader adds the model's parts once its files have arrived.
static bool read_model_use(Reader *reader, Node *node, int index) {
  Node *clip = json_member(node, "clip"), *wrap = json_member(node, "wrap");
  Reference use = {.kind = NAME_MODEL, .url = json_member(node, "model"), .index = index};
  if (!camtex_read_playback(reader, clip, wrap, &use)) return false;
  if (json_given(use.url)) return camtex_reference_add(reader, use);

  if (json_given(clip)) return camtex_reader_fail(reader, clip, "\"clip\" needs a \"model\".");
  if (json_given(wrap))
    return camtex_reader_fail(reader, wrap,
                              "\"wrap\" here needs a \"model\". For keyframes, put it in the \"animation\".");
  return true;
}

bool camtex_scene_read_object(Reader *reader, Node *node, int index, int *own_material) {
  assert(index >= 0 && index < reader->scene->own_object_count);
  Object *object = &reader->scene->objects[index];
  if (!READ_KEYS(reader, node, object_keys, object, &default_object)) return false;
  if (!camtex_scene_read_transform(reader, node, NULL, &object->transform)) return false;
  if (!read_mesh_name(reader, json_member(node, "mesh"), object)) return false;
  if (!read_object_material(reader, json_member(node, "material"), object, own_material)) return false;

  if (reader->patching) return refuse_structural_keys(reader, node);
  // The children come last, since adding them may move `object`.
  return read_model_use(reader, node, index) && camtex_scene_read_objects(reader, json_member(node, "children"), index);
}

bool camtex_scene_add_object(Reader *reader, int parent) {
  Scene *scene = reader->scene;
  int index = scene->object_count;
  assert(parent < index && scene->own_object_count == index); // parents first, and no model has added its parts
  if (!READER_RESERVE(reader, scene->objects, index + 1)) return false;

  scene->objects[index] = default_object;
  scene->objects[index].parent = parent;
  scene->objects[index].owner = index;
  scene->object_count++;
  scene->own_object_count++;
  return true;
}

bool camtex_scene_read_objects(Reader *reader, Node *list, int parent) {
  if (!camtex_value_check_list(reader, list)) return false;
  EACH(node, list) {
    int index = reader->scene->object_count;
    int own_material = DEFAULT_MATERIAL;
    if (!camtex_reader_check_limit(reader, node, index + 1, MAX_OBJECTS, "objects")) return false;
    if (!camtex_scene_add_object(reader, parent) || !camtex_scene_read_object(reader, node, index, &own_material))
      return false;
  }
  return true;
}
