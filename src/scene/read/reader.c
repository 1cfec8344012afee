// Errors, memory and names for the readers.
#include "scene/read/reader.h"

#include "base/names.h"

#include <string.h>

void reader_free(Reader *r) {
  json_free(&r->json);
  mem_free(r->references);
  mem_free(r->checked_params.entries);
}

static bool place_error(Reader *r, Node *node, bool key) {
  Pointer pointer;
  return fail_at(r->error, json_place(&r->json, node, key, pointer));
}

bool placed(Reader *r, Node *node) { return place_error(r, node, false); }
bool placed_at_key(Reader *r, Node *node) { return place_error(r, node, true); }

bool wrong(Reader *r, Node *node, const char *format, ...) {
  *r->error = (CamtexError){.code = CAMTEX_SCENE};
  va_list arguments;
  va_start(arguments, format);
  text_add_list(&TEXT_IN(r->error->message), format, arguments);
  va_end(arguments);
  return placed(r, node);
}

bool expected(Reader *r, Node *node, const char *wanted) {
  char value[2 * BRIEF_SIZE] = "", subject[2 * BRIEF_SIZE] = "";
  Text text = TEXT_IN(value);
  double number;
  if (as_number(node, &number)) text_add(&text, number - number == 0 ? "%g" : "infinite", number);
  else if (node->type == cJSON_String) text_add(&text, "%q", BRIEF(node->valuestring));
  else if (node->type == cJSON_Array) text_add(&text, "a list of %d", json_count(node));
  else if (node->type == cJSON_Object) text_add(&text, "an object");
  else text_add(&text, json_given(node) ? "%b" : "null", node->type == cJSON_True);
  Node *named = node;
  while (named && !named->string) named = named->prev;
  if (named) text_add(&TEXT_IN(subject), named == node ? "%q" : "An item of %q", BRIEF(named->string));
  return wrong(r, node, "%s must be %s, not %s.", named ? subject : r->patching ? "A patch" : "A scene", wanted, value);
}

bool unknown(Reader *r, Node *node, const char *what, const char *name, const char *nearest) {
  return wrong(r, node, nearest ? "Unknown %s %q. Did you mean %q?" : "Unknown %s %q. There are none.", what,
               BRIEF(name), nearest);
}

bool duplicate(Reader *r, Node *member) {
  fail(r->error, CAMTEX_SCENE, "Duplicate key %q: it is given twice.", BRIEF(member->string));
  return placed_at_key(r, member);
}

bool within_limit(Reader *r, Node *node, int count, int limit, const char *what) {
  if (count <= limit) return true;
  fail(r->error, CAMTEX_LIMIT, "The limit is %d %s.", limit, what);
  return placed(r, node);
}

void *reader_alloc(Reader *r, size_t count, size_t size) {
  void *block = pool_alloc(r->pool, count, size);
  if (!block) fail_memory(r->error);
  return block;
}

const char *reader_copy(Reader *r, const char *text) {
  const char *copy = pool_string(r->pool, text);
  if (!copy) fail_memory(r->error);
  return copy;
}

bool reader_reserve(Reader *r, void *array, size_t count, size_t size) {
  return mem_reserve(array, count, size) || fail_memory(r->error);
}

static const char *enter_name(Reader *r, NameKind kind, const char *name, int index) {
  const char *copy = reader_copy(r, name);
  return copy && (table_set(&r->scene->lookup->names, kind, copy, index) || fail_memory(r->error)) ? copy : NULL;
}

const char *declare_name(Reader *r, NameKind kind, Node *member, int index) {
  bool fresh = table_get(&r->scene->lookup->names, kind, member->string) == NONE || duplicate(r, member);
  return fresh ? enter_name(r, kind, member->string, index) : NULL;
}

int resolve_name(Reader *r, NameKind kind, Node *node, const char *stock) {
  if (!is_text(r, node)) return NONE;
  const Table *names = &r->scene->lookup->names;
  int index = table_get(names, kind, node->valuestring);
  if (index == NONE) index = -2 - word_index(stock, node->valuestring);
  if (index != NONE) return index;
  Nearest search = {.wanted = node->valuestring};
  for (int i = 0; i < names->capacity; i++)
    if (names->entries[i].kind == (int)kind) nearest_name(&search, names->entries[i].name);
  for (; *stock; stock = word_at(stock, 1)) nearest_name(&search, stock);
  unknown(r, node, word_at("shader\0material\0mesh\0", kind), node->valuestring, search.best);
  return NONE;
}

bool add_reference(Reader *r, Reference reference) {
  if (!is_text(r, reference.url)) return false;
  if (!*reference.url->valuestring) return expected(r, reference.url, "a URL");
  if (!READER_RESERVE(r, r->references, r->reference_count + 1)) return false;
  r->references[r->reference_count++] = reference;
  return true;
}

int resolve_file(Reader *r, NameKind kind, Node *url) {
  if (!is_text(r, url)) return NONE;
  Scene *scene = r->scene;
  int index = table_get(&scene->lookup->names, kind, url->valuestring);
  if (index != NONE) return index;
  if (r->patching) {
    wrong(r, url, "%q is not loaded. An update can use only files that the scene already has.",
          BRIEF(url->valuestring));
    return NONE;
  }
  index = kind == NAME_IMAGE ? scene->image_count++ : scene->lookup->glsl_file_count++;
  bool ok = READER_RESERVE(r, scene->images, scene->image_count) &&
            READER_RESERVE(r, scene->lookup->glsl_files, scene->lookup->glsl_file_count) &&
            add_reference(r, (Reference){.kind = kind, .url = url, .index = index}) &&
            enter_name(r, kind, url->valuestring, index);
  return ok ? index : NONE;
}

bool resolve_target(Reader *r, Node *node, int kinds, int *object, int *camera) {
  return is_text(r, node) &&
         (index_find(r->scene, node->valuestring, kinds, object, camera, CAMTEX_SCENE, r->error) || placed(r, node));
}
