// cgltf refuses a file without saying where, lets negative and huge integers wrap into range, and refuses a whole file
// for a fault in a part that camtex never reads; which parts it knows also depends on its version. So it never sees the
// file's own text. The tree is checked against the table below, and cgltf gets only the members that the table lists.
#include "model/schema.h"

#include "model/reader.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum FieldType {
  OBJECT,
  ATTRIBUTES,    // an object of accessors' indices, by attribute name
  DRACO_IDS,     // the same, of ids in a Draco block
  INDEX,         // into a top-level list
  SAMPLER_INDEX, // into the samplers of the animation that it is in
  SIZE,          // a count, an offset or an enumerant. What is negative, fractional or huge becomes INT_MAX
  NUMBER,
  FLAG,   // anything but true is false
  STRING, // anything else counts as absent
} FieldType;

typedef struct Field {
  const char *key; // NULL ends a table
  FieldType type;
  const struct Field *members; // of an OBJECT
  GltfList into;               // for an INDEX
  int length;                  // of a list; 0 for any
  size_t item_size;            // of cgltf's struct for an item of a list
  bool list;                   // the value is an array of `type`
  bool required;
  bool appearance; // unless it is a cut-out's, a fault in it gives a notice, and it is dropped
  bool withheld;   // from cgltf: camtex reads it from the tree
} Field;

#define LIST_OF(cgltf_type) .list = true, .item_size = sizeof(cgltf_type)
#define MEMBERS(...) .type = OBJECT, .members = ((const Field[]){__VA_ARGS__, {0}})

static const Field SPARSE[] = {
    {"count", .type = SIZE},
    {"indices", .required = true,
     MEMBERS({"bufferView", INDEX, .into = GLTF_BUFFER_VIEWS, .required = true}, {"byteOffset", .type = SIZE},
             {"componentType", .type = SIZE})},
    {"values", .required = true,
     MEMBERS({"bufferView", INDEX, .into = GLTF_BUFFER_VIEWS, .required = true}, {"byteOffset", .type = SIZE})},
    {0},
};

static const Field ACCESSOR[] = {
    {"bufferView", INDEX, .into = GLTF_BUFFER_VIEWS},
    {"byteOffset", .type = SIZE},
    {"componentType", .type = SIZE},
    {"normalized", .type = FLAG},
    {"count", .type = SIZE},
    {"type", .type = STRING},
    {"sparse", OBJECT, .members = SPARSE},
    {0},
};

static const Field CHANNEL[] = {
    {"sampler", SAMPLER_INDEX, .required = true},
    {"target", MEMBERS({"node", INDEX, .into = GLTF_NODES}, {"path", .type = STRING})},
    {0},
};

static const Field ANIMATION[] = {
    {"name", STRING, .withheld = true},
    {"samplers", LIST_OF(cgltf_animation_sampler),
     MEMBERS({"input", INDEX, .into = GLTF_ACCESSORS, .required = true},
             {"output", INDEX, .into = GLTF_ACCESSORS, .required = true}, {"interpolation", .type = STRING})},
    {"channels", OBJECT, CHANNEL, LIST_OF(cgltf_animation_channel)},
    {0},
};

static const Field MESHOPT[] = {
    {"buffer", INDEX, .into = GLTF_BUFFERS, .required = true},
    {"byteOffset", .type = SIZE},
    {"byteLength", SIZE, .required = true},
    {"byteStride", SIZE, .required = true},
    {"count", SIZE, .required = true},
    {"mode", STRING, .required = true},
    {"filter", .type = STRING},
    {0},
};

static const Field BUFFER_VIEW[] = {
    {"buffer", INDEX, .into = GLTF_BUFFERS, .required = true},
    {"byteOffset", .type = SIZE},
    {"byteLength", .type = SIZE},
    {"byteStride", .type = SIZE},
    {"extensions", .withheld = true,
     MEMBERS({EXT_MESHOPT, OBJECT, .members = MESHOPT}, {KHR_MESHOPT, OBJECT, .members = MESHOPT})},
    {0},
};

