// What the reader keeps beside a scene, for finding things by name and for later patches.
#ifndef CAMTEX_SCENE_INDEX_H
#define CAMTEX_SCENE_INDEX_H

#include "scene/primitives.h"
#include "scene/table.h"

enum { NOT_UNIQUE = -2, DEFAULT_MATERIAL = 0 };

// The kinds of `names`. Images and GLSL files go by their URLs.
typedef enum NameKind { NAME_SHADER, NAME_MATERIAL, NAME_MESH, NAME_IMAGE, NAME_GLSL, NAME_MODEL } NameKind;

// What one patch allocated. It is freed once its object or camera no longer points into it.
typedef struct Layer {
  Pool pool;
  struct Layer *older;
} Layer;

// Of one object or camera.
typedef struct Patched {
  Layer *layers;
  int material; // the object's own, which no other uses; DEFAULT_MATERIAL until it needs one
} Patched;

typedef struct SceneIndex {
  Table names;
  Table objects;                   // the file's own, or NOT_UNIQUE; has room for all of them
  int primitives[PRIMITIVE_COUNT]; // 1 + the mesh, or 0 until it is made
  const char **glsl_files;         // their text; NULL until provided
  int glsl_file_count;

  Patched *patched; // cameras, then from MAX_CAMERAS objects
  int patched_count;

  // The patch that is yet to be kept, and what it replaced.
  int pending; // in `patched`
  Object old_object;
  Material old_material;
  Camera old_camera;
} SceneIndex;

// Fills `objects` anew. It cannot fail once it has succeeded for the scene.
bool index_objects(Scene *scene);
// The camera with this name, or NONE.
int index_camera(const Scene *scene, const char *name);

// A user's text for a message: cut, if it is so long that it would crowd out the cause.
enum { BRIEF_SIZE = 72 };
const char *brief_text(const char *text, char buffer[BRIEF_SIZE]);
#define BRIEF(text) brief_text((text), (char[BRIEF_SIZE]){0})

enum { OF_OBJECTS = 1, OF_CAMERAS = 2 };

// Finds the one thing with this name among those of `kinds`, and sets the other to NONE.
// Otherwise gives an error of `code`, with the nearest name.
bool index_find(const Scene *scene, const char *name, int kinds, int *object, int *camera, CamtexCode code,
                CamtexError *error);

#endif
