// From a model's JSON text to its document, and from that to cgltf's structs.
#include "model/hierarchy.h"
#include "model/reader.h"
#include "model/schema.h"

#include <assert.h>
#include <stdlib.h>

static bool check_version(Model *model) {
  const cJSON *version = gltf_member(gltf_member(model->document.root, "asset"), "version");
  double number = cJSON_IsString(version) ? strtod(version->valuestring, NULL) : cJSON_GetNumberValue(version);
  if (number >= 2 && number < 3) return true;
  if (number >= 1 && number < 2) return refuse_gltf_1(model);
  return model_fail(model, "it is JSON, but not glTF 2.0, whose /asset/version is \"2.0\"");
}

// When an allocation fails halfway through a primitive, cgltf's clean-up reads through a null pointer. So all that it
// may need is set aside before it starts, as one block of the model's pool.
typedef struct Reserve {
  char *next;
  size_t left;
} Reserve;

static void *allocate_reserved(void *user, cgltf_size size) {
  Reserve *reserve = user;
  size = (size + sizeof(double) - 1) / sizeof(double) * sizeof(double);
  assert(size <= reserve->left);
  if (size > reserve->left) return NULL;
  reserve->next += size;
  reserve->left -= size;
  return reserve->next - size;
}

static void *allocate_in_pool(void *model, cgltf_size size) { return MODEL_NEW((Model *)model, char, size); }

// The model's pool frees everything at once.
static void keep(void *user, void *block) { (void)user, (void)block; }

static bool run_cgltf(Model *model, const CgltfInput *input) {
  if (input->json.failed) return model_out_of_memory(model);
  Reserve reserve = {.left = input->memory < INT32_MAX ? input->memory : INT32_MAX};
  reserve.next = MODEL_NEW(model, char, reserve.left);
  if (!reserve.next) return false;
  cgltf_options options = {.type = cgltf_file_type_gltf, .memory = {allocate_reserved, keep, &reserve}};
  cgltf_result result = cgltf_parse(&options, input->json.data, input->json.length, &model->data);
  assert(result == cgltf_result_success); // the document has been checked for all that cgltf refuses
  if (result != cgltf_result_success) return model_fail(model, "cgltf refuses it, with result %d", result);
  model->data->memory = (cgltf_memory_options){allocate_in_pool, keep, model};
  return true;
}

bool parse_gltf(Model *model, const char *text, size_t size) {
  if (!document_parse(model, text, size) || !check_version(model) || !check_required_extensions(model) ||
      !schema_check(model) || !hierarchy_settle(model))
    return false;
  CgltfInput input = schema_write(model);
  bool ok = run_cgltf(model, &input);
  text_free(&input.json);
  return ok;
}

const cJSON *model_item_json(const Model *model, GltfList list, size_t index) {
  assert(index < (size_t)model->document.counts[list]);
  return model->document.items[list][index];
}

const cJSON *model_node_json(const Model *model, const cgltf_node *node) {
  return model_item_json(model, GLTF_NODES, node - model->data->nodes);
}
