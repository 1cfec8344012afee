#include "plan/rules.h"

#include <string.h>

// The RenderTypes that DepthNormals draws. Unless a row says otherwise, back faces are culled.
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
     {.drawn = true, .cull = CULL_OFF, .cutout = CUTOUT_AT_CUTOFF, .normal = NORMAL_TURNED_ON_BACK}},
    {"Grass", {.drawn = true, .cull = CULL_OFF, .cutout = CUTOUT_AT_CUTOFF, .vertex_alpha = true}},
    {"GrassBillboard", {.drawn = true, .cull = CULL_OFF, .cutout = CUTOUT_AT_CUTOFF, .vertex_alpha = true}},
    {"TreeBillboard", {.drawn = true, .cull = CULL_OFF, .cutout = CUTOUT_AT_ZERO, .normal = NORMAL_TO_CAMERA}},
};

static Surface render_type_surface(const Shader *shader) {
  for (int i = 0; shader->render_type && i < COUNT_OF(render_types); i++) {
    if (!strcmp(shader->render_type, render_types[i].name)) return render_types[i].surface;
  }
  return (Surface){0};
}

// What a glTF material adds to its shader's rules.
static Surface with_material(Surface surface, const Material *material) {
  if (surface.cutout && material->uses_vertex_alpha) surface.vertex_alpha = true;
  if (surface.drawn && material->double_sided) {
    surface.cull = CULL_OFF;
    surface.normal = NORMAL_TURNED_ON_BACK;
  }
  return surface;
}

Surface rules_surface(const Shader *shader, const Material *material) {
  Surface surface = render_type_surface(shader);
  surface.drawn = true;
  surface.cull = shader->cull;
  surface.normal = NORMAL_AS_IS;
  return with_material(surface, material);
}

Appearance rules_appearance(const Scene *scene, const Material *material) {
  const Shader *shaders = scene->shaders;
  const Shader *shader = &shaders[material->shader];
  int caster = material->shader;
  while (caster != NONE && !shaders[caster].shadow_caster && !shaders[caster].add_shadow) {
    caster = shaders[caster].fallback;
  }
  Appearance look = {.opaque = material->queue <= LAST_OPAQUE_QUEUE, .caster = caster};
  Surface *surfaces = look.surfaces;
  surfaces[ROLE_OWN] = rules_surface(shader, material);
  if (!look.opaque) return look;
  if (caster != NONE) surfaces[ROLE_DEPTH] = rules_surface(&shaders[caster], material);
  surfaces[ROLE_NORMALS] = with_material(render_type_surface(shader), material);
  surfaces[ROLE_DEFERRED] = surfaces[shader->lit ? ROLE_OWN : ROLE_DEPTH];
  // A G-buffer holds the side that is seen.
  if (surfaces[ROLE_DEFERRED].cull != CULL_BACK) surfaces[ROLE_DEFERRED].normal = NORMAL_TURNED_ON_BACK;
  look.deferred_lit = shader->lit && shader->z_write && shader->blend == BLEND_OFF && !shader_has_glsl(shader);
  return look;
}

bool rules_same_cover(Surface a, Surface b) {
  return a.drawn == b.drawn && a.cull == b.cull && a.cutout == b.cutout && a.color_alpha == b.color_alpha &&
         a.vertex_alpha == b.vertex_alpha;
}

static const char *tag_value(const Shader *shader, const char *key) {
  for (int i = 0; i < shader->tag_count; i++) {
    if (!strcmp(shader->tags[i].key, key)) return shader->tags[i].value;
  }
  return strcmp(key, "RenderType") ? NULL : shader->render_type;
}

int rules_color_shader(const Scene *scene, const Camera *camera, const Material *material) {
  const Replacement *replacement = &camera->replacement;
  if (replacement->shader != NONE) return replacement->shader;
  if (!replacement->tag) return material->shader;
  const char *value = tag_value(&scene->shaders[material->shader], replacement->tag);
  for (int i = 0; value && i < replacement->rule_count; i++) {
    if (!strcmp(replacement->rules[i].value, value)) return replacement->rules[i].shader;
  }
  return NONE;
}

bool camera_replaces(const Camera *camera) { return camera->replacement.shader != NONE || camera->replacement.tag; }

bool shader_has_glsl(const Shader *shader) { return shader->vertex.text || shader->fragment.text; }

bool rules_deferred(const Camera *camera, bool device_can) {
  return camera->deferred && device_can && !camera->lens.orthographic;
}

int object_material(const Scene *scene, const Object *object) {
  const Object *owner = &scene->objects[object->owner];
  return owner->overrides_material ? owner->material : object->material;
}
