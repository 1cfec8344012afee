// Walks the JSON and the schema together. It accepts what JavaScript viewers do, since exporters are tested on those.
#include "model/gltf/validate.h"

#include "base/text.h"
#include "model/gltf/budget.h"
#include "model/gltf/report.h"
#include "model/gltf/schema.h"

#include <assert.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

// The JSON pointer of the value that is being checked, as a list from its last step back. The root's is NULL.
typedef struct Path {
  const struct Path *parent;
  const char *key; // NULL for an item of an array
  int index;
} Path;

// A Path as text. Its keys all come from the schema, or are attribute names, so it is short and needs no escapes.
typedef struct PathText {
  char text[256];
} PathText;

// What a check needs to know of the objects around its value.
typedef struct Context {
  Model *model;
  int sampler_count; // of the enclosing animation
  bool in_cutout;    // the enclosing material is a cut-out, so nothing in it is merely cosmetic
} Context;

static void write_path(Text *text, const Path *path) {
  if (!path) return;
  write_path(text, path->parent);
  if (path->key) camtex_text_add(text, "/%s", path->key);
  else camtex_text_add(text, "/%d", path->index);
}

static PathText path_text(const Path *path) {
  PathText result = {.text = ""};
  write_path(&TEXT_IN(result.text), path);
  return result;
}

static bool fail_must_be(const Context *context, const Path *path, const char *wanted) {
  return camtex_gltf_fail(context->model, "%s must be %s", path_text(path).text, wanted);
}

// ---- Numbers

static bool is_all_digits(const char *text) { return *text != '\0' && text[strspn(text, "0123456789")] == '\0'; }

// A string or children that the value had stay attached to it, and are freed with the tree.
static void overwrite_with_number(cJSON *value, double number) {
  value->type = cJSON_Number;
  cJSON_SetNumberHelper(value, number);
}

// Makes the value a whole number from 0 to INT_MAX. Digits in quotes count, as they do in JavaScript. Anything else
// becomes INT_MAX, which fails the range check wherever the value is used.
static void coerce_to_size(cJSON *value) {
  double number = -1;
  if (cJSON_IsNumber(value)) number = value->valuedouble;
  else if (cJSON_IsString(value) && is_all_digits(value->valuestring)) number = strtod(value->valuestring, NULL);

  bool is_size = number >= 0 && number < INT_MAX && number == floor(number);
  overwrite_with_number(value, is_size ? number : INT_MAX);
}

static bool check_index(const Context *context, cJSON *value, const Path *path, int count, const char *list_name) {
  coerce_to_size(value);
  if (value->valueint < count) return true;
  return camtex_gltf_fail(context->model, "%s must be the index of one of the %d %s", path_text(path).text, count,
                          list_name);
}

static bool check_list_index(const Context *context, cJSON *value, const Path *path, GltfList list) {
  return check_index(context, value, path, context->model->document.counts[list], camtex_gltf_list_name(list));
}

// JSON.stringify writes null for a number that is not finite, and other viewers read that as 0.
static bool check_number(const Context *context, cJSON *value, const Path *path) {
  if (cJSON_IsNumber(value)) return true;
  fail_must_be(context, path, "a number");
  if (!cJSON_IsNull(value) || context->in_cutout) return false;

  overwrite_with_number(value, 0);
  return camtex_gltf_downgrade_to_notice(context->model, "it is taken as 0");
}

// ---- Attributes

// Whether camtex reads the attribute: it has one of these semantics, with or without a set's number.
static bool is_known_attribute(const char *name) {
  static const char *const SEMANTICS[] = {"POSITION", "NORMAL", "TEXCOORD", "COLOR", "JOINTS", "WEIGHTS"};
  enum { MAX_SET_DIGITS = 4 }; // so that the number cannot overflow in cgltf

  size_t length = strcspn(name, "_");
  if (name[length] == '_') {
    const char *set = name + length + 1;
    if (!is_all_digits(set) || strlen(set) > MAX_SET_DIGITS) return false;
  }
  for (int i = 0; i < COUNT_OF(SEMANTICS); i++)
    if (strlen(SEMANTICS[i]) == length && strncmp(name, SEMANTICS[i], length) == 0) return true;
  return false;
}

// Attributes that camtex does not read are removed, so that a fault in one of them does no harm.
static bool check_attributes(const Context *context, cJSON *object, FieldType type, const Path *path) {
  if (!cJSON_IsObject(object)) return fail_must_be(context, path, "an object");

  cJSON *member = object->child;
  while (member) {
    cJSON *next = member->next;
    Path member_path = {.parent = path, .key = member->string};
    if (!is_known_attribute(member->string)) camtex_gltf_remove(object, member);
    else if (type == FIELD_DRACO_IDS) coerce_to_size(member);
    else if (!check_list_index(context, member, &member_path, GLTF_ACCESSORS)) return false;
    member = next;
  }
  return true;
}

// ---- Objects and arrays

static bool counts_as_absent(const cJSON *value, const GltfField *field) {
  if (field->type == FIELD_STRING) return !cJSON_IsString(value);
  if (strcmp(field->key, "extensions") == 0) return !cJSON_IsObject(value); // some exporters write []
  return cJSON_IsNull(value);
}