static const Field CAMERA[] = {
    {"perspective", MEMBERS({"yfov", .type = NUMBER}, {"znear", .type = NUMBER}, {"zfar", .type = NUMBER})},
    {"orthographic", MEMBERS({"ymag", .type = NUMBER}, {"znear", .type = NUMBER}, {"zfar", .type = NUMBER})},
    {0},
};

static const Field TEXTURE_TRANSFORM[] = {
    {"offset", NUMBER, .list = true, .length = 2},
    {"rotation", .type = NUMBER},
    {"scale", NUMBER, .list = true, .length = 2},
    {"texCoord", .type = SIZE},
    {0},
};

static const Field TEXTURE_INFO[] = {
    {"index", INDEX, .into = GLTF_TEXTURES, .required = true},
    {"texCoord", .type = SIZE},
    {"extensions", MEMBERS({"KHR_texture_transform", OBJECT, .members = TEXTURE_TRANSFORM})},
    {0},
};

static const Field METALLIC_ROUGHNESS[] = {
    {"baseColorFactor", NUMBER, .list = true, .length = 4, .appearance = true},
    {"baseColorTexture", OBJECT, TEXTURE_INFO, .appearance = true},
    {0},
};

static const Field SPECULAR_GLOSSINESS[] = {
    {"diffuseFactor", NUMBER, .list = true, .length = 4, .appearance = true},
    {"diffuseTexture", OBJECT, TEXTURE_INFO, .appearance = true},
    {0},
};

static const Field MATERIAL[] = {
    {"alphaMode", .type = STRING},
    {"alphaCutoff", NUMBER, .appearance = true},
    {"doubleSided", .type = FLAG},
    {"pbrMetallicRoughness", OBJECT, METALLIC_ROUGHNESS, .appearance = true},
    {"extensions", MEMBERS({"KHR_materials_pbrSpecularGlossiness", OBJECT, SPECULAR_GLOSSINESS, .appearance = true})},
    {0},
};

static const Field DRACO_PRIMITIVE[] = {
    {"bufferView", INDEX, .into = GLTF_BUFFER_VIEWS, .required = true},
    {"attributes", DRACO_IDS, .required = true},
    {0},
};

static const Field PRIMITIVE[] = {
    {"attributes", .type = ATTRIBUTES},
    {"indices", INDEX, .into = GLTF_ACCESSORS},
    {"material", INDEX, .into = GLTF_MATERIALS},
    {"mode", .type = SIZE},
    {"targets", ATTRIBUTES, LIST_OF(cgltf_morph_target)},
    {"extensions", .withheld = true, MEMBERS({DRACO, OBJECT, .members = DRACO_PRIMITIVE})},
    {0},
};

static const Field INSTANCING[] = {
    {"attributes", MEMBERS({"TRANSLATION", INDEX, .into = GLTF_ACCESSORS}, {"ROTATION", INDEX, .into = GLTF_ACCESSORS},
                           {"SCALE", INDEX, .into = GLTF_ACCESSORS})},
    {0},
};

static const Field NODE[] = {
    {"children", INDEX, .into = GLTF_NODES, .list = true},
    {"mesh", INDEX, .into = GLTF_MESHES},
    {"skin", INDEX, .into = GLTF_SKINS},
    {"camera", INDEX, .into = GLTF_CAMERAS},
    {"translation", NUMBER, .list = true, .length = 3, .withheld = true},
    {"rotation", NUMBER, .list = true, .length = 4, .withheld = true},
    {"scale", NUMBER, .list = true, .length = 3, .withheld = true},
    {"matrix", NUMBER, .list = true, .length = 16, .withheld = true},
    {"weights", NUMBER, .list = true},
    {"extensions", .withheld = true, MEMBERS({"EXT_mesh_gpu_instancing", OBJECT, .members = INSTANCING})},
    {0},
};

// Whether a texture's image is in range matters only to a cut-out, so images.c checks that.
static const Field TEXTURE_SOURCE[] = {{"source", .type = SIZE}, {0}};

