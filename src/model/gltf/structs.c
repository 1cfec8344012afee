// Writes the checked document out as JSON again, for cgltf to parse. While writing, it adds up the memory that cgltf
// can need, so that the parse cannot fail.
#include "model/gltf/structs.h"

#include "base/json_writer.h"
#include "model/gltf/arena.h"
#include "model/gltf/budget.h"
#include "model/gltf/layout.h"
#include "model/gltf/report.h"
#include "model/gltf/schema.h"

#include <assert.h>
#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdint.h>

// The most that cgltf takes for a key or a value, apart from structs and strings: its token, its slot in an array of
// pointers or floats, and padding.
enum { BYTES_PER_TOKEN = 4 * sizeof(size_t) + 16 };

// Enough for the root object, which the schema does not list, and for the spare token that cgltf adds.
enum { ROOT_TOKENS = 8 };

typedef struct Writer {
  Text json;
  uint64_t memory; // an upper bound on what cgltf allocates for the text so far
} Writer;

static void write_members(Writer *writer, const cJSON *object, const GltfField *fields);

// In these functions `key` is a member's name, or NULL for an item of an array.
static void write_attributes(Writer *writer, const char *key, const cJSON *object) {
  camtex_json_begin_object(&writer->json, key);
  const cJSON *member;
  cJSON_ArrayForEach(member, object) {
    camtex_json_write_int(&writer->json, member->string, member->valueint);
    writer->memory += 2 * BYTES_PER_TOKEN + sizeof(cgltf_attribute);
  }
  camtex_json_end_object(&writer->json);
}

// cgltf keeps floats, and JSON cannot spell infinity. So a number that is too large for a float is written as 1e300,
// which cgltf rounds to infinity. The code that uses the value then refuses or clamps it.
static void write_float(Writer *writer, const char *key, double number) {
  if (fabs(number) <= FLT_MAX) camtex_json_write_float(&writer->json, key, (float)number);
  else camtex_json_write_double(&writer->json, key, 1e300);
}

// Every string that cgltf gets is a keyword, such as "VEC3" or "MASK". One with other characters is no keyword, so it
// can be written as the empty string. cgltf, which does not undo escapes, then never meets one.
static void write_keyword(Writer *writer, const char *key, const char *string) {
  const char *end = string;
  while (isalnum((unsigned char)*end)) end++;
  camtex_json_write_string(&writer->json, key, *end == '\0' ? string : "");
}

static void write_value(Writer *writer, const char *key, const cJSON *value, const GltfField *field) {
  writer->memory += BYTES_PER_TOKEN + field->struct_size;
  switch (field->type) {
  case FIELD_OBJECT:
    camtex_json_begin_object(&writer->json, key);
    write_members(writer, value, field->members);
    camtex_json_end_object(&writer->json);
    break;
  case FIELD_ATTRIBUTES:
  case FIELD_DRACO_IDS: write_attributes(writer, key, value); break;
  case FIELD_INDEX:
  case FIELD_SAMPLER_INDEX:
  case FIELD_SIZE: camtex_json_write_int(&writer->json, key, value->valueint); break;
  case FIELD_NUMBER: write_float(writer, key, value->valuedouble); break;
  case FIELD_BOOLEAN: camtex_json_write_bool(&writer->json, key, cJSON_IsTrue(value)); break;
  case FIELD_STRING: write_keyword(writer, key, value->valuestring); break;
  }
}

static void write_array(Writer *writer, const cJSON *array, const GltfField *field) {
  writer->memory += BYTES_PER_TOKEN;
  camtex_json_begin_array(&writer->json, field->key);
  const cJSON *item;
  cJSON_ArrayForEach(item, array) { write_value(writer, NULL, item, field); }
  camtex_json_end_array(&writer->json);
}

static void write_members(Writer *writer, const cJSON *object, const GltfField *fields) {
  for (const GltfField *field = fields; field->key; field++) {
    const cJSON *member = camtex_gltf_member(object, field->key);
    if (!member || field->json_only) continue;

    writer->memory += BYTES_PER_TOKEN;
    if (field->is_array) write_array(writer, member, field);
    else write_value(writer, field->key, member, field);
  }
}

static void write_document(Writer *writer, const cJSON *root) {
  camtex_json_begin_object(&writer->json, NULL);
  write_members(writer, root, camtex_gltf_root_fields);
  camtex_json_end_object(&writer->json);
  // cgltf refuses a text that is shorter than a GLB's header of 12 bytes, as that of an empty model would be.
  camtex_text_add_string(&writer->json, "            ");

  // The strings that cgltf copies are together shorter than the text.
  writer->memory += sizeof(cgltf_data) + ROOT_TOKENS * BYTES_PER_TOKEN + writer->json.length;
}

static bool run_cgltf(Model *model, const Writer *writer) {
  if (writer->json.failed) return camtex_gltf_fail_memory(model);
  char *bytes = GLTF_NEW(model, char, writer->memory);
  if (!bytes) return false;

  GltfArena arena = {.bytes = bytes, .size = writer->memory};
  cgltf_options options = camtex_gltf_arena_options(&arena);
  cgltf_result result = cgltf_parse(&options, writer->json.data, writer->json.length, &model->data);

  // The document has been checked for all that cgltf refuses. The message is for a release build with a stricter cgltf.
  assert(result == cgltf_result_success);
  return result == cgltf_result_success || camtex_gltf_fail(model, "cgltf refuses it, with result %d", (int)result);
}

bool camtex_gltf_make_structs(Model *model) {
  if (!camtex_gltf_check_struct_layout(model)) return false;

  Writer writer = {0};
  write_document(&writer, model->document.root);
  bool ok = run_cgltf(model, &writer);
  camtex_text_free(&writer.json);
  return ok;
}
