#include "api/notices.h"

#include "api/effect_notices.h"
#include "base/json_writer.h"
#include "gpu/images.h"
#include "gpu/texture.h"
#include "pose/animation.h"
#include "scene/index.h"

#include <stdarg.h>

enum { NOTICE_BYTES = 400, MAX_LOOP_NOTICES = 8 };

__attribute__((format(printf, 2, 3))) static void add_notice(Text *json, const char *format, ...) {
  char notice[NOTICE_BYTES] = "";
  va_list arguments;
  va_start(arguments, format);
  camtex_text_add_list(&TEXT_IN(notice), format, arguments);
  va_end(arguments);
  camtex_json_write_string(json, NULL, notice);
}

// ---- Loops. One that starts again between the frame's two times gives a frame of very large motion, which is right
// and still looks like a fault.

// The middle of each notice. What loops comes before it, and how to stop that comes after.
static const char LOOP_RESTARTS[] = "starts again between the two times, so the motion holds its jump. To play it once";

static bool restarts(const World *world, const Transform *transform) {
  return camtex_animation_jumps_between(transform->animation, world->time, world->previous_time);
}

static void add_clip_notice(Text *json, const Scene *scene, int owner) {
  const char *name = scene->objects[owner].name, *fix = "set \"wrap\": \"clamp\" beside its \"model\".";
  if (scene->lone_model) {
    add_notice(json, "The model's clip %s, load it with wrap: \"clamp\", or use camtex render --wrap clamp.",
               LOOP_RESTARTS);
  } else if (name) {
    add_notice(json, "The clip of %s %s, %s", camtex_quote(BRIEF(name)).text, LOOP_RESTARTS, fix);
  } else {
    add_notice(json, "The clip of object %d %s, %s", owner + 1, LOOP_RESTARTS, fix);
  }
}

// `name` is NULL for an object that has only its id.
static void add_animation_notice(Text *json, const char *kind, const char *name, int id) {
  const char *fix = "set \"wrap\": \"clamp\" in that \"animation\".";
  if (name) add_notice(json, "The animation of %s %s %s, %s", kind, camtex_quote(BRIEF(name)).text, LOOP_RESTARTS, fix);
  else add_notice(json, "The animation of %s %d %s, %s", kind, id, LOOP_RESTARTS, fix);
}

// Whether the object is one of the camera's ancestors. A parent comes before its children, so the walk can stop early.
static bool is_ancestor(const Scene *scene, int object, const Camera *camera) {
  int ancestor = camera->parent_object;
  while (ancestor > object) ancestor = scene->objects[ancestor].parent;
  return ancestor == object;
}

static void add_loop_notices(Text *json, const World *world, const Camera *camera) {
  const Scene *scene = world->scene;
  int reported_model = NONE; // a model's parts are next to each other, so remembering the last one is enough

  // First the camera and its parent cameras. This leaves `camera` as the topmost, which may have a parent object.
  while (true) {
    if (restarts(world, &camera->transform) && scene->lone_model) {
      reported_model = 0; // the camera of a model that is opened by itself plays the lens tracks of its clip
      add_clip_notice(json, scene, reported_model);
    } else if (restarts(world, &camera->transform)) {
      add_animation_notice(json, "camera", camera->name, 0);
    }
    if (camera->parent_camera == NONE) break;
    camera = &scene->cameras[camera->parent_camera];
  }

  int count = 0;
  for (int i = 0; i < scene->object_count; i++) {
    const Object *object = &scene->objects[i];
    bool is_part = object->owner != i;
    if ((is_part && object->owner == reported_model) || !restarts(world, &object->transform)) continue;
    // An object that is not active is not seen, but it still carries a camera.
    if (!(world->states[i] & STATE_ACTIVE) && !is_ancestor(scene, i, camera)) continue;

    if (is_part) reported_model = object->owner;
    if (++count > MAX_LOOP_NOTICES) continue;
    if (is_part) add_clip_notice(json, scene, object->owner);
    else add_animation_notice(json, "object", object->name, i + 1);
  }
  if (count > MAX_LOOP_NOTICES) add_notice(json, "Further loops start again between the two times.");
}

// ---- What the device or the camera cannot give

static void add_path_notice(Text *json, const Camera *camera, const Capabilities *caps) {
  if (camera->deferred_lighting)
    add_notice(json, "DeferredLighting is a legacy path, and is taken as DeferredShading.");
  if (!camera->deferred || camtex_rules_uses_deferred_path(camera, caps->webgl2)) return;
  const char *where = "on WebGL1";
  if (camtex_lens_resolve(&camera->lens).orthographic) {
    where = caps->webgl2 ? "for orthographic cameras" : "on WebGL1 or for orthographic cameras";
  } else if (caps->webgl2) {
    where = "for oblique clip planes";
  }
  add_notice(json, "There is no deferred path %s, so the camera takes the forward path.", where);
}