static const Field TEXTURE[] = {
    {"sampler", INDEX, .into = GLTF_SAMPLERS, .appearance = true},
    {"source", SIZE, .withheld = true},
    {"extensions", .withheld = true,
     MEMBERS({"EXT_texture_webp", OBJECT, TEXTURE_SOURCE, .appearance = true},
             {"EXT_texture_avif", OBJECT, TEXTURE_SOURCE, .appearance = true})},
    {0},
};

static const Field ROOT[] = {
    {"scene", INDEX, .into = GLTF_SCENES},
    {"scenes", LIST_OF(cgltf_scene), MEMBERS({"nodes", INDEX, .into = GLTF_NODES, .list = true})},
    {"nodes", OBJECT, NODE, LIST_OF(cgltf_node)},
    {"meshes", LIST_OF(cgltf_mesh),
     MEMBERS({"primitives", OBJECT, PRIMITIVE, LIST_OF(cgltf_primitive)}, {"weights", NUMBER, .list = true})},
    {"skins", LIST_OF(cgltf_skin),
     MEMBERS({"joints", INDEX, .into = GLTF_NODES, .list = true},
             {"inverseBindMatrices", INDEX, .into = GLTF_ACCESSORS})},
    {"cameras", OBJECT, CAMERA, LIST_OF(cgltf_camera)},
    {"animations", OBJECT, ANIMATION, LIST_OF(cgltf_animation)},
    {"accessors", OBJECT, ACCESSOR, LIST_OF(cgltf_accessor)},
    {"bufferViews", OBJECT, BUFFER_VIEW, LIST_OF(cgltf_buffer_view)},
    {"buffers", LIST_OF(cgltf_buffer), MEMBERS({"byteLength", .type = SIZE}, {"uri", STRING, .withheld = true})},
    {"materials", OBJECT, MATERIAL, LIST_OF(cgltf_material)},
    {"textures", OBJECT, TEXTURE, LIST_OF(cgltf_texture)},
    {"samplers", LIST_OF(cgltf_sampler),
     MEMBERS({"magFilter", .type = SIZE}, {"wrapS", .type = SIZE}, {"wrapT", .type = SIZE})},
    {"images", .list = true, .withheld = true, MEMBERS({"uri", .type = STRING}, {"bufferView", .type = SIZE})},
    {0},
};

// Whether camtex reads the attribute: one of these names, with or without a set's number.
static bool is_read_attribute(const char *name) {
  static const char *const SEMANTICS[] = {"POSITION", "NORMAL", "TEXCOORD", "COLOR", "JOINTS", "WEIGHTS"};
  size_t length = strcspn(name, "_");
  const char *set = name[length] ? name + length + 1 : "0";
  if (!*set || strlen(set) > 4 || set[strspn(set, "0123456789")]) return false;
  for (int i = 0; i < COUNT_OF(SEMANTICS); i++)
    if (strlen(SEMANTICS[i]) == length && strncmp(name, SEMANTICS[i], length) == 0) return true;
  return false;
}

// ---- Checking

// A step of the JSON pointer to the value that is being checked. The root's is NULL.
typedef struct Step {
  const struct Step *parent;
  const char *key; // or NULL, for `index`
  int index;
} Step;

typedef struct Check {
  Model *model;
  int sampler_count; // of the animation that is being checked
  bool in_cutout;
} Check;

static void write_pointer(Text *text, const Step *step) {
  if (!step) return;
  write_pointer(text, step->parent);
  if (step->key) text_add(text, "/%s", step->key);
  else text_add(text, "/%d", step->index);
}

static bool refuse(const Check *check, const Step *step, const char *format, ...) {
  char message[256] = "";
  Text text = TEXT_IN(message);
  write_pointer(&text, step);
  va_list arguments;
  va_start(arguments, format);
  text_add_list(&text, format, arguments);
  va_end(arguments);
  return model_fail(check->model, "%s", message);
}

static void set_number(cJSON *value, double number) {
  value->type = cJSON_Number;
  cJSON_SetNumberHelper(value, number);
}

