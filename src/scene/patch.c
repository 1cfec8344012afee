// Applies patches with the same readers that load a scene, and manages their memory.
//
// A program may patch an object in every frame, so what a patch allocates cannot go to the scene's pool, which only
// grows. Each patch gets a pool of its own. A later patch may replace some of the keys of an earlier one and leave
// others, so after each patch the pools of that object or camera are checked, and those that it no longer points into
// are freed.
#include "scene/patch.h"

#include "base/memory.h"
#include "base/none.h"
#include "scene/index.h"
#include "scene/json/json.h"
#include "scene/read/cameras.h"
#include "scene/read/materials.h"
#include "scene/read/objects.h"
#include "scene/read/reader.h"
#include "scene/read/words.h"

#include <assert.h>
#include <string.h>

// The memory of one patch. This record itself lies in `pool`.
typedef struct PatchMemory {
  Pool pool;
  struct PatchMemory *older;
} PatchMemory;

// What patches have left on one object or camera. A zeroed one is empty.
typedef struct PatchHistory {
  PatchMemory *newest;
  int own_material; // one that only this object uses; DEFAULT_MATERIAL until it needs one
} PatchHistory;

static_assert(DEFAULT_MATERIAL == 0, "a zeroed PatchHistory has no material of its own");

typedef struct PatchState {
  PatchHistory cameras[MAX_CAMERAS];
  PatchHistory *objects; // up to the last object that has been patched
  int object_count;

  // The target of the latest patch, and what camtex_patch_undo puts back.
  ObjectOrCamera target;
  Object old_object;
  Material old_material;
  Camera old_camera;
} PatchState;

// ---- Memory

// Takes a record out of its list, and frees it with all that its patch allocated.
static void free_patch_memory(PatchMemory **link) {
  PatchMemory memory = **link; // a copy, since the record is freed with its pool
  *link = memory.older;
  camtex_pool_free(&memory.pool);
}

static void free_history(PatchHistory *history) {
  while (history->newest) free_patch_memory(&history->newest);
}

static void free_state(void *resource) {
  PatchState *state = resource;
  for (int i = 0; i < MAX_CAMERAS; i++) free_history(&state->cameras[i]);
  for (int i = 0; i < state->object_count; i++) free_history(&state->objects[i]);
  camtex_mem_free(state->objects);
  camtex_mem_free(state);
}

// Makes sure that the scene has a patch state with a history for the target, and notes the target there.
static bool set_target(Scene *scene, ObjectOrCamera target) {
  PatchState *state = scene->lookup->patches;
  if (!state) {
    state = NEW(PatchState, 1);
    if (!state || !camtex_pool_adopt(&scene->pool, state, free_state)) return false;
    scene->lookup->patches = state;
  }

  if (target.object >= state->object_count) {
    if (!RESERVE(state->objects, target.object + 1)) return false;
    state->object_count = target.object + 1;
  }
  state->target = target;
  return true;
}

static PatchHistory *target_history(PatchState *state) {
  if (state->target.camera != NONE) return &state->cameras[state->target.camera];
  assert(state->target.object >= 0 && state->target.object < state->object_count);
  return &state->objects[state->target.object];
}

// The next two functions tell whether a patch's pool is still in use. For each key whose reader allocates, they look
// for one of its blocks in the pool. A new key of that kind must be added here, or its memory is freed while it is in
// use.

static bool object_points_into(const Pool *pool, const Object *object, const Material *own_material) {
  return camtex_pool_holds(pool, object->name) || camtex_pool_holds(pool, object->transform.animation) ||
         camtex_pool_holds(pool, own_material->params.items) || camtex_pool_holds(pool, own_material->textures.items);
}

static bool camera_points_into(const Pool *pool, const Camera *camera) {
  if (camtex_pool_holds(pool, camera->name) || camtex_pool_holds(pool, camera->transform.animation) ||
      camtex_pool_holds(pool, camera->replacement.rules) || camtex_pool_holds(pool, camera->effects))
    return true;

  for (int i = 0; i < camera->effect_count; i++) {
    const Effect *effect = &camera->effects[i];
    // All of a Code lies in one pool, so its place's JSON pointer stands for the rest. `compiled_with` does the same
    // for the declarations, and the steps for all else that an effect has, which each patch of it copies.
    if (camtex_pool_holds(pool, effect->name) || camtex_pool_holds(pool, effect->code.place.pointer) ||
        camtex_pool_holds(pool, effect->compiled_with) || camtex_pool_holds(pool, effect->steps))
      return true;
  }
  return false;
}

