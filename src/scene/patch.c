#include "scene/patch.h"

#include "scene/read/parts.h"

#include <string.h>

static bool points_into(const Pool *pool, const Scene *scene, int target) {
  if (target >= MAX_CAMERAS) {
    const Object *object = &scene->objects[target - MAX_CAMERAS];
    return pool_holds(pool, object->name) || pool_holds(pool, object->transform.animation) ||
           pool_holds(pool, scene->materials[scene->lookup->patched[target].material].params.items);
  }
  const Camera *camera = &scene->cameras[target];
  bool held = pool_holds(pool, camera->name) || pool_holds(pool, camera->transform.animation) ||
              pool_holds(pool, camera->replacement.rules) || pool_holds(pool, camera->effects);
  for (int i = 0; i < camera->effect_count; i++) {
    const Effect *effect = &camera->effects[i];
    // The place is allocated with the rest of the GLSL, and is always a block of its own.
    held |= pool_holds(pool, effect->name) || pool_holds(pool, effect->glsl.place.pointer) ||
            pool_holds(pool, effect->params.items);
  }
  return held;
}

// Frees the layers that the object or camera no longer uses.
void patch_keep(Scene *scene) {
  int target = scene->lookup->pending;
  for (Layer **link = &scene->lookup->patched[target].layers; *link;) {
    Layer layer = **link; // it lies in its own pool
    if (points_into(&layer.pool, scene, target)) {
      link = &(*link)->older;
    } else {
      *link = layer.older;
      pool_free(&layer.pool);
    }
  }
}

void patch_undo(Scene *scene) {
  SceneIndex *index = scene->lookup;
  if (index->pending < MAX_CAMERAS) {
    scene->cameras[index->pending] = index->old_camera;
  } else {
    Object *object = &scene->objects[index->pending - MAX_CAMERAS];
    bool renamed = object->name != index->old_object.name;
    *object = index->old_object;
    scene->materials[index->patched[index->pending].material] = index->old_material;
    if (renamed) index_objects(scene);
  }
  patch_keep(scene);
}

static bool is_pose(Node *patch) {
  EACH(member, patch) {
    if (word_index("position\0rotation\0scale\0velocity\0angularVelocity\0animation\0", member->string) == NONE)
      return false;
  }
  return true;
}

// Remembers what is there, and reads the patch over it. After a failure it is to be undone.
static bool read_patch(Reader *r, Patch *patch) {
  Scene *scene = r->scene;
  SceneIndex *index = scene->lookup;
  if (patch->camera != NONE) {
    index->old_camera = scene->cameras[patch->camera];
    return read_camera(r, r->json.root, patch->camera);
  }
  int *own_material = &index->patched[index->pending].material;
  index->old_object = scene->objects[patch->object];
  index->old_material = scene->materials[*own_material];
  if (!read_object(r, r->json.root, patch->object, own_material)) return false;
  return scene->objects[patch->object].name == index->old_object.name || index_objects(scene);
}

bool patch_apply(Scene *scene, const char *name, const char *json, Patch *patch, CamtexError *error) {
  SceneIndex *index = scene->lookup;
  *patch = (Patch){0};
  if (!index_find(scene, name, OF_OBJECTS | OF_CAMERAS, &patch->object, &patch->camera, CAMTEX_ARGUMENT, error))
    return false;
  int target = index->pending = patch->camera != NONE ? patch->camera : MAX_CAMERAS + patch->object;
  if (!RESERVE(index->patched, target + 1)) return fail_memory(error);
  if (index->patched_count <= target) index->patched_count = target + 1;

  Pool pool = {0};
  Reader r = {.scene = scene, .pool = &pool, .error = error, .patching = true};
  Layer *layer = json_parse(&r.json, json, strlen(json), error) ? READER_NEW(&r, Layer, 1) : NULL;
  bool ok = layer != NULL;
  if (ok) {
    ok = read_patch(&r, patch);
    *layer = (Layer){pool, index->patched[target].layers};
    index->patched[target].layers = layer;
    patch->only_pose = ok && is_pose(r.json.root);
    patch->effects = r.new_glsl;
    if (!ok) patch_undo(scene);
  }
  reader_free(&r);
  return ok;
}
