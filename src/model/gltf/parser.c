// Parses a model's JSON, leniently if it must, and takes it through each check in turn.
#include "model/gltf/parser.h"

#include "base/json_tree.h"
#include "base/lazy.h"
#include "base/text.h"
#include "model/gltf/extensions.h"
#include "model/gltf/hierarchy.h"
#include "model/gltf/loose_json.h"
#include "model/gltf/report.h"
#include "model/gltf/structs.h"
#include "model/gltf/validate.h"

#include <stdlib.h>
#include <string.h>

// A value of two characters takes a cJSON node of forty bytes, so the tree needs a limit apart from the file's.
enum { MAX_TREE_MIB = 1024 };

static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";

typedef struct TextPosition {
  int line, column; // from 1; columns count bytes
} TextPosition;

static TextPosition position_at(const char *text, size_t offset) {
  TextPosition position = {.line = 1, .column = 1};
  for (size_t i = 0; i < offset; i++) {
    if (text[i] == '\n') position = (TextPosition){.line = position.line + 1, .column = 1};
    else position.column++;
  }
  return position;
}

// A syntax error gives a tree with no root, but does not fail the model.
static JsonTree parse_and_free(Model *model, Text *text) {
  JsonTree tree = {.out_of_memory = text->failed};
  if (!text->failed)
    tree = camtex_json_tree_parse(&model->pool, camtex_text_string(text), text->length, (size_t)MAX_TREE_MIB << 20);
  camtex_text_free(text);

  if (tree.too_large) camtex_gltf_fail_limit(model, MAX_TREE_MIB, "MiB that its JSON may take once it is parsed");
  if (tree.out_of_memory) camtex_gltf_fail_memory(model);
  return tree;
}

// `stop` is where the strict parse stopped. Messages give that, since the repaired text has other positions.
RARE_FILE_ONLY static bool parse_leniently(Model *model, const char *text, size_t size, size_t stop) {
  TextPosition fault = position_at(text, stop < size ? stop : size);
  Text repaired = {0};
  camtex_gltf_repair_json(text, size, &repaired);
  model->document.root = parse_and_free(model, &repaired).root;
  if (model->failed) return false;

  if (!model->document.root)
    return camtex_gltf_fail(model, "its JSON is broken or cut short, near line %d, column %d", fault.line,
                            fault.column);
  return camtex_gltf_notice(model, "its JSON is irregular near line %d, column %d, and was read leniently", fault.line,
                            fault.column);
}

static bool parse_json(Model *model, const char *text, size_t size) {
  size_t mark_size = strlen(BYTE_ORDER_MARK);
  if (size >= mark_size && memcmp(text, BYTE_ORDER_MARK, mark_size) == 0) {
    text += mark_size;
    size -= mark_size;
  }

  Text terminated = {0};
  camtex_text_append(&terminated, text, size);
  JsonTree tree = parse_and_free(model, &terminated);
  if (model->failed) return false;

  model->document.root = tree.root;
  return tree.root || (camtex_require_rare_part(model->error) && parse_leniently(model, text, size, tree.stop));
}

// The version should be a string, but some exporters write a number.
static bool check_version(Model *model) {
  const cJSON *version = camtex_gltf_member(camtex_gltf_member(model->document.root, "asset"), "version");
  double number = cJSON_IsString(version) ? strtod(version->valuestring, NULL) : cJSON_GetNumberValue(version);
  if (number >= 2 && number < 3) return true;
  if (number >= 1 && number < 2) return camtex_gltf_fail_version_1(model);
  return camtex_gltf_fail(model, "it is JSON, but not glTF 2.0, whose /asset/version is \"2.0\"");
}

bool camtex_gltf_parse(Model *model, const char *text, size_t size) {
  return parse_json(model, text, size) && check_version(model) && camtex_gltf_check_required_extensions(model) &&
         camtex_gltf_find_rare_extensions(model) && camtex_gltf_validate(model) &&
         camtex_gltf_resolve_hierarchy(model) && camtex_gltf_make_structs(model);
}