static bool target_points_into(const Pool *pool, const Scene *scene) {
  PatchState *state = scene->lookup->patches;
  if (state->target.camera != NONE) return camera_points_into(pool, &scene->cameras[state->target.camera]);
  const Material *own_material = &scene->materials[target_history(state)->own_material];
  return object_points_into(pool, &scene->objects[state->target.object], own_material);
}

static void free_unused_memory(Scene *scene) {
  assert(scene->lookup->patches);
  PatchMemory **link = &target_history(scene->lookup->patches)->newest;
  while (*link) {
    if (target_points_into(&(*link)->pool, scene)) link = &(*link)->older;
    else free_patch_memory(link);
  }
}

// ---- Applying, keeping and undoing

void camtex_patch_keep(Scene *scene) { free_unused_memory(scene); }

void camtex_patch_undo(Scene *scene) {
  PatchState *state = scene->lookup->patches;
  assert(state);
  if (state->target.camera != NONE) {
    scene->cameras[state->target.camera] = state->old_camera;
  } else {
    Object *object = &scene->objects[state->target.object];
    bool renamed = object->name != state->old_object.name;
    *object = state->old_object;
    scene->materials[target_history(state)->own_material] = state->old_material;
    if (renamed) camtex_index_objects(scene);
  }
  free_unused_memory(scene);
}

static bool changes_only_pose(Node *patch) {
  static const char *const pose_keys[] = {"position",        "rotation",  "scale", "velocity",
                                          "angularVelocity", "animation", NULL};
  EACH(member, patch) {
    if (camtex_words_find(pose_keys, member->string) == NONE) return false;
  }
  return true;
}

// Saves the target as it is, and reads the patch over it. After a failure the target is half changed.
static bool save_and_read(Reader *reader, PatchState *state) {
  Scene *scene = reader->scene;
  if (state->target.camera != NONE) {
    state->old_camera = scene->cameras[state->target.camera];
    return camtex_scene_read_camera(reader, reader->json.root, state->target.camera);
  }

  int index = state->target.object;
  int *own_material = &target_history(state)->own_material;
  state->old_object = scene->objects[index];
  state->old_material = scene->materials[*own_material];
  if (!camtex_scene_read_object(reader, reader->json.root, index, own_material)) return false;

  bool renamed = scene->objects[index].name != state->old_object.name;
  return !renamed || camtex_index_objects(scene);
}

// The reader has parsed the patch, and its pool is empty.
static bool apply_parsed(Reader *reader, Patch *patch) {
  PatchState *state = reader->scene->lookup->patches;
  PatchMemory *memory = READER_NEW(reader, PatchMemory, 1);
  if (!memory) return false;

  bool ok = save_and_read(reader, state);
  PatchHistory *history = target_history(state);
  // The history takes the pool over even after a failure, and the undo then frees it.
  *memory = (PatchMemory){.pool = *reader->pool, .older = history->newest};
  history->newest = memory;
  if (!ok) {
    camtex_patch_undo(reader->scene);
    return false;
  }

  patch->only_pose = changes_only_pose(reader->json.root);
  patch->effects = reader->new_programs;
  return true;
}

bool camtex_patch_apply(Scene *scene, const char *name, const char *json, Patch *patch, CamtexError *error) {
  ObjectOrCamera target;
  bool found = camtex_index_find(scene, name, AMONG_OBJECTS_AND_CAMERAS, &target, CAMTEX_ARGUMENT, error);
  *patch = (Patch){.object = target.object, .camera = target.camera};
  if (!found) return false;
  if (!set_target(scene, target)) return camtex_fail_memory(error);

  Pool pool = {0};
  Reader reader = {.scene = scene, .pool = &pool, .error = error, .patching = true, .has_files = true};
  bool ok = camtex_json_parse(&reader.json, json, strlen(json), error) && apply_parsed(&reader, patch);
  camtex_reader_free(&reader);
  return ok;
}
