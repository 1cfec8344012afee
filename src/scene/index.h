// What the reader keeps beside a scene in order to find things by name, while it loads and for later patches.
#ifndef CAMTEX_SCENE_INDEX_H
#define CAMTEX_SCENE_INDEX_H

#include "base/error.h"
#include "base/names.h"
#include "scene/primitives.h"
#include "scene/scene.h"
#include "scene/table.h"

#include <stdbool.h>

// Stands in place of an index when several things have the same name.
enum { NOT_UNIQUE = -2 };

// The namespaces of SceneIndex.names. The name of an image, a file of code or a model is its URL.
typedef enum NameKind {
  NAME_SHADER,
  NAME_MATERIAL,
  NAME_MESH,
  NAME_IMAGE,
  NAME_CODE,
  NAME_MODEL,
  NAME_KEYWORDS
} NameKind;

typedef struct SceneIndex {
  Table names;                           // from a NameKind and a name to an index in the array of that kind
  Table objects;                         // from a name to one of the file's own objects, or to NOT_UNIQUE
  int primitive_meshes[PRIMITIVE_COUNT]; // the mesh of each primitive, or NONE until something uses it
  const Names **keyword_sets;            // that materials share
  int keyword_set_count;
  int last_effect_serial;
  struct PatchState *patches; // private to patch.c, and NULL until the first patch
} SceneIndex;

// Gives a scene an empty index as its `lookup`, which is freed with the scene. False when memory runs out.
bool camtex_index_create(Scene *scene);

// Lists the objects by name anew. It can run out of memory only the first time that it is called for a scene.
bool camtex_index_objects(Scene *scene);

// The camera with this name, or NONE.
int camtex_index_camera(const Scene *scene, const char *name);

// An object or a camera. At most one of the two is not NONE.
typedef struct ObjectOrCamera {
  int object, camera;
} ObjectOrCamera;

typedef enum SearchScope { AMONG_OBJECTS, AMONG_CAMERAS, AMONG_OBJECTS_AND_CAMERAS } SearchScope;

// Finds the one thing in `scope` that has this name. Otherwise both indices are NONE, and an error of `code` gives the
// nearest name, or says that the name is not unique.
bool camtex_index_find(const Scene *scene, const char *name, SearchScope scope, ObjectOrCamera *found, CamtexCode code,
                       CamtexError *error);

// The same for a name that a program passes. These return the index, or NONE with an `argument` error.
int camtex_scene_find_object(const Scene *scene, const char *name, CamtexError *error);
int camtex_scene_find_camera(const Scene *scene, const char *name, CamtexError *error);

#endif
