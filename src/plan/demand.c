#include "plan/demand.h"

// A list stops growing here: thousands of materials may ask for one texture.
enum { LIST_BYTES = 2000 };

typedef struct Demand {
  Plan *plan;
  int flags;
  bool has_last_depth;
} Demand;

// Adds "<before><name><after>" to a list of JSON strings, unless it is there.
static void list_once(Text *list, const char *before, const char *name, const char *after) {
  char plain[400], quoted[6 * sizeof plain + 3];
  Text text = TEXT_IN(plain), json = TEXT_IN(quoted);
  if (list->length > LIST_BYTES) return;
  text_add(&text, "%s%s%s", before, name, after);
  text_add(&json, "%q", plain);
  if (!list->length || !find_text(list->data, quoted)) text_item(list, "%s", quoted);
}

static void ask(Demand *demand, int uses, const char *kind, const char *name) {
  if (uses & USES_LAST_DEPTH && !demand->has_last_depth) uses |= FLAG_DEPTH;
  demand->flags |= uses & FLAG_ALL;
  for (int i = 0; demand->plan && i < 3; i++) {
    if (uses & 1 << i) list_once(&demand->plan->requested_by[i], kind, name, "");
  }
}

static void ask_for_materials(Demand *demand, const Frame *frame, const Camera *camera) {
  const Scene *scene = frame->scene;
  int any_uses = 0;
  for (int i = 0; i < scene->shader_count; i++) any_uses |= frame->shader_uses[i] & ~USES_TIME;
  for (int i = 0; any_uses && i < frame->layout.group_count; i++) {
    const Group *group = &frame->layout.groups[i];
    int index = rules_color_shader(scene, camera, &group->material);
    if (index == NONE || !(group->layers & camera->culling_mask)) continue;
    const Shader *shader = &scene->shaders[index];
    bool named = group->material.name && !camera_replaces(camera);
    int uses = frame->shader_uses[index];
    ask(demand, uses, named ? "material " : "shader ", named ? group->material.name : shader->name);
    if (demand->plan && uses & FLAG_DEPTH && shader->z_write && !camera_replaces(camera)) {
      list_once(&demand->plan->notices, named ? "Material \"" : "Shader \"",
                named ? group->material.name : shader->name,
                "\" reads depth and also writes it. To see what is behind it, give its shader "
                "zWrite: false and the Transparent queue.");
    }
  }
}

int demand_textures(const Frame *frame, int camera, bool earlier_depth, Plan *plan) {
  const Scene *scene = frame->scene;
  const Camera *self = &scene->cameras[camera];
  Demand demand = {plan, 0, earlier_depth};
  if (plan) {
    text_clear(&plan->notices);
    for (int i = 0; i < 3; i++) text_clear(&plan->requested_by[i]);
  }
  ask(&demand, self->flags, "camera", "");
  ask_for_materials(&demand, frame, self);
  for (int i = 0; i < scene->camera_count; i++) {
    for (int k = 0; k < scene->cameras[i].effect_count; k++) {
      const Effect *effect = &scene->cameras[i].effects[k];
      if (!effect->enabled) continue;
      if (i == camera) {
        ask(&demand, frame->effect_uses[i][k], "effect ", effect->name);
      } else if (effect->render_camera == camera && frame->plans[i].rendered) {
        ask(&demand, FLAG_DEPTH, "effect ", effect->name);
      }
    }
  }
  if (demand.flags & FLAG_MOTION_VECTORS) ask(&demand, FLAG_DEPTH, "MotionVectors", "");
  return demand.flags;
}
