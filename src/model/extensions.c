#include "model/extensions.h"

#include "model/reader.h"

#include <string.h>

// Those that compress are refused only where their data is needed, and the host has no decoder.
static const char *const SUPPORTED[] = {
    DRACO,
    EXT_MESHOPT,
    KHR_MESHOPT,
    "EXT_mesh_gpu_instancing",
    "EXT_texture_avif",
    "EXT_texture_webp",
    "KHR_animation_pointer",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_mesh_quantization",
    "KHR_node_visibility",
    "KHR_texture_transform",
};

// An extension is named VENDOR_scope_feature. These scopes are about shading, sound or metadata.
static const char *const APPEARANCE_SCOPES[] = {"materials", "texture", "lights", "audio", "xmp"};

// Its bit in Model's `required`; 0 for one that camtex lacks.
static unsigned supported_bit(const char *name) {
  _Static_assert(COUNT_OF(SUPPORTED) <= 32, "each has a bit");
  for (int i = 0; i < COUNT_OF(SUPPORTED); i++)
    if (strcmp(SUPPORTED[i], name) == 0) return 1U << i;
  return 0;
}

static bool changes_only_appearance(const char *name) {
  const char *scope = strchr(name, '_');
  if (!scope || strstr(name, "displacement")) return false; // a material that moves vertices
  size_t length = strcspn(++scope, "_");
  for (int i = 0; i < COUNT_OF(APPEARANCE_SCOPES); i++)
    if (strlen(APPEARANCE_SCOPES[i]) == length && strncmp(scope, APPEARANCE_SCOPES[i], length) == 0) return true;
  return false;
}

bool check_required_extensions(Model *model) {
  const cJSON *required = gltf_member(model->document.root, "extensionsRequired");
  if (!required || cJSON_IsNull(required)) return true;
  if (!cJSON_IsArray(required)) return model_fail(model, "/extensionsRequired must be a list of names");
  for (const cJSON *item = required->child; item; item = item->next) {
    const char *name = cJSON_GetStringValue(item);
    if (!name) return model_fail(model, "/extensionsRequired must be a list of names");
    unsigned bit = supported_bit(name);
    model->required |= bit;
    if (bit) continue;
    if (strcmp(name, "KHR_techniques_webgl") == 0) {
      // Files that were converted from glTF 1 bring their materials as GLSL.
      if (!model_notice(model, "it requires %s, whose shaders are not run: its meshes are drawn as they are stored",
                        name))
        return false;
      continue;
    }
    if (!changes_only_appearance(name))
      return model_fail(model, "it needs %s, which camtex lacks. Export it without that extension", name);
    if (!model_notice(model, "it requires %s, which changes only appearance, and is ignored", name)) return false;
  }
  return true;
}

bool model_requires(const Model *model, const char *extension) { return model->required & supported_bit(extension); }

bool refuse_compression(Model *model, const char *extension) {
  return model_fail(model,
                    "it needs a decoder for %s, which camtex has in JavaScript but not in C. "
                    "Convert it: npx @gltf-transform/cli copy in.glb out.glb",
                    extension);
}
