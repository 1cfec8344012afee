// Finds a scene's objects and cameras by name.
#include "scene/index.h"

#include "base/memory.h"
#include "base/none.h"

#include <assert.h>
#include <string.h>

enum { OBJECT_NAMESPACE = 0 }; // SceneIndex.objects has only one

static void free_index(void *resource) {
  SceneIndex *index = resource;
  camtex_table_free(&index->names);
  camtex_table_free(&index->objects);
  camtex_mem_free((void *)index->keyword_sets);
  camtex_mem_free(index);
}

bool camtex_index_create(Scene *scene) {
  SceneIndex *index = NEW(SceneIndex, 1);
  if (!index || !camtex_pool_adopt(&scene->pool, index, free_index)) return false;
  for (int i = 0; i < PRIMITIVE_COUNT; i++) index->primitive_meshes[i] = NONE;
  scene->lookup = index;
  return true;
}

bool camtex_index_objects(Scene *scene) {
  // There is room for unnamed objects too, so that undoing a patch that renamed one cannot fail.
  Table *table = &scene->lookup->objects;
  if (!camtex_table_reserve(table, scene->own_object_count)) return false;

  camtex_table_clear(table);
  for (int i = 0; i < scene->own_object_count; i++) {
    const char *name = scene->objects[i].name;
    if (!name) continue;
    bool taken = camtex_table_get(table, OBJECT_NAMESPACE, name) != NONE;
    camtex_table_set(table, OBJECT_NAMESPACE, name, taken ? NOT_UNIQUE : i);
  }
  return true;
}

int camtex_index_camera(const Scene *scene, const char *name) {
  for (int i = 0; i < scene->camera_count; i++) {
    const char *known = scene->cameras[i].name; // NULL while the reader has yet to name the camera
    if (known && strcmp(known, name) == 0) return i;
  }
  return NONE;
}

// NULL if nothing in the scope has a name.
static const char *suggest_name(const Scene *scene, const char *name, SearchScope scope) {
  Nearest search = {.wanted = name};
  if (scope != AMONG_CAMERAS) {
    for (int i = 0; i < scene->own_object_count; i++) camtex_names_consider(&search, scene->objects[i].name);
  }
  if (scope != AMONG_OBJECTS) {
    for (int i = 0; i < scene->camera_count; i++) camtex_names_consider(&search, scene->cameras[i].name);
  }
  return search.best;
}

bool camtex_index_find(const Scene *scene, const char *name, SearchScope scope, ObjectOrCamera *found, CamtexCode code,
                       CamtexError *error) {
  static const char *const nouns[] = {
      [AMONG_OBJECTS] = "object", [AMONG_CAMERAS] = "camera", [AMONG_OBJECTS_AND_CAMERAS] = "object or camera"};
  assert(scope <= AMONG_OBJECTS_AND_CAMERAS);
  int object = scope == AMONG_CAMERAS ? NONE : camtex_table_get(&scene->lookup->objects, OBJECT_NAMESPACE, name);
  int camera = scope == AMONG_OBJECTS ? NONE : camtex_index_camera(scene, name);
  *found = (ObjectOrCamera){.object = NONE, .camera = NONE};

  if (object == NOT_UNIQUE || (object != NONE && camera != NONE)) {
    return camtex_fail(error, code, "The name %s is not unique: more than one %s has it.",
                       camtex_names_quote(name).text, nouns[scope]);
  }
  if (object == NONE && camera == NONE) {
    const char *nearest = suggest_name(scene, name, scope);
    if (!nearest)
      return camtex_fail(error, code, "Unknown %s %s. None has a name.", nouns[scope], camtex_names_quote(name).text);
    return camtex_fail(error, code, "Unknown %s %s. Did you mean %s?", nouns[scope], camtex_names_quote(name).text,
                       camtex_quote(nearest).text);
  }

  *found = (ObjectOrCamera){.object = object, .camera = camera};
  return true;
}

int camtex_scene_find_object(const Scene *scene, const char *name, CamtexError *error) {
  ObjectOrCamera found;
  camtex_index_find(scene, name, AMONG_OBJECTS, &found, CAMTEX_ARGUMENT, error);
  return found.object;
}

int camtex_scene_find_camera(const Scene *scene, const char *name, CamtexError *error) {
  ObjectOrCamera found;
  camtex_index_find(scene, name, AMONG_CAMERAS, &found, CAMTEX_ARGUMENT, error);
  return found.camera;
}
