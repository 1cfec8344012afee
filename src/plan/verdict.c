#include "plan/verdict.h"

#include <string.h>

// Returns whether there is no fix, which is to say that the object is included.
static bool say(Verdict *verdict, const char *fix, const char *reason, ...) {
  va_list arguments;
  va_start(arguments, reason);
  text_add_list(&TEXT_IN(verdict->reason), reason, arguments);
  va_end(arguments);
  text_append(&TEXT_IN(verdict->fix), fix, strlen(fix));
  return !*fix;
}

// What holds for every texture.
static bool is_candidate(const Question *question, Verdict *verdict) {
  const Object *objects = question->scene->objects, *object = &objects[question->object],
               *owner = &objects[object->owner];
  for (int i = object->owner; i != NONE; i = objects[i].parent) {
    if (objects[i].active) continue;
    if (i == object->owner) return say(verdict, "Set active: true.", "It is not active.");
    return say(verdict, "Set active: true on that ancestor.",
               objects[i].name ? "Its ancestor %q is not active." : "An ancestor is not active.", objects[i].name);
  }
  if (object->mesh == NONE || !question->scene->meshes[object->mesh].index_count) {
    return say(verdict, "Give it a mesh or a model with triangles.", "It has no mesh to draw.");
  }
  if (question->camera->culling_mask >> owner->layer & 1) return true;
  return say(verdict, "Add the layer to the camera's cullingMask, or change the object's layer.",
             "It is on layer %d, which the camera does not draw.", owner->layer);
}

static bool by_motion_mode(MotionMode mode, Verdict *verdict) {
  if (mode == MOTION_FORCE_NONE) return say(verdict, "", "It is opaque, and its mode ForceNoMotion writes exactly 0.");
  if (mode == MOTION_OBJECT) return say(verdict, "", "It is opaque, so it writes its own motion whenever it moves.");
  return say(verdict, "Set motionVectors: \"Object\".",
             "Its mode is Camera, so its pixels have only the camera's motion.");
}

static bool by_shader(const Question *question, int flag, const Shader *shader, const Appearance *look,
                      Verdict *verdict) {
  if (question->deferred && shader->lit) return say(verdict, "", "It is opaque and lit, so it is in the G-buffer.");
  if (flag == FLAG_DEPTH_NORMALS && !question->deferred) {
    bool drawn = look->surfaces[ROLE_NORMALS].drawn;
    return say(verdict, drawn ? "" : "Give the shader renderType: \"Opaque\" or \"TransparentCutout\".",
               drawn                 ? "It is opaque, and its shader %q has the RenderType %q."
               : shader->render_type ? "Its shader %q has the RenderType %q, which DepthNormals does not draw."
                                     : "Its shader %q has no RenderType.",
               shader->name, shader->render_type);
  }
  if (look->caster == NONE) {
    return say(verdict,
               "Use the Standard shader, or one with shadowCaster: true, addShadow: true or fallback: \"Standard\".",
               "Its shader %q has no ShadowCaster pass%s.", shader->name, question->deferred ? ", and is not lit" : "");
  }
  const Shader *caster = &question->scene->shaders[look->caster];
  bool fills = look->surfaces[ROLE_OWN].cutout && !look->surfaces[ROLE_DEPTH].cutout;
  return say(verdict, "", "It is opaque, and has the ShadowCaster pass of %s%q%s.",
             caster == shader ? "" : "the fallback ", caster->name, fills ? ", which fills its holes" : "");
}

static bool by_place(const Question *question, Surface surface, Verdict *verdict) {
  const Lens *lens = &question->camera->lens;
  switch (question->place) {
  case BEFORE_NEAR:
    return say(verdict, "Move it in front of the camera, or lower nearClipPlane.",
               "It is behind the camera, or nearer than the near clip plane at %g.", lens->near);
  case BEYOND_FAR: return say(verdict, "Raise farClipPlane.", "It is beyond the far clip plane at %g.", lens->far);
  case HIDDEN:
    return say(verdict, "Make that node visible in the model, or play a clip that shows it.",
               "Its model hides it, with KHR_node_visibility.");
  case OFF_SCREEN: return say(verdict, "Move it, or aim the camera at it.", "It is outside the camera's view.");
  default: break;
  }
  const Hit *hit = question->hit;
  if (!hit || surface.cull == CULL_OFF || (surface.cull == CULL_BACK ? hit->front : hit->back) < INFINITY) return true;
  return say(verdict, "Turn it round, or use a shader that culls neither side. Front faces are clockwise.",
             "The camera sees only its %s here, which is culled.", surface.cull == CULL_BACK ? "back" : "front");
}

bool judge(const Question *question, int flag, Verdict *verdict) {
  const Scene *scene = question->scene;
  const Object *object = &scene->objects[question->object];
  if (!is_candidate(question, verdict)) return false;
  const Material *material = &scene->materials[object_material(scene, object)];
  Appearance look = rules_appearance(scene, material);
  if (!look.opaque) {
    return say(verdict, "Use an opaque or cutout shader, or set the material's renderQueue to 2500 or less.",
               "Its render queue is %d, and only queues up to 2500 are opaque.", material->queue);
  }
  bool motion = flag == FLAG_MOTION_VECTORS;
  bool included = motion ? by_motion_mode(scene->objects[object->owner].motion, verdict)
                         : by_shader(question, flag, &scene->shaders[material->shader], &look, verdict);
  Role role = motion ? ROLE_OWN : question->deferred ? ROLE_DEFERRED : flag == FLAG_DEPTH ? ROLE_DEPTH : ROLE_NORMALS;
  if (!included || !by_place(question, look.surfaces[role], verdict)) return false;
  if (!(question->flags & flag))
    return say(verdict, "Add it to the camera's depthTextureMode.", "The camera does not render this texture.");
  if (material->holes_missing) {
    Text reason = TEXT_IN(verdict->reason);
    reason.length = strlen(verdict->reason);
    text_add(&reason,
             " Its model has a cut-out whose image camtex cannot decode, such as KTX2, so the holes are missing.");
  }
  return true;
}
