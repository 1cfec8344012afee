#include "plan/rules.h"

#include "base/lazy.h"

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

PassState camtex_rules_pass_state(const Shader *shader, const LabPass *pass, const Material *material) {
  PassState state = camtex_lab_pass_state(shader->code.lab, pass, material->params, (Params){0});
  if (material->double_sided && state.cull == CULL_BACK) state.cull = CULL_OFF;
  return state;
}

PassTraits camtex_rules_pass_traits(const Shader *shader, const LabPass *pass, const Names *keywords) {
  const ShaderVariant *variant = camtex_shader_variant(shader, keywords);
  return pass == shader->caster ? variant->caster : variant->color;
}

// The faces that none of the shader's colour passes draws.
static Cull culled_in_color(const Shader *shader, const Material *material) {
  Cull cull = shader->cull;
  bool first = true;
  for (int i = 0; i < shader->color_pass_count; i++) {
    if (shader->color_passes[i]->kind != LAB_PROGRAM) continue;
    Cull of_pass = camtex_rules_pass_state(shader, shader->color_passes[i], material).cull;
    cull = first || of_pass == cull ? of_pass : CULL_OFF;
    first = false;
  }
  return cull;
}

// A shader's own pass takes only its alpha test from its RenderType.
Surface camtex_rules_for_shader(const Shader *shader, const Material *material) {
  Surface surface = render_type_surface(shader);
  surface.drawn = true;
  surface.cull = culled_in_color(shader, material);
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

// How a ShaderLab pass draws depth. Most such passes cover the whole mesh where it is, and then their code need not
// run.
SHADERLAB_ONLY static Surface lab_surface(const Scene *scene, int shader_index, const LabPass *pass,
                                          const Material *material) {
  const Shader *shader = &scene->shaders[shader_index];
  PassTraits traits = camtex_rules_pass_traits(shader, pass, material->keywords);
  PassState state = camtex_rules_pass_state(shader, pass, material);
  if (!state.z_write) return (Surface){0};

  bool usual_test = state.z_test == COMPARE_LESS_EQUAL && state.offset_factor == 0 && state.offset_units == 0;
  bool runs_code = traits.moves_vertices || traits.discards || traits.writes_depth || !usual_test;
  Surface surface = {.drawn = true, .cull = state.cull, .code = runs_code ? pass : NULL, .code_shader = shader_index};
  return apply_gltf_settings(surface, material);
}

static Surface caster_surface(const Scene *scene, int caster, const Material *material) {
  const Shader *shader = &scene->shaders[caster];
  if (shader->caster) return lab_surface(scene, caster, shader->caster, material);
  if (shader->cuts_by_keyword && camtex_names_have(material->keywords, "_ALPHATEST_ON"))
    shader = &scene->shaders[SHADER_STANDARD_CUTOUT];
  return camtex_rules_for_shader(shader, material);
}

// A lit shader writes the G-buffer with its own pass. Any other reaches it only through its ShadowCaster pass.
static Surface deferred_surface(const Scene *scene, const Material *material, Surface own, Surface caster) {
  const Shader *shader = &scene->shaders[material->shader];
  Surface surface = shader->lit && !shader->caster ? own : caster;
  // A surface shader's ForwardBase pass has the holes and the moved vertices that its G-buffer pass would have.
  for (int i = 0; shader->lit && !shader->caster && i < shader->color_pass_count; i++) {
    const LabPass *pass = shader->color_passes[i];
    if (pass->kind == LAB_PROGRAM && pass->light_mode == LIGHT_MODE_FORWARD_BASE) {
      surface = lab_surface(scene, material->shader, pass, material);
    }
  }
  // A G-buffer holds the normal of the side that is seen.
  if (surface.cull != CULL_BACK) surface.normal = NORMAL_FLIPPED_ON_BACK;
  return surface;
}

// The normals of Depth's surfaces can be read too. They are those of DepthNormals where that shows both sides of a
// face. Otherwise it has no rule for a back face, which then gets the normal of the side that is seen.
static NormalRule normal_in_depth(Surface in_depth_normals) {
  return in_depth_normals.cull == CULL_OFF ? in_depth_normals.normal : NORMAL_FLIPPED_ON_BACK;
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

  if (rules.shadow_caster != NONE) surfaces[ROLE_DEPTH] = caster_surface(scene, rules.shadow_caster, material);
  surfaces[ROLE_DEPTH_NORMALS] = apply_gltf_settings(render_type_surface(shader), material);
  surfaces[ROLE_DEFERRED] = deferred_surface(scene, material, surfaces[ROLE_OWN_SHADER], surfaces[ROLE_DEPTH]);
  if (surfaces[ROLE_DEPTH].drawn) surfaces[ROLE_DEPTH].normal = normal_in_depth(surfaces[ROLE_DEPTH_NORMALS]);
  bool has_code = shader->subshader || shader_has_dialect(shader);
  rules.deferred_lit = shader->lit && shader->z_write && shader->blend == BLEND_OFF && !has_code;
  return rules;
}

bool camtex_rules_same_coverage(Surface a, Surface b) {
  if (a.code || b.code) return false;
  return a.drawn == b.drawn && a.cull == b.cull && a.cutout == b.cutout && a.color_alpha == b.color_alpha &&
         a.vertex_alpha == b.vertex_alpha;
}

int camtex_rules_color_shader(const Scene *scene, const Camera *camera, const Material *material) {
  return camtex_replacement_shader(scene, &camera->replacement, material);
}

bool camtex_rules_camera_has_replacement(const Camera *camera) {
  return camera->replacement.shader != NONE || camera->replacement.tag;
}

bool camtex_rules_material_has_shaderlab(const Scene *scene, const Material *material) {
  int caster = find_shadow_caster(scene, material->shader);
  return scene->shaders[material->shader].subshader || (caster != NONE && scene->shaders[caster].subshader);
}

bool camtex_rules_scene_has_shaderlab(const Scene *scene) {
  for (int i = 0; i < scene->shader_count; i++) {
    if (scene->shaders[i].subshader) return true;
  }
  return false;
}

bool camtex_rules_uses_deferred_path(const Camera *camera, bool device_can_defer) {
  Lens lens = camtex_lens_resolve(&camera->lens);
  return camera->deferred && device_can_defer && !lens.orthographic && !lens_is_oblique(&lens);
}

int camtex_rules_object_material(const Scene *scene, const Object *object) {
  const Object *owner = &scene->objects[object->owner];
  return owner->overrides_material ? owner->material : object->material;
}
