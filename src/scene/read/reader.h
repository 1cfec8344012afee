// The state that all readers of a scene's parts share, with their errors and their memory.
//
// The same readers load a scene and apply a patch. They change only the keys that are given, so a load starts each
// part from its defaults, and a patch starts from what is there. A key whose value is null goes back to its default.
//
// Throughout this folder, a function that takes a Reader and fails has set the reader's error, with its place.
#ifndef CAMTEX_SCENE_READ_READER_H
#define CAMTEX_SCENE_READ_READER_H

#include "base/error.h"
#include "base/memory.h"
#include "scene/index.h"
#include "scene/json/json.h"
#include "scene/scene.h"
#include "scene/table.h"

#include <stdbool.h>
#include <stddef.h>

// A file that the scene refers to, or one object's use of a model.
typedef struct Reference {
  NameKind kind; // NAME_IMAGE, NAME_CODE or NAME_MODEL
  Node *url;
  int index;           // of the image, of the file of code, or of the object that has the model
  const char *include; // the path of a file that an #include may mean, or NULL. `url` is then what led to that line

  // Only for a model.
  Node *clip; // NULL for its first clip
  TimeWrap wrap;
} Reference;

// A material whose shader may have code, and its keys.
typedef struct WaitingMaterial {
  Node *node;
  int index;
} WaitingMaterial;

// ShaderLab whose #include lines are still to be read, and what led to it.
typedef struct WaitingSource {
  Source source;
  Node *node;
  const struct WaitingSource *next;
} WaitingSource;

typedef struct Reader {
  Scene *scene;
  Json json;
  Pool *pool; // for what is read: the scene's pool, or that of a patch
  CamtexError *error;

  // A load reads the scene before the host provides its files. Whatever depends on code waits until this is set.
  bool has_files;
  bool has_shaderlab;
  bool lone_shader;       // the JSON is camtex's own, around a shader that is opened by itself
  bool checks_all_passes; // of ShaderLab, and not only those that the scene runs

  bool patching;
  bool new_programs; // a patch gave a key of an effect that its programs depend on

  // Each image and file of code once, and each use of a model. A patch has none.
  Reference *references;
  int reference_count;

  // The scene's camera nodes, which are linked by `next`. They are read again once the files have arrived.
  Node *first_camera;
  int camera_count;

  const WaitingSource *waiting_sources; // until camtex's includes are installed

  WaitingMaterial *waiting_materials;
  int waiting_material_count;

  // From a shader and the name of a param to a count of numbers that is known to fit. Many materials repeat the same
  // params, and a check may have to search every shader.
  Table checked_params;
} Reader;

// Frees what the reader itself holds, but not the scene or the pool.
void camtex_reader_free(Reader *reader);

// ---- Errors. Each function returns false, except camtex_reader_check_limit for a count within its limit.

// Gives an error that is already set the place of a node's value, or of its key.
bool camtex_reader_place_error(Reader *reader, Node *node);
bool camtex_reader_place_error_at_key(Reader *reader, Node *node);
// The same at a key of a map. If the map lacks it, as when it was given before a patch, the place is `otherwise`.
bool camtex_reader_place_error_in_map(Reader *reader, Node *map, const char *key, Node *otherwise);

// A `scene` error at the node's value.
bool camtex_reader_fail(Reader *reader, Node *node, const char *format, ...) __attribute__((format(printf, 3, 4)));
// "KEY must be `wanted`, not VALUE."
bool camtex_reader_fail_expected(Reader *reader, Node *node, const char *wanted);
// "Unknown `what` NAME. Did you mean NEAREST?" `nearest` is NULL if there is nothing to choose from.
bool camtex_reader_fail_unknown(Reader *reader, Node *node, const char *what, const char *name, const char *nearest);
// For the second of two members with the same key.
bool camtex_reader_fail_duplicate(Reader *reader, Node *member);

// Gives a `limit` error, "The limit is `limit` `what`.", when `count` is above the limit.
bool camtex_reader_check_limit(Reader *reader, Node *node, int count, int limit, const char *what);

// ---- Memory. These are the functions of base/memory.h, with an error when memory runs out.

void *camtex_reader_alloc(Reader *reader, size_t count, size_t size);
const char *camtex_reader_copy(Reader *reader, const char *text);
bool camtex_reader_reserve(Reader *reader, void *array, size_t count, size_t size);

#define READER_NEW(reader, type, count) ((type *)camtex_reader_alloc((reader), (count), sizeof(type)))
#define READER_RESERVE(reader, array, count) camtex_reader_reserve((reader), (void *)&(array), (count), sizeof *(array))

#endif
