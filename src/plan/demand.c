#include "plan/demand.h"

#include "base/json_writer.h"
#include "plan/readable.h"
#include "plan/rules.h"

enum {
  MAX_LIST_BYTES = 2000, // a list stops growing here: thousands of materials may ask for one texture
  MAX_ITEM_BYTES = MAX_SOUGHT_BYTES,
};

typedef struct Demand {
  const DemandSources *sources;
  Plan *plan; // NULL if nobody wants to know who asked
  int flags;
} Demand;

// Adds a string to a list of JSON strings, unless it is there already.
static void add_once(Text *list, const char *item) {
  bool is_full = list->length > MAX_LIST_BYTES;
  if (!is_full && !camtex_json_has_string(list, item)) camtex_json_write_string(list, NULL, item);
}

// `kind` and `name` say who asks, such as "effect" and "fog". `name` may be NULL.
static void request(Demand *demand, int uses, const char *kind, const char *name) {
  // With no earlier camera, the last Depth to be rendered has to be this camera's own.
  if ((uses & USES_LAST_DEPTH) && !demand->sources->has_last_depth) uses |= FLAG_DEPTH;
  demand->flags |= uses & FLAG_ALL;
  if (demand->plan && (uses & USES_G_BUFFER)) demand->plan->samples_g_buffer = true;
  if (!demand->plan || !(uses & FLAG_ALL)) return;

  char who[MAX_ITEM_BYTES] = "";
  camtex_text_add(&TEXT_IN(who), "%s%s%s", kind, name ? " " : "", name ? name : "");
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) {
    if (uses & camtex_camera_textures[i].flag) add_once(&demand->plan->requested_by[i], who);
  }
}

// A material that is in Depth finds only itself there, which is a common mistake with water and soft particles.
static void warn_of_own_depth(Plan *plan, const Shader *shader, const char *kind, const char *name) {
  const char *fix = shader->subshader ? "the tag \"Queue\"=\"Transparent\"" : "zWrite: false and the Transparent queue";
  char notice[MAX_ITEM_BYTES] = "";
  camtex_text_add(&TEXT_IN(notice),
                  "%s \"%s\" reads depth and also writes it. To see what is behind it, give its shader %s.", kind, name,
                  fix);
  add_once(&plan->notices, notice);
}

static bool any_shader_samples(const DemandSources *sources) {
  for (int i = 0; i < sources->scene->shader_count; i++) {
    if (sources->glsl_uses->shaders[i] & ~USES_TIME) return true;
  }
  return false;
}

VariantUses *camtex_variant_list_find(const VariantList *list, int shader, const Names *keywords) {
  for (int i = 0; i < list->count; i++) {
    if (list->items[i].shader == shader && list->items[i].keywords == keywords) return &list->items[i];
  }
  return NULL;
}

// While the context is lost, an update may bring a variant that has not been compiled.
static int find_uses(const GlslUses *uses, int shader, const Names *keywords) {
  const VariantUses *variant =
      uses->shaders[shader] ? camtex_variant_list_find(&uses->variants, shader, keywords) : NULL;
  return variant ? variant->uses : uses->shaders[shader];
}

// A material makes its request even while it is out of view, so that textures do not come and go as the camera turns.
static void request_for_materials(Demand *demand, const Camera *camera) {
  const DemandSources *sources = demand->sources;
  if (!any_shader_samples(sources)) return;

  for (int i = 0; i < sources->layout->group_count; i++) {
    const Group *group = &sources->layout->groups[i];
    int shader_index = camtex_rules_color_shader(sources->scene, camera, &group->material);
    if (shader_index == NONE || !(group->layer_mask & camera->culling_mask)) continue;

    const Shader *shader = &sources->scene->shaders[shader_index];
    int uses = find_uses(sources->glsl_uses, shader_index, group->material.keywords);
    bool replaced = camtex_rules_camera_has_replacement(camera);
    bool by_material = group->material.name && !replaced;
    const char *name = by_material ? group->material.name : shader->name;
    request(demand, uses, by_material ? "material" : "shader", name);
    bool writes_depth = shader->subshader ? group->rules.surfaces[ROLE_DEPTH].drawn : shader->z_write;
    if (demand->plan && (uses & FLAG_DEPTH) && writes_depth && !replaced) {
      warn_of_own_depth(demand->plan, shader, by_material ? "Material" : "Shader", name);
    }
  }
}

// The camera's own effects ask for what they sample. An effect of another camera that renders this one asks for Depth.
static void request_for_effects(Demand *demand, int camera) {
  const DemandSources *sources = demand->sources;
  for (int owner = 0; owner < sources->scene->camera_count; owner++) {
    for (int i = 0; i < sources->scene->cameras[owner].effect_count; i++) {
      const Effect *effect = &sources->scene->cameras[owner].effects[i];
      if (!effect->enabled) continue;
      if (owner == camera) {
        request(demand, sources->glsl_uses->effects[owner][i], "effect", effect->name);
      } else if (effect->render_camera == camera && sources->plans[owner].rendered) {
        request(demand, FLAG_DEPTH, "effect", effect->name);
      }
    }
  }
}

static int collect_requests(const DemandSources *sources, int camera, Plan *plan) {
  Demand demand = {.sources = sources, .plan = plan};
  request(&demand, sources->scene->cameras[camera].flags, "camera", NULL);
  request_for_materials(&demand, &sources->scene->cameras[camera]);
  request_for_effects(&demand, camera);
  if (demand.flags & FLAG_MOTION_VECTORS) request(&demand, FLAG_DEPTH, "MotionVectors", NULL); // as in Unity
  return demand.flags;
}

int camtex_demand_flags(const DemandSources *sources, int camera) { return collect_requests(sources, camera, NULL); }

bool camtex_demand_fill_plan(const DemandSources *sources, int camera, Plan *plan) {
  camtex_text_clear(&plan->notices);
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) camtex_text_clear(&plan->requested_by[i]);

  plan->samples_g_buffer = false;
  plan->texture_flags = collect_requests(sources, camera, plan);

  bool failed = plan->notices.failed;
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) failed |= plan->requested_by[i].failed;
  return !failed;
}