// Makes the value a whole number from 0 to INT_MAX. Digits in quotes count, as they do in JavaScript.
static void make_size(cJSON *value) {
  double number = cJSON_IsNumber(value) ? value->valuedouble : -1;
  const char *text = cJSON_GetStringValue(value);
  if (text && *text && !text[strspn(text, "0123456789")]) number = strtod(text, NULL);
  set_number(value, number >= 0 && number < INT_MAX && number == floor(number) ? number : INT_MAX);
}

static bool check_index(const Check *check, cJSON *value, const Step *step, int count, const char *list_name) {
  make_size(value);
  return value->valueint < count || refuse(check, step, " must be the index of one of the %d %s", count, list_name);
}

static bool check_attributes(const Check *check, cJSON *object, FieldType type, const Step *step) {
  if (!cJSON_IsObject(object)) return refuse(check, step, " must be an object");
  int count = check->model->document.counts[GLTF_ACCESSORS];
  for (cJSON *member = object->child, *next; member; member = next) {
    next = member->next;
    if (!is_read_attribute(member->string)) cJSON_DetachItemViaPointer(object, member);
    else if (type == DRACO_IDS) make_size(member);
    else if (!check_index(check, member, &(Step){step, .key = member->string}, count, "accessors")) return false;
  }
  return true;
}

// JSON.stringify writes null for what is not finite, and other viewers read that as 0.
static bool check_number(const Check *check, cJSON *value, const Step *step) {
  if (cJSON_IsNumber(value)) return true;
  refuse(check, step, " must be a number");
  if (!cJSON_IsNull(value) || check->in_cutout) return false;
  set_number(value, 0);
  return model_forgive(check->model, "it is taken as 0");
}

// Of several members with the field's key the last counts, as in JavaScript, and the others are
// dropped. So is a value that says nothing.
static void settle_member(cJSON *object, const Field *field) {
  cJSON *last = NULL;
  for (cJSON *member = object->child; member; member = member->next) {
    if (strcmp(member->string, field->key) != 0) continue;
    if (last) cJSON_DetachItemViaPointer(object, last);
    last = member;
  }
  bool says_nothing = cJSON_IsNull(last) || (field->type == STRING && !cJSON_IsString(last)) ||
                      (strcmp(field->key, "extensions") == 0 && !cJSON_IsObject(last));
  if (last && says_nothing) cJSON_DetachItemViaPointer(object, last);
}

static bool has_string(const cJSON *object, const char *key, const char *wanted) {
  const char *string = gltf_string(object, key);
  return string && strcmp(string, wanted) == 0;
}

// What the checks inside an object need to know of it.
static void enter_object(Check *check, cJSON *object, const Field *fields) {
  if (fields == ANIMATION) check->sampler_count = cJSON_GetArraySize(gltf_member(object, "samplers"));
  if (fields == MATERIAL) check->in_cutout = has_string(object, "alphaMode", "MASK");
  if (fields == CAMERA && gltf_member(object, "perspective") && gltf_member(object, "orthographic")) {
    const char *unused = has_string(object, "type", "orthographic") ? "perspective" : "orthographic";
    cJSON_DetachItemFromObjectCaseSensitive(object, unused);
  }
}

static bool check_member(Check *check, cJSON *member, const Field *field, const Step *step);

static bool check_object(Check *check, cJSON *object, const Field *fields, const Step *step) {
  if (!cJSON_IsObject(object)) return refuse(check, step, " must be an object");
  for (const Field *field = fields; field->key; field++) settle_member(object, field);
  Check inner = *check;
  enter_object(&inner, object, fields);
  for (const Field *field = fields; field->key; field++) {
    cJSON *member = gltf_member(object, field->key);
    if (!member && field->required) return refuse(check, step, " lacks %q", field->key);
    if (!member || check_member(&inner, member, field, &(Step){step, .key = field->key})) continue;
    if (!field->appearance || inner.in_cutout || !model_forgive(check->model, "it is ignored")) return false;
    cJSON_DetachItemViaPointer(object, member);
  }
  return true;
}

