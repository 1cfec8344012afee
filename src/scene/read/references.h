// How the parts of a scene refer to each other by name, and to files by URL.
#ifndef CAMTEX_SCENE_READ_REFERENCES_H
#define CAMTEX_SCENE_READ_REFERENCES_H

#include "scene/index.h"
#include "scene/json/json.h"
#include "scene/read/reader.h"
#include "scene/read/words.h"

#include <stdbool.h>

// Enters the key of a member of `shaders`, `materials` or `meshes` as the name of the item with this index. Returns the
// scene's copy of the name, or NULL after an error.
const char *camtex_reference_declare(Reader *reader, NameKind kind, Node *member, int index);

typedef struct NameMatch {
  bool built_in;
  int index; // in the list of built-in names if `built_in`, else in the scene's array
} NameMatch;

// Finds the shader, material or mesh that a string names. The scene's own names match exactly, and hide those of
// `built_in`.
bool camtex_reference_resolve_name(Reader *reader, NameKind kind, Node *node, Words built_in, NameMatch *match);

// Finds the one object or camera that a string names.
bool camtex_reference_resolve_target(Reader *reader, Node *node, SearchScope scope, ObjectOrCamera *found);

// Checks a reference's URL, and adds it to those that the loader asks the host for.
bool camtex_reference_add(Reader *reader, Reference reference);

// The index of the image or file of code with this URL, or NONE after an error. A load adds a file that is new. A patch
// cannot wait for one, so it may use only those that the scene has.
int camtex_reference_resolve_file(Reader *reader, NameKind kind, Node *url);
bool camtex_reference_fail_not_loaded(Reader *reader, Node *url);

// Asks for a file that an #include may mean, unless the scene has it. `url` is what led to that line.
bool camtex_reference_add_include(Reader *reader, Node *url, const char *path);

#endif
