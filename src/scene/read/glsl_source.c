// Joins lines of GLSL, and records where in the scene they stand.
#include "scene/read/glsl_source.h"

#include "base/text.h"
#include "scene/read/values.h"
#include "shader/glsl.h"

#include <string.h>

bool scene_translate_glsl(Reader *reader, Node *node, const char *text, GlslKind kind, Glsl *glsl) {
  if (!reader_check_limit(reader, node, (int)strlen(text), MAX_GLSL_BYTES, "bytes of GLSL")) return false;

  // The driver compiles the GLSL after the JSON is gone, so the place for its errors is copied.
  Pointer pointer;
  Place place = json_place(&reader->json, node, false, pointer);
  place.pointer = reader_copy(reader, pointer);
  if (!place.pointer) return false;

  *glsl = (Glsl){.place = place};
  return glsl_translate(glsl, kind, text, reader->pool, reader->error);
}

static bool join_lines(Reader *reader, Node *lines, Text *text) {
  EACH(line, lines) {
    if (!value_check_string(reader, line)) return false;
    text_add(text, "%s%s", line->valuestring, line->next ? "\n" : "");
  }
  return !text->failed || fail_memory(reader->error);
}

bool scene_read_glsl(Reader *reader, Node *source, GlslKind kind, Glsl *glsl) {
  if (cJSON_IsString(source)) return scene_translate_glsl(reader, source, source->valuestring, kind, glsl);
  if (!cJSON_IsArray(source)) return reader_fail_expected(reader, source, "a string or a list of lines");

  Text text = {0};
  bool ok = join_lines(reader, source, &text) && scene_translate_glsl(reader, source, text_string(&text), kind, glsl);
  text_free(&text);
  return ok;
}
