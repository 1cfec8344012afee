#include "api/notices.h"

#include "gpu/images.h"
#include "gpu/passes.h"
#include "pose/animation.h"
#include "scene/index.h"

static void add_notice(Text *text, bool applies, const char *format, ...) {
  if (!applies) return;
  char notice[400] = "";
  va_list arguments;
  va_start(arguments, format);
  text_add_list(&TEXT_IN(notice), format, arguments);
  va_end(arguments);
  text_item(text, "%q", notice);
}

static bool glsl_needs_wrapping(const Show *show, const Camera *camera) {
  const Scene *scene = show->scene;
  for (int i = 0; i < scene->material_count; i++) {
    const Material *material = &scene->materials[i];
    int shader = rules_color_shader(scene, camera, material);
    if (material->image == NONE || shader == NONE || !shader_has_glsl(&scene->shaders[shader])) continue;
    if (image_wraps_by_hand(&scene->images[material->image], &show->stage.device->can)) return true;
  }
  return false;
}

// ---- Loops that jump between the frame's two times

enum { MOST_JUMP_NOTICES = 8 };

static const char JUMP[] = "starts again between the two times, so the motion holds its jump. To play it once";

static bool jumps(const Show *show, const Transform *transform) {
  const World *world = &show->frame->world;
  return animation_jumps_between(transform->animation, world->time, world->previous_time);
}

static void add_clip_notice(Text *text, const Scene *scene, int owner) {
  const char *name = scene->objects[owner].name;
  if (scene->lone_model) {
    add_notice(text, true, "The model's clip %s, load it with wrap: \"clamp\", or use camtex render --wrap clamp.",
               JUMP);
  } else if (name) {
    add_notice(text, true, "The clip of %q %s, set \"wrap\": \"clamp\" beside its \"model\".", BRIEF(name), JUMP);
  } else {
    add_notice(text, true, "The clip of object %d %s, set \"wrap\": \"clamp\" beside its \"model\".", owner + 1, JUMP);
  }
}

// `name` is NULL for an object that has only its id.
static void add_animation_notice(Text *text, const char *kind, const char *name, int id) {
  static const char FIX[] = "set \"wrap\": \"clamp\" in that \"animation\".";
  if (name) add_notice(text, true, "The animation of %s %q %s, %s", kind, BRIEF(name), JUMP, FIX);
  else add_notice(text, true, "The animation of %s %d %s, %s", kind, id, JUMP, FIX);
}

// An object that is not active still carries a camera.
static bool carries(const Scene *scene, int object, const Camera *camera) {
  int ancestor = camera->parent_object;
  while (ancestor > object) ancestor = scene->objects[ancestor].parent;
  return ancestor == object;
}

static void add_jump_notices(Text *text, const Show *show, const Camera *camera) {
  const Scene *scene = show->scene;
  int told_model = NONE, count = 0;
  for (;; camera = &scene->cameras[camera->parent_camera]) {
    bool jumped = jumps(show, &camera->transform);
    if (jumped && scene->lone_model) add_clip_notice(text, scene, told_model = 0); // it has the clip's lens tracks
    else if (jumped) add_animation_notice(text, "camera", camera->name, 0);
    if (camera->parent_camera == NONE) break;
  }
  for (int i = 0; i < scene->object_count; i++) {
    const Object *object = &scene->objects[i];
    bool part = object->owner != i; // the parts of one model are side by side
    if ((part && object->owner == told_model) || !jumps(show, &object->transform)) continue;
    if (!(show->frame->world.states[i] & STATE_ACTIVE) && !carries(scene, i, camera)) continue;
    if (part) told_model = object->owner;
    if (++count > MOST_JUMP_NOTICES) continue;
    if (part) add_clip_notice(text, scene, object->owner);
    else add_animation_notice(text, "object", object->name, i + 1);
  }
  add_notice(text, count > MOST_JUMP_NOTICES, "Further loops start again between the two times.");
}

void add_notices(Text *text, const Show *show, const Camera *camera, const Plan *plan) {
  const Scene *scene = show->scene;
  const Capabilities *can = &show->stage.device->can;
  for (int i = 0; i < scene->notice_count; i++) text_item(text, "%q", scene->notices[i]);
  if (plan->notices.length) text_item(text, "%s", plan->notices.data);
  if (plan->rendered) add_jump_notices(text, show, camera);
  add_notice(text, camera->deferred && !rules_deferred(camera, can->webgl2),
             "There is no deferred path %s, so the camera takes the forward path.",
             !camera->lens.orthographic ? "on WebGL1"
             : can->webgl2              ? "for orthographic cameras"
                                        : "on WebGL1 or for orthographic cameras");
  int bits = depth_bits(can, scene->depth_bits), samples = color_samples(camera, &plan->view, plan->deferred, can);
  add_notice(text, bits < scene->depth_bits, "WebGL1 has no %d-bit depth, so Depth has %d bits.", scene->depth_bits,
             bits);
  double step = orthographic_depth_step(&plan->view.lens);
  add_notice(text, step > 0.02 * plan->view.lens.orthographic_size,
             "Depth has steps of %g, so surfaces that are closer together may be in the wrong order. Lower the "
             "camera's farClipPlane.",
             step);
  add_notice(text, plan->rendered && show->frame->world.cameras[camera - scene->cameras].lens_at_rest,
             "The clip gives the camera an impossible lens at this time, so it has its lens at rest.");
  add_notice(text, scene->reversed_z && !can->clip_control,
             "Without EXT_clip_control, reversed Z has the right values but no gain in precision.");
  add_notice(text, samples < camera->anti_aliasing, "antiAliasing is %d and not %d, the most there is %s.", samples,
             camera->anti_aliasing,
             plan->deferred && samples == 1 ? "on the deferred path" : "at this size on this device");
  bool all_fit = true;
  for (int i = 0; i < scene->image_count; i++) all_fit &= image_fits(&scene->images[i], can);
  add_notice(text, !all_fit,
             "A model's image is over this device's limit for a side, %d, so the colour image goes without it.",
             can->max_side);
  add_notice(text, glsl_needs_wrapping(show, camera),
             "On WebGL1 the scene's GLSL gets a clamped _MainTex unless the image's sides are powers of two.");
  add_notice(text, !scene->cameras[scene_main_camera(scene)].enabled, "No camera is enabled, so nothing is rendered.");
}