// Of several members with the field's key, the last one counts, as in JavaScript.
static void normalize_member(cJSON *object, const GltfField *field) {
  cJSON *last = NULL;
  for (cJSON *member = object->child; member; member = member->next) {
    if (strcmp(member->string, field->key) != 0) continue;
    if (last) camtex_gltf_remove(object, last);
    last = member;
  }
  if (last && counts_as_absent(last, field)) camtex_gltf_remove(object, last);
}

// Leaves at most one member for each field, and none that counts as absent.
static void normalize_members(cJSON *object, const GltfField *fields) {
  assert(cJSON_IsObject(object));
  for (const GltfField *field = fields; field->key; field++) normalize_member(object, field);
}

// cgltf keeps both projections in one union, so a camera that has both keeps the one that its type names.
static void remove_unused_projection(cJSON *camera) {
  if (!camtex_gltf_member(camera, "perspective") || !camtex_gltf_member(camera, "orthographic")) return;
  bool is_orthographic = camtex_gltf_string_equals(camera, "type", "orthographic");
  cJSON_DeleteItemFromObjectCaseSensitive(camera, is_orthographic ? "perspective" : "orthographic");
}

static Context context_inside(const Context *outer, const cJSON *object, const GltfField *fields) {
  Context inner = *outer;
  if (fields == camtex_gltf_animation_fields)
    inner.sampler_count = cJSON_GetArraySize(camtex_gltf_member(object, "samplers"));
  if (fields == camtex_gltf_material_fields) inner.in_cutout = camtex_gltf_string_equals(object, "alphaMode", "MASK");
  return inner;
}

static bool check_object(const Context *outer, cJSON *object, const GltfField *fields, const Path *path);

static bool check_value(const Context *context, cJSON *value, const GltfField *field, const Path *path) {
  switch (field->type) {
  case FIELD_OBJECT: return check_object(context, value, field->members, path);
  case FIELD_ATTRIBUTES:
  case FIELD_DRACO_IDS: return check_attributes(context, value, field->type, path);
  case FIELD_INDEX: return check_list_index(context, value, path, field->target);
  case FIELD_SAMPLER_INDEX: return check_index(context, value, path, context->sampler_count, "samplers");
  case FIELD_NUMBER: return check_number(context, value, path);
  case FIELD_SIZE: coerce_to_size(value); break;
  case FIELD_BOOLEAN:
  case FIELD_STRING: break;
  }
  return true;
}

static bool check_array(const Context *context, cJSON *array, const GltfField *field, const Path *path) {
  if (field->length > 0 && (!cJSON_IsArray(array) || cJSON_GetArraySize(array) != field->length))
    return camtex_gltf_fail(context->model, "%s must be a list of %d numbers", path_text(path).text, field->length);
  if (!cJSON_IsArray(array)) return fail_must_be(context, path, "a list");

  Path item_path = {.parent = path};
  cJSON *item;
  cJSON_ArrayForEach(item, array) {
    if (!check_value(context, item, field, &item_path)) return false;
    item_path.index++;
  }
  return true;
}

// `path` is that of the object.
static bool check_member(const Context *context, cJSON *object, const GltfField *field, const Path *path) {
  cJSON *member = camtex_gltf_member(object, field->key);
  if (!member)
    return !field->required || camtex_gltf_fail(context->model, "%s lacks \"%s\"", path_text(path).text, field->key);

  Path member_path = {.parent = path, .key = field->key};
  bool is_valid = field->is_array ? check_array(context, member, field, &member_path)
                                  : check_value(context, member, field, &member_path);
  if (is_valid) return true;

  if (!field->cosmetic || context->in_cutout) return false;
  camtex_gltf_remove(object, member);
  return camtex_gltf_downgrade_to_notice(context->model, "it is ignored");
}

static bool check_object(const Context *outer, cJSON *object, const GltfField *fields, const Path *path) {
  if (!cJSON_IsObject(object)) return fail_must_be(outer, path, "an object");
  normalize_members(object, fields);
  if (fields == camtex_gltf_camera_fields) remove_unused_projection(object);

  Context context = context_inside(outer, object, fields);
  for (const GltfField *field = fields; field->key; field++)
    if (!check_member(&context, object, field, path)) return false;
  return true;
}

// ---- The document

static bool index_list(Model *model, GltfList list) {
  GltfDocument *document = &model->document;
  const cJSON *array = camtex_gltf_member(document->root, camtex_gltf_list_name(list));
  if (!cJSON_IsArray(array)) return true;

  document->items[list] = GLTF_NEW(model, cJSON *, cJSON_GetArraySize(array));
  if (!document->items[list]) return false;
  cJSON *item;
  cJSON_ArrayForEach(item, array) { document->items[list][document->counts[list]++] = item; }
  return true;
}

// Indices are checked against the lengths of the top-level arrays, so those are counted first.
bool camtex_gltf_validate(Model *model) {
  cJSON *root = model->document.root;
  normalize_members(root, camtex_gltf_root_fields);
  for (GltfList list = 0; list < GLTF_LIST_COUNT; list++)
    if (!index_list(model, list)) return false;

  return check_object(&(Context){.model = model}, root, camtex_gltf_root_fields, NULL);
}
