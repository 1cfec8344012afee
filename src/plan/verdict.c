// Each check_ function returns whether the object passes, and if not, has written why into the verdict.
#include "plan/verdict.h"

#include "base/text.h"
#include "plan/lab_verdict.h"
#include "plan/rules.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

__attribute__((format(printf, 2, 3))) static bool include(Verdict *verdict, const char *reason, ...) {
  *verdict = (Verdict){.included = true};
  va_list arguments;
  va_start(arguments, reason);
  camtex_text_add_list(&TEXT_IN(verdict->reason), reason, arguments);
  va_end(arguments);
  return true;
}

__attribute__((format(printf, 3, 4))) static bool exclude(Verdict *verdict, const char *fix, const char *reason, ...) {
  *verdict = (Verdict){.included = false};
  camtex_text_add_string(&TEXT_IN(verdict->fix), fix);
  va_list arguments;
  va_start(arguments, reason);
  camtex_text_add_list(&TEXT_IN(verdict->reason), reason, arguments);
  va_end(arguments);
  return false;
}

static bool check_active(const Scene *scene, int owner, Verdict *verdict) {
  if (!scene->objects[owner].active) return exclude(verdict, "Set active: true.", "It is not active.");

  const char *fix = "Set active: true on that ancestor.";
  for (int i = scene->objects[owner].parent; i != NONE; i = scene->objects[i].parent) {
    const Object *ancestor = &scene->objects[i];
    if (ancestor->active) continue;
    if (!ancestor->name) return exclude(verdict, fix, "An ancestor is not active.");
    return exclude(verdict, fix, "Its ancestor %s is not active.", camtex_quote(ancestor->name).text);
  }
  return true;
}

// What an object needs to be drawn at all.
static bool check_drawable(const VerdictQuery *query, Verdict *verdict) {
  const Object *object = &query->scene->objects[query->object];
  if (!check_active(query->scene, object->owner, verdict)) return false;

  if (object->mesh == NONE || query->scene->meshes[object->mesh].index_count == 0) {
    return exclude(verdict, "Give it a mesh or a model with triangles.", "It has no mesh to draw.");
  }
  int layer = query->scene->objects[object->owner].layer;
  if (!(query->camera->culling_mask & (1U << layer))) {
    return exclude(verdict, "Add the layer to the camera's cullingMask, or change the object's layer.",
                   "It is on layer %d, which the camera does not draw.", layer);
  }
  return true;
}

static bool check_motion_mode(MotionMode mode, Verdict *verdict) {
  if (mode == MOTION_FORCE_NONE) return include(verdict, "It is opaque, and its mode ForceNoMotion writes exactly 0.");
  if (mode == MOTION_OBJECT) return include(verdict, "It is opaque, so it writes its own motion whenever it moves.");
  return exclude(verdict, "Set motionVectors: \"Object\".",
                 "Its mode is Camera, so its pixels have only the camera's motion.");
}

// On the forward path, DepthNormals draws an object by its shader's RenderType.
static bool check_render_type(const Shader *shader, const MaterialRules *rules, Verdict *verdict) {
  const char *fix = "Give the shader renderType: \"Opaque\" or \"TransparentCutout\".";
  if (rules->surfaces[ROLE_DEPTH_NORMALS].drawn) {
    return include(verdict, "It is opaque, and its shader %s has the RenderType %s.", camtex_quote(shader->name).text,
                   camtex_quote(shader->render_type).text);
  }
  if (shader->render_type) {
    exclude(verdict, fix, "Its shader %s has the RenderType %s, which DepthNormals does not draw.",
            camtex_quote(shader->name).text, camtex_quote(shader->render_type).text);
  } else {
    exclude(verdict, fix, "Its shader %s has no RenderType.", camtex_quote(shader->name).text);
  }
  if (shader->subshader) camtex_lab_verdict_fix_render_type(shader, &TEXT_IN(verdict->fix));
  return false;
}

// Depth draws an object with the ShadowCaster pass of its shader, or of a fallback.
static bool check_shadow_caster(const VerdictQuery *query, const Shader *shader, const MaterialRules *rules,
                                Verdict *verdict) {
  if (rules->shadow_caster == NONE) {
    exclude(verdict,
            "Use the Standard shader, or one with shadowCaster: true, addShadow: true or fallback: \"Standard\".",
            "Its shader %s has no ShadowCaster pass%s.", camtex_quote(shader->name).text,
            query->deferred ? ", and is not lit" : "");
    if (shader->subshader) camtex_lab_verdict_fix_caster(shader, &TEXT_IN(verdict->fix));
    return false;
  }
  const Shader *caster = &query->scene->shaders[rules->shadow_caster];
  if (!rules->surfaces[ROLE_DEPTH].drawn) {
    return exclude(verdict, "Give that pass ZWrite On.", "Its ShadowCaster pass, at %s, has ZWrite Off.",
                   camtex_lab_line_text(caster->caster->file, caster->caster->line).text);
  }
  bool fills_holes = !shader->subshader && rules->surfaces[ROLE_OWN_SHADER].cutout &&
                     !rules->surfaces[ROLE_DEPTH].cutout && !rules->surfaces[ROLE_DEPTH].code;
  return include(verdict, "It is opaque, and has the ShadowCaster pass of %s%s%s.",
                 caster == shader ? "" : "the fallback ", camtex_quote(caster->name).text,
                 fills_holes ? ", which fills its holes" : "");
}

