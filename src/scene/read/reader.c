// Formats the readers' errors, gives each its place in the text, and allocates for the readers.
#include "scene/read/reader.h"

#include "base/names.h"
#include "base/text.h"

#include <math.h>
#include <stdarg.h>

void camtex_reader_free(Reader *reader) {
  camtex_json_free(&reader->json);
  camtex_mem_free(reader->references);
  camtex_mem_free(reader->waiting_materials);
  camtex_table_free(&reader->checked_params);
}

// ---- Errors

bool camtex_reader_place_error(Reader *reader, Node *node) {
  if (reader->lone_shader) return false; // the user has not seen that JSON
  Pointer pointer;
  return camtex_fail_at(reader->error, camtex_json_place(&reader->json, node, false, pointer));
}

bool camtex_reader_place_error_at_key(Reader *reader, Node *node) {
  Pointer pointer;
  return camtex_fail_at(reader->error, camtex_json_place(&reader->json, node, true, pointer));
}

bool camtex_reader_place_error_in_map(Reader *reader, Node *map, const char *key, Node *otherwise) {
  Node *member = cJSON_GetObjectItemCaseSensitive(map, key);
  return member ? camtex_reader_place_error_at_key(reader, member) : camtex_reader_place_error(reader, otherwise);
}

bool camtex_reader_fail(Reader *reader, Node *node, const char *format, ...) {
  *reader->error = (CamtexError){.code = CAMTEX_SCENE};
  va_list arguments;
  va_start(arguments, format);
  camtex_text_add_list(&TEXT_IN(reader->error->message), format, arguments);
  va_end(arguments);
  return camtex_reader_place_error(reader, node);
}

// What a message calls a node: its key, or the key of the nearest list around it.
static void describe_subject(const Reader *reader, Node *node, Text *text) {
  Node *named = node;
  while (named && !named->string) named = camtex_json_parent(&reader->json, named);

  if (!named) camtex_text_add(text, "%s", reader->patching ? "A patch" : "A scene");
  else if (named == node) camtex_text_add(text, "%s", camtex_names_quote(named->string).text);
  else camtex_text_add(text, "An item of %s", camtex_names_quote(named->string).text);
}

static void describe_value(Node *node, Text *text) {
  double number;
  if (camtex_json_as_number(node, &number)) {
    camtex_text_add_string(text, isfinite(number) ? camtex_number_text(number).text : "infinite");
  } else if (cJSON_IsString(node)) {
    camtex_text_add(text, "%s", camtex_names_quote(node->valuestring).text);
  } else if (cJSON_IsArray(node)) {
    camtex_text_add(text, "a list of %d", json_count(node));
  } else if (cJSON_IsObject(node)) {
    camtex_text_add(text, "an object");
  } else if (cJSON_IsBool(node)) {
    camtex_text_add(text, "%s", cJSON_IsTrue(node) ? "true" : "false");
  } else {
    camtex_text_add(text, "null");
  }
}

bool camtex_reader_fail_expected(Reader *reader, Node *node, const char *wanted) {
  char subject[2 * BRIEF_SIZE] = "", value[2 * BRIEF_SIZE] = "";
  describe_subject(reader, node, &TEXT_IN(subject));
  describe_value(node, &TEXT_IN(value));
  return camtex_reader_fail(reader, node, "%s must be %s, not %s.", subject, wanted, value);
}

bool camtex_reader_fail_unknown(Reader *reader, Node *node, const char *what, const char *name, const char *nearest) {
  camtex_fail_unknown(reader->error, CAMTEX_SCENE, what, name, nearest);
  return camtex_reader_place_error(reader, node);
}

bool camtex_reader_fail_duplicate(Reader *reader, Node *member) {
  camtex_fail(reader->error, CAMTEX_SCENE, "Duplicate key %s: it is given twice.",
              camtex_names_quote(member->string).text);
  return camtex_reader_place_error_at_key(reader, member);
}

bool camtex_reader_check_limit(Reader *reader, Node *node, int count, int limit, const char *what) {
  if (count <= limit) return true;
  camtex_fail(reader->error, CAMTEX_LIMIT, "The limit is %d %s.", limit, what);
  return camtex_reader_place_error(reader, node);
}

// ---- Memory

void *camtex_reader_alloc(Reader *reader, size_t count, size_t size) {
  void *block = camtex_pool_alloc(reader->pool, count, size);
  if (!block) camtex_fail_memory(reader->error);
  return block;
}

const char *camtex_reader_copy(Reader *reader, const char *text) {
  const char *copy = camtex_pool_string(reader->pool, text);
  if (!copy) camtex_fail_memory(reader->error);
  return copy;
}

bool camtex_reader_reserve(Reader *reader, void *array, size_t count, size_t size) {
  return camtex_mem_reserve(array, count, size) || camtex_fail_memory(reader->error);
}