static void add_depth_notices(Text *json, const Scene *scene, const Lens *lens, const Capabilities *caps) {
  int bits = camtex_texture_depth_bits(caps->webgl2, scene->depth_bits);
  if (bits < scene->depth_bits) {
    add_notice(json, "WebGL1 has no %d-bit depth, so Depth has %d bits.", scene->depth_bits, bits);
  }
  double step = camtex_view_orthographic_depth_step(lens), view_height = 2.0 * lens->orthographic_size;
  const double NOTICEABLE_STEP = 0.01; // as a share of the view's height. plan/frame.c refuses a share over 1
  if (step > NOTICEABLE_STEP * view_height) {
    add_notice(json,
               "Depth has steps of %s, so surfaces that are closer together may be in the wrong order. Lower the "
               "camera's farClipPlane.",
               camtex_number_text(step).text);
  }
}

static void add_anti_aliasing_notice(Text *json, const Camera *camera, const Plan *plan, const Device *device) {
  FrameSettings settings = camtex_device_frame_settings(device, plan->view.width, plan->view.height, true);
  int samples = camtex_pass_list_color_samples(camera, plan, &settings);
  if (samples >= camera->anti_aliasing) return;
  add_notice(json, "antiAliasing is %d and not %d, the most there is %s.", samples, camera->anti_aliasing,
             plan->deferred && samples == 1 ? "on the deferred path" : "at this size on this device");
}

static bool all_images_fit(const Scene *scene, const Capabilities *caps) {
  for (int i = 0; i < scene->image_count; i++) {
    if (!camtex_image_fits(&scene->images[i], caps)) return false;
  }
  return true;
}

// camtex's own shaders wrap such an image themselves, but the scene's GLSL samples it directly.
static bool glsl_gets_clamped_image(const Scene *scene, const Camera *camera, const Capabilities *caps) {
  for (int i = 0; i < scene->material_count; i++) {
    const Material *material = &scene->materials[i];
    int shader = camtex_rules_color_shader(scene, camera, material);
    if (material->image == NONE || shader == NONE) continue;
    if (!scene->shaders[shader].subshader && !shader_has_dialect(&scene->shaders[shader])) continue;
    if (camtex_image_needs_shader_wrap(&scene->images[material->image], caps)) return true;
  }
  return false;
}

static void add_image_notices(Text *json, const Scene *scene, const Camera *camera, const Capabilities *caps) {
  if (!all_images_fit(scene, caps)) {
    add_notice(json, "A model's image is over this device's limit for a side, %d, so the colour image goes without it.",
               caps->max_side);
  }
  if (glsl_gets_clamped_image(scene, camera, caps)) {
    add_notice(json, "On WebGL1 the scene's GLSL gets a clamped _MainTex unless the image's sides are powers of two.");
  }
}

void camtex_notices_write(Text *json, const char *key, const LoadedScene *loaded, int camera_index, const Plan *plan) {
  const Scene *scene = loaded->scene;
  const World *world = &loaded->frame->world;
  const Camera *camera = &scene->cameras[camera_index];
  const Device *device = loaded->gpu.device;

  camtex_json_begin_array(json, key);
  for (int i = 0; i < scene->notice_count; i++) camtex_json_write_string(json, NULL, scene->notices[i]);
  camtex_json_write_items(json, &plan->notices);
  if (plan->rendered) add_loop_notices(json, world, camera);
  add_path_notice(json, camera, &device->caps);
  add_depth_notices(json, scene, &plan->view.lens, &device->caps);
  if (plan->rendered && world->cameras[camera_index].lens_animation_ignored) {
    add_notice(json, "The clip gives the camera an impossible lens at this time, so it has its lens at rest.");
  }
  if (scene->reversed_z && !device->caps.clip_control) {
    add_notice(json, "Without EXT_clip_control, reversed Z has the right values but no gain in precision.");
  }
  add_anti_aliasing_notice(json, camera, plan, device);
  add_image_notices(json, scene, camera, &device->caps);
  camtex_effect_notices_write(json, loaded, camera_index);
  if (!scene->cameras[camtex_scene_main_camera(scene)].enabled) {
    add_notice(json, "No camera is enabled, so nothing is rendered.");
  }
  camtex_json_end_array(json);
}
