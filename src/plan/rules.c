#include "plan/rules.h"

#include <assert.h>
#include <string.h>

// The RenderTypes that the DepthNormals replacement shader has a subshader for. Unless a row says otherwise, back faces
// are culled and there is no alpha test.
static const struct {
  const char *name;
  Surface surface;
} render_types[] = {
    {"Opaque", {.drawn = true}},
    {"TreeBark", {.drawn = true}},
    {"TreeOpaque", {.drawn = true}},
    {"TransparentCutout", {.drawn = true, .cutout = CUTOUT_AT_CUTOFF, .color_alpha = true}},
    {"TreeLeaf", {.drawn = true, .cutout = CUTOUT_AT_CUTOFF}},
    {"TreeTransparentCutout",
     {.drawn = true, .cull = CULL_OFF, .cutout = CUTOUT_AT_CUTOFF, .normal = NORMAL_FLIPPED_ON_BACK}},
    {"Grass", {.drawn = true, .cull = CULL_OFF, .cutout = CUTOUT_AT_CUTOFF, .vertex_alpha = true}},
    {"GrassBillboard", {.drawn = true, .cull = CULL_OFF, .cutout = CUTOUT_AT_CUTOFF, .vertex_alpha = true}},
    {"TreeBillboard", {.drawn = true, .cull = CULL_OFF, .cutout = CUTOUT_AT_ZERO, .normal = NORMAL_TO_CAMERA}},
};

static Surface render_type_surface(const Shader *shader) {
  const Surface not_drawn = {0};
  if (!shader->render_type) return not_drawn;
  for (int i = 0; i < COUNT_OF(render_types); i++) {
    if (strcmp(shader->render_type, render_types[i].name) == 0) return render_types[i].surface;
  }
  return not_drawn;
}

// A glTF material has two settings that hold in every texture, whatever its shader says.
static Surface apply_gltf_settings(Surface surface, const Material *material) {
  if (surface.cutout != CUTOUT_NONE && material->uses_vertex_alpha) surface.vertex_alpha = true;
  if (surface.drawn && material->double_sided) {
    surface.cull = CULL_OFF;
    surface.normal = NORMAL_FLIPPED_ON_BACK;
  }
  return surface;
}

// A shader's own pass takes only its alpha test from its RenderType.
Surface camtex_rules_for_shader(const Shader *shader, const Material *material) {
  Surface surface = render_type_surface(shader);
  surface.drawn = true;
  surface.cull = shader->cull;
  surface.normal = NORMAL_AS_IS;
  return apply_gltf_settings(surface, material);
}

// The first shader along the chain of fallbacks that has a ShadowCaster pass, or NONE.
static int find_shadow_caster(const Scene *scene, int first) {
  for (int i = first; i != NONE; i = scene->shaders[i].fallback) {
    if (scene->shaders[i].shadow_caster || scene->shaders[i].add_shadow) return i;
  }
  return NONE;
}

// A lit shader writes the G-buffer with its own pass. Any other reaches it only through its ShadowCaster pass.
static Surface deferred_surface(const Shader *shader, Surface own, Surface caster) {
  Surface surface = shader->lit ? own : caster;
  // A G-buffer holds the normal of the side that is seen.
  if (surface.cull != CULL_BACK) surface.normal = NORMAL_FLIPPED_ON_BACK;
  return surface;
}

MaterialRules camtex_rules_for_material(const Scene *scene, const Material *material) {
  assert(material->shader >= 0 && material->shader < scene->shader_count);
  const Shader *shader = &scene->shaders[material->shader];
  MaterialRules rules = {
      .opaque = material->queue <= LAST_OPAQUE_QUEUE,
      .shadow_caster = find_shadow_caster(scene, material->shader),
  };
  Surface *surfaces = rules.surfaces;
  surfaces[ROLE_OWN_SHADER] = camtex_rules_for_shader(shader, material);
  if (!rules.opaque) return rules;

  if (rules.shadow_caster != NONE) {
    surfaces[ROLE_DEPTH] = camtex_rules_for_shader(&scene->shaders[rules.shadow_caster], material);
  }
  surfaces[ROLE_DEPTH_NORMALS] = apply_gltf_settings(render_type_surface(shader), material);
  surfaces[ROLE_DEFERRED] = deferred_surface(shader, surfaces[ROLE_OWN_SHADER], surfaces[ROLE_DEPTH]);
  rules.deferred_lit =
      shader->lit && shader->z_write && shader->blend == BLEND_OFF && !camtex_rules_shader_has_glsl(shader);
  return rules;
}

bool camtex_rules_same_coverage(Surface a, Surface b) {
  return a.drawn == b.drawn && a.cull == b.cull && a.cutout == b.cutout && a.color_alpha == b.color_alpha &&
         a.vertex_alpha == b.vertex_alpha;
}

// Returns NULL if the shader has no such tag. RenderType is kept apart from the others.
static const char *tag_value(const Shader *shader, const char *key) {
  for (int i = 0; i < shader->tag_count; i++) {
    if (strcmp(shader->tags[i].key, key) == 0) return shader->tags[i].value;
  }
  return strcmp(key, "RenderType") == 0 ? shader->render_type : NULL;
}

int camtex_rules_color_shader(const Scene *scene, const Camera *camera, const Material *material) {
  const Replacement *replacement = &camera->replacement;
  if (replacement->shader != NONE) return replacement->shader;
  if (!replacement->tag) return material->shader;

  const char *value = tag_value(&scene->shaders[material->shader], replacement->tag);
  if (!value) return NONE;
  for (int i = 0; i < replacement->rule_count; i++) {
    if (strcmp(replacement->rules[i].value, value) == 0) return replacement->rules[i].shader;
  }
  return NONE;
}

bool camtex_rules_camera_has_replacement(const Camera *camera) {
  return camera->replacement.shader != NONE || camera->replacement.tag;
}

bool camtex_rules_shader_has_glsl(const Shader *shader) { return shader->vertex.text || shader->fragment.text; }

bool camtex_rules_uses_deferred_path(const Camera *camera, bool device_can_defer) {
  return camera->deferred && device_can_defer && !camera->lens.orthographic;
}

int camtex_rules_object_material(const Scene *scene, const Object *object) {
  const Object *owner = &scene->objects[object->owner];
  return owner->overrides_material ? owner->material : object->material;
}