static bool check_value(Check *check, cJSON *value, const Field *field, const Step *step) {
  switch (field->type) {
  case OBJECT: return check_object(check, value, field->members, step);
  case ATTRIBUTES:
  case DRACO_IDS: return check_attributes(check, value, field->type, step);
  case INDEX:
    return check_index(check, value, step, check->model->document.counts[field->into], gltf_list_name(field->into));
  case SAMPLER_INDEX: return check_index(check, value, step, check->sampler_count, "samplers");
  case NUMBER: return check_number(check, value, step);
  case SIZE: make_size(value); return true;
  default: return true;
  }
}

static bool check_member(Check *check, cJSON *member, const Field *field, const Step *step) {
  if (!field->list) return check_value(check, member, field, step);
  if (field->length && (!cJSON_IsArray(member) || cJSON_GetArraySize(member) != field->length))
    return refuse(check, step, " must be a list of %d numbers", field->length);
  if (!cJSON_IsArray(member)) return refuse(check, step, " must be a list");
  int index = 0;
  for (cJSON *item = member->child; item; item = item->next)
    if (!check_value(check, item, field, &(Step){step, .index = index++})) return false;
  return true;
}

bool schema_check(Model *model) {
  cJSON *root = model->document.root;
  for (const Field *field = ROOT; field->key; field++) settle_member(root, field);
  return document_index(model) && check_object(&(Check){.model = model}, root, ROOT, NULL);
}

// ---- Writing

// The most that cgltf takes for a key or a value, apart from structs and strings: its token, its place in an array, and
// padding.
enum { BYTES_PER_TOKEN = 4 * sizeof(size_t) + 16 };

static void write_object(CgltfInput *input, const cJSON *object, const Field *fields);

static void write_attributes(CgltfInput *input, const cJSON *object) {
  text_item(&input->json, "{");
  for (const cJSON *member = object->child; member; member = member->next) {
    text_item(&input->json, "%q:%d", member->string, member->valueint);
    input->memory += 2 * BYTES_PER_TOKEN + sizeof(cgltf_attribute);
  }
  text_add(&input->json, "}");
}

static void write_value(CgltfInput *input, const cJSON *value, const Field *field) {
  Text *json = &input->json;
  input->memory += BYTES_PER_TOKEN + field->item_size;
  switch (field->type) {
  case OBJECT: write_object(input, value, field->members); break;
  case ATTRIBUTES: write_attributes(input, value); break;
  case NUMBER:
    // cgltf keeps floats. One that is too large stays infinite, for its user to refuse.
    if (fabs(value->valuedouble) > FLT_MAX) text_item(json, "1e999");
    else text_item(json, "%f", (double)(float)value->valuedouble);
    break;
  case FLAG: text_item(json, "%b", cJSON_IsTrue(value)); break;
  case STRING: text_item(json, "%q", value->valuestring); break;
  default: text_item(json, "%d", value->valueint);
  }
}

static void write_object(CgltfInput *input, const cJSON *object, const Field *fields) {
  text_item(&input->json, fields == ROOT ? "{\"asset\":{\"version\":\"2.0\"}" : "{");
  for (const Field *field = fields; field->key; field++) {
    const cJSON *member = gltf_member(object, field->key);
    if (!member || field->withheld) continue;
    text_item(&input->json, "%q:", field->key);
    input->memory += (field->list ? 2 : 1) * BYTES_PER_TOKEN;
    if (!field->list) {
      write_value(input, member, field);
      continue;
    }
    text_add(&input->json, "[");
    for (const cJSON *item = member->child; item; item = item->next) write_value(input, item, field);
    text_add(&input->json, "]");
  }
  text_add(&input->json, "}");
}

CgltfInput schema_write(const Model *model) {
  CgltfInput input = {.memory = sizeof(cgltf_data) + 8 * BYTES_PER_TOKEN};
  write_object(&input, model->document.root, ROOT);
  input.memory += input.json.length; // for its copies of strings
  return input;
}