// The texture's own rule. This is also where an included object gets its reason.
static bool check_texture_rule(const VerdictQuery *query, int flag, const Material *material,
                               const MaterialRules *rules, Verdict *verdict) {
  const Scene *scene = query->scene;
  const Shader *shader = &scene->shaders[material->shader];
  if (!rules->opaque) {
    exclude(verdict, "Use an opaque or cutout shader, or set the material's renderQueue to 2500 or less.",
            "Its render queue is %d, and only queues up to 2500 are opaque.", material->queue);
    if (shader->subshader && !material->has_queue) camtex_lab_verdict_fix_queue(shader, &TEXT_IN(verdict->fix));
    return false;
  }
  if (flag == FLAG_MOTION_VECTORS) {
    return check_motion_mode(scene->objects[scene->objects[query->object].owner].motion, verdict);
  }
  if (query->deferred && shader->lit && rules->surfaces[ROLE_DEFERRED].drawn)
    return include(verdict, "It is opaque and lit, so it is in the G-buffer.");
  if (flag == FLAG_DEPTH_NORMALS && !query->deferred) return check_render_type(shader, rules, verdict);
  return check_shadow_caster(query, shader, rules, verdict);
}

static bool check_in_view(const VerdictQuery *query, Verdict *verdict) {
  const Lens *lens = &query->camera->lens;
  bool is_clipped = query->visibility == VISIBILITY_BEFORE_NEAR || query->visibility == VISIBILITY_BEYOND_FAR;
  if (is_clipped && lens->has_matrix) {
    return exclude(verdict, "Move it, or change projectionMatrix.",
                   "It is outside the %s clip plane of projectionMatrix.",
                   query->visibility == VISIBILITY_BEFORE_NEAR ? "near" : "far");
  }
  switch (query->visibility) {
  case VISIBILITY_BEFORE_NEAR:
    return exclude(verdict, "Move it in front of the camera, or lower nearClipPlane.",
                   "It is behind the camera, or nearer than the near clip plane at %s.",
                   camtex_number_text(lens->near).text);
  case VISIBILITY_BEYOND_FAR:
    return exclude(verdict, "Raise farClipPlane.", "It is beyond the far clip plane at %s.",
                   camtex_number_text(lens->far).text);
  case VISIBILITY_HIDDEN:
    return exclude(verdict, "Make that node visible in the model, or play a clip that shows it.",
                   "Its model hides it, with KHR_node_visibility.");
  case VISIBILITY_OFF_SCREEN:
    return exclude(verdict, "Move it, or aim the camera at it.", "It is outside the camera's view.");
  default: return true;
  }
}

// At one pixel, the ray may meet only faces that the texture's pass culls.
static bool check_facing(const RayHit *hit, Cull cull, Verdict *verdict) {
  if (!hit || cull == CULL_OFF) return true;
  float kept_face_depth = cull == CULL_BACK ? hit->front : hit->back;
  if (kept_face_depth < INFINITY) return true;
  return exclude(verdict, "Turn it round, or use a shader that culls neither side. Front faces are clockwise.",
                 "The camera sees only its %s here, which is culled.", cull == CULL_BACK ? "back" : "front");
}

// Adds to what a check has written.
static Text end_of_reason(Verdict *verdict) {
  Text reason = TEXT_IN(verdict->reason);
  reason.length = strlen(verdict->reason);
  return reason;
}

// Whether the texture's pass draws the object where the camera can see it.
static bool check_shape(const VerdictQuery *query, const Material *material, PassRole role, Surface surface,
                        Verdict *verdict) {
  const Shader *shaders = query->scene->shaders, *shader = &shaders[material->shader];
  bool is_moved =
      surface.code &&
      camtex_rules_pass_traits(&shaders[surface.code_shader], surface.code, material->keywords).moves_vertices;
  bool in_view = check_in_view(query, verdict);
  // The ray has met the unmoved mesh, which does not say what side code turns to the camera.
  bool is_seen = in_view && (is_moved || check_facing(query->hit, surface.cull, verdict));

  Text reason = end_of_reason(verdict);
  if (is_moved && !in_view && query->visibility != VISIBILITY_HIDDEN)
    camtex_text_add(&reason, " Its shader moves vertices, but as in Unity it is culled by its unmoved mesh.");
  if (shader->subshader && !is_moved && in_view)
    camtex_lab_verdict_note_shape(shader, material, role, surface, &reason);
  return is_seen;
}

static PassRole role_in_texture(int flag, bool deferred) {
  if (flag == FLAG_MOTION_VECTORS) return ROLE_OWN_SHADER;
  if (deferred) return ROLE_DEFERRED;
  return flag == FLAG_DEPTH ? ROLE_DEPTH : ROLE_DEPTH_NORMALS;
}

Verdict camtex_verdict_for_texture(const VerdictQuery *query, int flag) {
  assert(flag == FLAG_DEPTH || flag == FLAG_DEPTH_NORMALS || flag == FLAG_MOTION_VECTORS);
  const Scene *scene = query->scene;
  Verdict verdict = {0};
  if (!check_drawable(query, &verdict)) return verdict;

  const Material *material = &scene->materials[camtex_rules_object_material(scene, &scene->objects[query->object])];
  MaterialRules rules = camtex_rules_for_material(scene, material);
  PassRole role = role_in_texture(flag, query->deferred);
  if (!check_texture_rule(query, flag, material, &rules, &verdict)) return verdict;
  if (!check_shape(query, material, role, rules.surfaces[role], &verdict)) return verdict;

  if (!(query->flags & flag)) {
    exclude(&verdict, "Add it to the camera's depthTextureMode.", "The camera does not render this texture.");
  } else if (material->holes_missing) {
    Text reason = end_of_reason(&verdict);
    camtex_text_add(
        &reason, " Its model has a cut-out whose image camtex cannot decode, such as KTX2, so the holes are missing.");
  }
  return verdict;
}
