// Enters names in the scene's index, looks them up, and lists the files that a scene needs.
#include "scene/read/references.h"

#include "base/names.h"
#include "base/none.h"
#include "base/text.h"
#include "scene/read/values.h"
#include "scene/table.h"

#include <assert.h>

enum { MAX_CODE_FILES = 1024 }; // with every path at which an include is looked for

// Returns the copy of the name that the index points to, or NULL.
static const char *enter_name(Reader *reader, NameKind kind, const char *name, int index) {
  assert(!reader->patching); // a patch's pool may be freed before the index is
  const char *copy = camtex_reader_copy(reader, name);
  if (!copy) return NULL;
  if (camtex_table_set(&reader->scene->lookup->names, kind, copy, index)) return copy;
  camtex_fail_memory(reader->error);
  return NULL;
}

const char *camtex_reference_declare(Reader *reader, NameKind kind, Node *member, int index) {
  if (camtex_table_get(&reader->scene->lookup->names, kind, member->string) != NONE) {
    camtex_reader_fail_duplicate(reader, member);
    return NULL;
  }
  return enter_name(reader, kind, member->string, index);
}

static bool fail_unknown_name(Reader *reader, NameKind kind, Node *node, Words built_in) {
  static const char *const nouns[] = {[NAME_SHADER] = "shader", [NAME_MATERIAL] = "material", [NAME_MESH] = "mesh"};
  assert((int)kind < COUNT_OF(nouns));

  const Table *names = &reader->scene->lookup->names;
  Nearest search = {.wanted = node->valuestring};
  for (int i = 0; i < names->capacity; i++)
    if (names->entries[i].kind == (int)kind) camtex_names_consider(&search, names->entries[i].name);
  for (int i = 0; built_in[i]; i++) camtex_names_consider(&search, built_in[i]);
  return camtex_reader_fail_unknown(reader, node, nouns[kind], node->valuestring, search.best);
}

bool camtex_reference_resolve_name(Reader *reader, NameKind kind, Node *node, Words built_in, NameMatch *match) {
  if (!camtex_value_check_string(reader, node)) return false;
  *match = (NameMatch){.index = camtex_table_get(&reader->scene->lookup->names, kind, node->valuestring)};
  if (match->index == NONE)
    *match = (NameMatch){.built_in = true, .index = camtex_words_find(built_in, node->valuestring)};
  return match->index != NONE || fail_unknown_name(reader, kind, node, built_in);
}

bool camtex_reference_resolve_target(Reader *reader, Node *node, SearchScope scope, ObjectOrCamera *found) {
  if (!camtex_value_check_string(reader, node)) return false;
  return camtex_index_find(reader->scene, node->valuestring, scope, found, CAMTEX_SCENE, reader->error) ||
         camtex_reader_place_error(reader, node);
}

static bool append(Reader *reader, Reference reference) {
  if (!READER_RESERVE(reader, reader->references, reader->reference_count + 1)) return false;
  reader->references[reader->reference_count++] = reference;
  return true;
}

bool camtex_reference_add(Reader *reader, Reference reference) {
  assert(!reader->patching);
  if (!camtex_value_check_string(reader, reference.url)) return false;
  if (reference.url->valuestring[0] == '\0') return camtex_reader_fail_expected(reader, reference.url, "a URL");
  return append(reader, reference);
}

// ---- Files

// Adds a file with no text yet, which errors call `path`. Returns its index, or NONE.
static int add_empty_code(Reader *reader, Node *url, const char *path) {
  SourceFiles *files = &reader->scene->files;
  if (!camtex_reader_check_limit(reader, url, files->count + 1, MAX_CODE_FILES, "shader files and includes"))
    return NONE;
  // A URL that holds the text itself would crowd the cause out of every message.
  path = camtex_reader_copy(reader, text_starts_with(path, "data:") ? "" : path);
  if (!path || !READER_RESERVE(reader, files->items, files->count + 1)) return NONE;
  files->items[files->count] = (Source){.file = path, .line = 1, .column = 1};
  return files->count++;
}

static int add_empty_image(Reader *reader) {
  Scene *scene = reader->scene;
  return READER_RESERVE(reader, scene->images, scene->image_count + 1) ? scene->image_count++ : NONE;
}

bool camtex_reference_fail_not_loaded(Reader *reader, Node *url) {
  return camtex_reader_fail(reader, url, "%s is not loaded. An update can use only files that the scene already has.",
                            camtex_names_quote(url->valuestring).text);
}

int camtex_reference_resolve_file(Reader *reader, NameKind kind, Node *url) {
  assert(kind == NAME_IMAGE || kind == NAME_CODE);
  if (!camtex_value_check_string(reader, url)) return NONE;
  int index = camtex_table_get(&reader->scene->lookup->names, kind, url->valuestring);
  if (index != NONE) {
    // An #include may have asked for it first, but now the load cannot go without it.
    for (int i = 0; kind == NAME_CODE && !reader->has_files && i < reader->reference_count; i++) {
      Reference *earlier = &reader->references[i];
      if (earlier->include && earlier->index == index) *earlier = (Reference){.kind = kind, .url = url, .index = index};
    }
    return index;
  }
  if (reader->patching) {
    camtex_reference_fail_not_loaded(reader, url);
    return NONE;
  }

  index = kind == NAME_IMAGE ? add_empty_image(reader) : add_empty_code(reader, url, url->valuestring);
  if (index == NONE || !camtex_reference_add(reader, (Reference){.kind = kind, .url = url, .index = index}))
    return NONE;
  return enter_name(reader, kind, url->valuestring, index) ? index : NONE;
}

bool camtex_reference_add_include(Reader *reader, Node *url, const char *path) {
  if (camtex_table_get(&reader->scene->lookup->names, NAME_CODE, path) != NONE) return true;
  int index = add_empty_code(reader, url, path);
  path = index == NONE ? NULL : enter_name(reader, NAME_CODE, path, index);
  return path && append(reader, (Reference){.kind = NAME_CODE, .url = url, .index = index, .include = path});
}
