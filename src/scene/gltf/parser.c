// cgltf's parser, compiled without the parts that camtex does not use.
#include "scene/gltf/reader.h"

#include "base/decimal.h"
#include "base/text.h"

#include <cJSON.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static double parse_double(const char *text) { return decimal_parse(text, NULL); }

// What is negative, fractional or huge becomes out of range everywhere, instead of wrapping into range.
int parse_index(const char *text) {
  double value = parse_double(text);
  return *text >= '0' && *text <= '9' && value < INT_MAX && value == (int)value ? (int)value : INT_MAX;
}

#define CGLTF_ATOF(text) parse_double(text)
#define CGLTF_ATOI(text) parse_index(text)
#define CGLTF_ATOLL(text) parse_index(text)
#define CGLTF_MALLOC(size) ((void)(size), NULL)
#define CGLTF_FREE(block) (void)(block)

// cgltf never matches these keys, so the compiler drops the code that reads their values. It keeps an extension that
// it does not match as text, which is how three of them are read here: 1.12 refuses valid EXT_mesh_gpu_instancing,
// and lacks EXT_texture_webp.
#define UNUSED_KEYS                                                                                                    \
  " EXT_mesh_gpu_instancing EXT_texture_webp KHR_draco_mesh_compression EXT_meshopt_compression KHR_texture_basisu"    \
  " KHR_meshopt_compression KHR_lights_punctual KHR_materials_variants KHR_materials_clearcoat KHR_materials_ior"      \
  " KHR_materials_specular KHR_materials_transmission KHR_materials_volume KHR_materials_sheen KHR_materials_unlit"    \
  " KHR_materials_emissive_strength KHR_materials_iridescence KHR_materials_diffuse_transmission"                      \
  " KHR_materials_anisotropy KHR_materials_dispersion extras extensionsUsed copyright generator minVersion min max"    \
  " mimeType minFilter skeleton strength aspectRatio xmag normalTexture occlusionTexture emissiveTexture"              \
  " emissiveFactor metallicFactor roughnessFactor metallicRoughnessTexture specularFactor glossinessFactor"            \
  " specularGlossinessTexture MAT2 MAT3 LINEAR OPAQUE "

// These keys are wanted in some of cgltf's functions only.
#define LISTED(list, word) __builtin_strstr(list, word)
#define INSIDE(function) (__builtin_strcmp(__func__, "cgltf_parse_json_" function) == 0)
#define UNUSED_HERE(key)                                                                                               \
  (LISTED(" name ", key)     ? !INSIDE("animation")                                                                    \
   : LISTED(" target ", key) ? INSIDE("buffer_view")                                                                   \
   : LISTED(" scale ", key)  ? INSIDE("texture_view")                                                                  \
   : LISTED(" extensions ", key)                                                                                       \
       ? !(INSIDE("node") || INSIDE("primitive") || INSIDE("material") || INSIDE("texture") || INSIDE("texture_view")) \
       : !!LISTED(UNUSED_KEYS, key))

// The first word in the brackets tells cgltf's definition of a function from its calls to it.
#define cgltf_json_strcmp(first, json, key) COMPARE_##first, json, key)
#define COMPARE_jsmntok_t cgltf_compare(jsmntok_t
#define COMPARE_tokens COMPARE_IF_USED(tokens
#define COMPARE_IF_USED(token, json, key) (UNUSED_HERE(" " key " ") ? 1 : compare(token, json, key))
static int compare(const void *token, const uint8_t *json, const char *key);

// The model's pool frees everything at once.
#define cgltf_free(first) FREE_##first)
#define FREE_cgltf_data cgltf_unused_free(cgltf_data
#define FREE_data ((void)0

// cgltf only copies runs of known length, and ends them itself.
#define strncpy memcpy

#define CGLTF_IMPLEMENTATION
#include <cgltf.h> // NOLINT(readability-duplicate-include): this time, the implementation

static const char *last_key;

__attribute__((noinline)) static int compare(const void *token, const uint8_t *json, const char *key) {
  last_key = (const char *)json + ((const jsmntok_t *)token)->start;
  return cgltf_compare(token, json, key);
}

static void *allocate(void *user, cgltf_size size) { return MODEL_NEW((Model *)user, char, size); }

static void keep(void *user, void *block) { (void)user, (void)block; }

bool parse_gltf(Model *model, const char *json, size_t size) {
  cgltf_options options = {.memory = {allocate, keep, model}};
  last_key = json;
  cgltf_result result = cgltf_parse_json(&options, (const uint8_t *)json, size, &model->data);
  if (model->failed) return false;
  if (result == cgltf_result_legacy_gltf) return model_fail(model, "it is not glTF 2.0");
  return result == cgltf_result_success || diagnose(model, json, size, last_key);
}

bool unescape(Model *model, char *text) {
  if (!strchr(text, '\\')) return true;
  Text quoted = {0};
  text_add(&quoted, "\"%s\"", text);
  cJSON *string = quoted.failed ? NULL : cJSON_Parse(quoted.data);
  if (string) memcpy(text, string->valuestring, strlen(string->valuestring) + 1);
  else if (quoted.failed) model_out_of_memory(model);
  else model_fail(model, "cannot read the string %s", text);
  cJSON_Delete(string);
  text_free(&quoted);
  return !model->failed;
}
