#include "base/names.h"
#include "base/text.h"
#include "scene/index.h"

#include <string.h>

enum { MAX_NOTICES = 100 };

void scene_free(Scene *scene) {
  if (!scene) return;
  SceneIndex *index = scene->lookup;
  if (index) {
    for (int i = 0; i < index->patched_count; i++)
      for (Layer *layer = index->patched[i].layers; layer;) {
        Layer old = *layer; // it lies in its own pool
        pool_free(&old.pool);
        layer = old.older;
      }
    mem_free(index->patched);
    mem_free(index->names.entries);
    mem_free(index->objects.entries);
    mem_free(index->glsl_files);
  }
  mem_free(scene->objects);
  mem_free(scene->meshes);
  mem_free(scene->materials);
  mem_free(scene->shaders);
  mem_free(scene->images);
  mem_free(scene->notices);
  pool_free(&scene->pool);
  mem_free(scene);
}

bool lens_is_possible(const Lens *lens) {
  return lens->field_of_view > 0 && lens->field_of_view < 180 && lens->orthographic_size > 0 &&
         isfinite(lens->orthographic_size) && (lens->orthographic || lens->near > 0) && lens->near < lens->far &&
         isfinite(lens->near) && isfinite(lens->far);
}

bool index_objects(Scene *scene) {
  Table *table = &scene->lookup->objects;
  if (!table_reserve(table, scene->own_object_count)) return false;
  table_clear(table);
  for (int i = 0; i < scene->own_object_count; i++) {
    const char *name = scene->objects[i].name;
    if (name) table_set(table, 0, name, table_get(table, 0, name) == NONE ? i : NOT_UNIQUE);
  }
  return true;
}

int index_camera(const Scene *scene, const char *name) {
  for (int i = 0; i < scene->camera_count; i++)
    if (scene->cameras[i].name && !strcmp(scene->cameras[i].name, name)) return i;
  return NONE;
}

const char *brief_text(const char *text, char buffer[BRIEF_SIZE]) {
  if (strlen(text) < BRIEF_SIZE) return text;
  size_t length = BRIEF_SIZE - sizeof "...";
  while (length && (text[length] & 0xC0) == 0x80) length--; // not within a character
  memcpy(buffer, text, length);
  memcpy(buffer + length, "...", sizeof "...");
  return buffer;
}

bool index_find(const Scene *scene, const char *name, int kinds, int *object, int *camera, CamtexCode code,
                CamtexError *error) {
  *object = kinds & OF_OBJECTS ? table_get(&scene->lookup->objects, 0, name) : NONE;
  *camera = kinds & OF_CAMERAS ? index_camera(scene, name) : NONE;
  const char *what = kinds == OF_OBJECTS ? "object" : kinds == OF_CAMERAS ? "camera" : "object or camera";
  if (*object == NOT_UNIQUE || (*object != NONE && *camera != NONE)) {
    *object = NONE;
    return fail(error, code, "The name %q is not unique: more than one %s has it.", BRIEF(name), what);
  }
  if (*object != NONE || *camera != NONE) return true;
  Nearest search = {.wanted = name};
  for (int i = 0; kinds & OF_OBJECTS && i < scene->own_object_count; i++) nearest_name(&search, scene->objects[i].name);
  for (int i = 0; kinds & OF_CAMERAS && i < scene->camera_count; i++) nearest_name(&search, scene->cameras[i].name);
  return fail(error, code, search.best ? "Unknown %s %q. Did you mean %q?" : "Unknown %s %q. None has a name.", what,
              BRIEF(name), search.best);
}

int scene_find_object(const Scene *scene, const char *name, CamtexError *error) {
  int object, camera;
  index_find(scene, name, OF_OBJECTS, &object, &camera, CAMTEX_ARGUMENT, error);
  return object;
}

int scene_find_camera(const Scene *scene, const char *name, CamtexError *error) {
  int object, camera;
  index_find(scene, name, OF_CAMERAS, &object, &camera, CAMTEX_ARGUMENT, error);
  return camera;
}

bool scene_notice(Scene *scene, CamtexError *error, const char *format, ...) {
  if (scene->notice_count > MAX_NOTICES) return true;
  char notice[sizeof error->message] = "";
  va_list arguments;
  va_start(arguments, format);
  text_add_list(&TEXT_IN(notice), scene->notice_count < MAX_NOTICES ? format : "Further notices are left out.",
                arguments);
  va_end(arguments);
  for (int i = 0; i < scene->notice_count; i++)
    if (!strcmp(scene->notices[i], notice)) return true;
  const char *copy = pool_string(&scene->pool, notice);
  if (!copy || !RESERVE(scene->notices, scene->notice_count + 1)) return fail_memory(error);
  scene->notices[scene->notice_count++] = copy;
  return true;
}
