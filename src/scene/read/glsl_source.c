// Joins lines of GLSL, and records where in the scene they stand.
#include "scene/read/glsl_source.h"

#include "base/names.h"
#include "base/text.h"
#include "scene/read/values.h"
#include "shader/glsl.h"

#include <string.h>

bool camtex_scene_translate_glsl(Reader *reader, Node *node, const char *text, GlslKind kind, Glsl *glsl) {
  if (!camtex_reader_check_limit(reader, node, (int)strlen(text), MAX_GLSL_BYTES, "bytes of GLSL")) return false;

  // The driver compiles the GLSL after the JSON is gone, so the place for its errors is copied.
  Pointer pointer;
  Place place = camtex_json_place(&reader->json, node, false, pointer);
  place.pointer = camtex_reader_copy(reader, pointer);
  if (!place.pointer) return false;

  *glsl = (Glsl){.place = place};
  if (!camtex_glsl_translate(glsl, kind, text, reader->pool, reader->error)) return false;

  const char *conflict = camtex_params_find_conflict(glsl->defaults);
  if (!conflict) return true;
  return camtex_scene_notice(reader->scene, reader->error,
                             "The uniform %s has two different defaults, and takes the first whichever #if holds. Give "
                             "it a param.",
                             BRIEF(conflict));
}

static bool join_lines(Reader *reader, Node *lines, Text *text) {
  EACH(line, lines) {
    if (!camtex_value_check_string(reader, line)) return false;
    camtex_text_add(text, "%s%s", line->valuestring, line->next ? "\n" : "");
  }
  return !text->failed || camtex_fail_memory(reader->error);
}

bool camtex_scene_read_glsl(Reader *reader, Node *source, GlslKind kind, Glsl *glsl) {
  if (cJSON_IsString(source)) return camtex_scene_translate_glsl(reader, source, source->valuestring, kind, glsl);
  if (!cJSON_IsArray(source)) return camtex_reader_fail_expected(reader, source, "a string or a list of lines");

  Text text = {0};
  bool ok = join_lines(reader, source, &text) &&
            camtex_scene_translate_glsl(reader, source, camtex_text_string(&text), kind, glsl);
  camtex_text_free(&text);
  return ok;
}
