// Checks a model's extensions against what camtex reads.
#include "model/gltf/extensions.h"

#include "base/lazy.h"
#include "base/none.h"
#include "base/text.h"
#include "model/gltf/report.h"

#include <assert.h>
#include <limits.h>
#include <string.h>

// Those that compress are refused later, and only if their data is needed and the host has no decoder.
static const char *const SUPPORTED[] = {
    GLTF_DRACO,
    GLTF_EXT_MESHOPT,
    GLTF_KHR_MESHOPT,
    "EXT_mesh_gpu_instancing",
    "EXT_texture_avif",
    "EXT_texture_webp",
    "KHR_animation_pointer",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_mesh_quantization",
    "KHR_node_visibility",
    "KHR_texture_transform",
};
static_assert(COUNT_OF(SUPPORTED) <= CHAR_BIT * sizeof(unsigned), "each has a bit in `required_extensions`");

// An extension is named VENDOR_scope_feature. These scopes are about shading, sound or metadata, and not geometry.
static const char *const APPEARANCE_SCOPES[] = {"materials", "texture", "lights", "audio", "xmp"};

// The extension's index in SUPPORTED, or NONE.
static int find_supported(const char *name) {
  for (int i = 0; i < COUNT_OF(SUPPORTED); i++)
    if (strcmp(SUPPORTED[i], name) == 0) return i;
  return NONE;
}

static bool changes_only_appearance(const char *name) {
  if (strstr(name, "displacement")) return false; // a material that moves vertices

  const char *underscore = strchr(name, '_');
  if (!underscore) return false;
  const char *scope = underscore + 1;
  size_t length = strcspn(scope, "_");
  for (int i = 0; i < COUNT_OF(APPEARANCE_SCOPES); i++)
    if (strlen(APPEARANCE_SCOPES[i]) == length && strncmp(scope, APPEARANCE_SCOPES[i], length) == 0) return true;
  return false;
}

RARE_FILE_ONLY static bool report_unsupported(Model *model, const char *name) {
  // Files that were converted from glTF 1 bring their materials as GLSL.
  if (strcmp(name, "KHR_techniques_webgl") == 0)
    return camtex_gltf_notice(
        model, "it requires %s, whose shaders are not run: its meshes are drawn as they are stored", name);
  if (changes_only_appearance(name))
    return camtex_gltf_notice(model, "it requires %s, which changes only appearance, and is ignored", name);
  return camtex_gltf_fail(model, "it needs %s, which camtex lacks. Export it without that extension", name);
}

static bool check_extension(Model *model, const char *name) {
  int supported = find_supported(name);
  if (supported == NONE) return camtex_require_rare_part(model->error) && report_unsupported(model, name);
  model->required_extensions |= 1U << supported;
  return true;
}

static bool fail_not_names(Model *model) {
  return camtex_gltf_fail(model, "/extensionsRequired must be a list of names");
}

bool camtex_gltf_check_required_extensions(Model *model) {
  const cJSON *required = camtex_gltf_member(model->document.root, "extensionsRequired");
  if (!required || cJSON_IsNull(required)) return true;
  if (!cJSON_IsArray(required)) return fail_not_names(model);

  const cJSON *item;
  cJSON_ArrayForEach(item, required) {
    if (!cJSON_IsString(item)) return fail_not_names(model);
    if (!check_extension(model, item->valuestring)) return false;
  }
  return true;
}

bool camtex_gltf_requires_extension(const Model *model, const char *extension) {
  int supported = find_supported(extension);
  assert(supported != NONE);
  return (model->required_extensions & (1U << supported)) != 0;
}

// Files leave extensions out of `extensionsUsed`, so this looks through all of their JSON.
static bool holds_rare_extension(const cJSON *value) {
  static const char RARE[] =
      GLTF_DRACO " " GLTF_EXT_MESHOPT " " GLTF_KHR_MESHOPT " EXT_mesh_gpu_instancing KHR_animation_pointer";
  bool is_extensions = cJSON_IsObject(value) && value->string && strcmp(value->string, "extensions") == 0;
  const cJSON *child;
  cJSON_ArrayForEach(child, value) {
    if ((is_extensions && camtex_text_is_among(child->string, RARE)) || holds_rare_extension(child)) return true;
  }
  return false;
}

bool camtex_gltf_find_rare_extensions(Model *model) {
  model->has_rare_extension = holds_rare_extension(model->document.root);
  return !model->has_rare_extension || camtex_require_rare_part(model->error);
}
