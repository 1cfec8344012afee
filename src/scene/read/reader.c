// Words and places the errors of the readers, and allocates for them.
#include "scene/read/reader.h"

#include "base/names.h"
#include "base/text.h"

#include <math.h>
#include <stdarg.h>

void reader_free(Reader *reader) {
  json_free(&reader->json);
  mem_free(reader->references);
  table_free(&reader->checked_params);
}

// ---- Errors

bool reader_place_error(Reader *reader, Node *node) {
  Pointer pointer;
  return fail_at(reader->error, json_place(&reader->json, node, false, pointer));
}

bool reader_place_error_at_key(Reader *reader, Node *node) {
  Pointer pointer;
  return fail_at(reader->error, json_place(&reader->json, node, true, pointer));
}

bool reader_fail(Reader *reader, Node *node, const char *format, ...) {
  *reader->error = (CamtexError){.code = CAMTEX_SCENE};
  va_list arguments;
  va_start(arguments, format);
  text_add_list(&TEXT_IN(reader->error->message), format, arguments);
  va_end(arguments);
  return reader_place_error(reader, node);
}

// What a message calls a node: its key, or the key of the nearest list around it.
static void describe_subject(const Reader *reader, Node *node, Text *text) {
  Node *named = node;
  while (named && !named->string) named = json_parent(&reader->json, named);

  if (!named) text_add(text, "%s", reader->patching ? "A patch" : "A scene");
  else if (named == node) text_add(text, "%s", names_quote(named->string).text);
  else text_add(text, "An item of %s", names_quote(named->string).text);
}

static void describe_value(Node *node, Text *text) {
  double number;
  if (json_as_number(node, &number)) {
    if (isfinite(number)) text_add(text, "%g", number);
    else text_add(text, "infinite");
  } else if (cJSON_IsString(node)) {
    text_add(text, "%s", names_quote(node->valuestring).text);
  } else if (cJSON_IsArray(node)) {
    text_add(text, "a list of %d", json_count(node));
  } else if (cJSON_IsObject(node)) {
    text_add(text, "an object");
  } else if (cJSON_IsBool(node)) {
    text_add(text, "%s", cJSON_IsTrue(node) ? "true" : "false");
  } else {
    text_add(text, "null");
  }
}

bool reader_fail_expected(Reader *reader, Node *node, const char *wanted) {
  char subject[2 * BRIEF_SIZE] = "", value[2 * BRIEF_SIZE] = "";
  describe_subject(reader, node, &TEXT_IN(subject));
  describe_value(node, &TEXT_IN(value));
  return reader_fail(reader, node, "%s must be %s, not %s.", subject, wanted, value);
}

bool reader_fail_unknown(Reader *reader, Node *node, const char *what, const char *name, const char *nearest) {
  if (!nearest) return reader_fail(reader, node, "Unknown %s %s. There are none.", what, names_quote(name).text);
  return reader_fail(reader, node, "Unknown %s %s. Did you mean %s?", what, names_quote(name).text,
                     quote(nearest).text);
}

bool reader_fail_duplicate(Reader *reader, Node *member) {
  fail(reader->error, CAMTEX_SCENE, "Duplicate key %s: it is given twice.", names_quote(member->string).text);
  return reader_place_error_at_key(reader, member);
}

bool reader_check_limit(Reader *reader, Node *node, int count, int limit, const char *what) {
  if (count <= limit) return true;
  fail(reader->error, CAMTEX_LIMIT, "The limit is %d %s.", limit, what);
  return reader_place_error(reader, node);
}

// ---- Memory

void *reader_alloc(Reader *reader, size_t count, size_t size) {
  void *block = pool_alloc(reader->pool, count, size);
  if (!block) fail_memory(reader->error);
  return block;
}

const char *reader_copy(Reader *reader, const char *text) {
  const char *copy = pool_string(reader->pool, text);
  if (!copy) fail_memory(reader->error);
  return copy;
}

bool reader_reserve(Reader *reader, void *array, size_t count, size_t size) {
  return mem_reserve(array, count, size) || fail_memory(reader->error);
}
