// camtex_info and camtex_describe.
#include "api/renderer.h"

#include "frame/pose.h"
#include "gpu/images.h"
#include "gpu/passes.h"

static void add_flags(Text *text, int flags, bool deferred, const Lens *lens) {
  text_item(text, "\"depthTextureMode\":[");
  for (int i = 0; i < 3; i++) {
    if (flags & 1 << i) text_item(text, "%q", flag_names[i]);
  }
  text_add(text, "],\"renderingPath\":%q,\"nearClipPlane\":%f,\"farClipPlane\":%f,\"orthographic\":%b",
           deferred ? "Deferred" : "Forward", lens->near, lens->far, lens->orthographic);
}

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

// Wherever the frame is not what the scene asked for.
static void add_notices(Text *text, const Show *show, const Camera *camera, const Plan *plan) {
  const Scene *scene = show->scene;
  const Capabilities *can = &show->stage.device->can;
  for (int i = 0; i < scene->notice_count; i++) text_item(text, "%q", scene->notices[i]);
  if (plan->notices.length) text_item(text, "%s", plan->notices.data);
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
  add_notice(text, glsl_needs_wrapping(show, camera),
             "On WebGL1 the scene's GLSL gets a clamped _MainTex unless the image's sides are powers of two.");
  add_notice(text, !scene->cameras[scene_main_camera(scene)].enabled, "No camera is enabled, so nothing is rendered.");
}

// For a camera that the last frame did not render: where it is, with nothing drawn.
static void plan_nothing(Plan *plan, const Show *show, int camera) {
  const Scene *scene = show->scene;
  const Camera *self = &scene->cameras[camera];
  CameraPose pose;
  camera_pose(&pose, scene, camera, show->has_frame ? show->frame->world.time : 0);
  *plan = (Plan){.deferred = rules_deferred(self, show->stage.device->can.webgl2)};
  view_create(&plan->view, self, &pose, &pose, scene->width, scene->height);
}

const char *camtex_info(CamtexRenderer *renderer, const char *camera, CamtexError *error) {
  static const Output no_output;
  const Show *show = renderer->show;
  int index = show_camera(show, camera, error);
  if (index == NONE) return NULL;
  const Scene *scene = show->scene;
  const Capabilities *can = &renderer->device->gpu.can;
  const World *world = &show->frame->world;
  const Plan *plan = show_plan(show, index);
  const Output *output = plan ? &show->stage.outputs[index] : &no_output;
  Plan nothing;
  if (!plan) {
    plan_nothing(&nothing, show, index);
    plan = &nothing;
  }
  const View *view = &plan->view;
  Text *text = &renderer->report;
  text_clear(text);
  text_add(text, "{\"webgl\":%d,\"gpu\":%q,\"motionFormat\":%q,\"depthBits\":%d,\"reversedZ\":%b,\"clipControl\":%b",
           1 + can->webgl2, can->gpu,
           !can->half_floats ? "RGBA8"
           : can->webgl2     ? "RG16F"
                             : "RGBA16F",
           depth_bits(can, scene->depth_bits), scene->reversed_z, can->clip_control);
  text_item(text, "\"camera\":%q,\"width\":%d,\"height\":%d,\"time\":%r,\"previousTime\":%r,\"jitter\":%v",
            scene->cameras[index].name, view->width, view->height, show->has_frame ? world->time : 0,
            show->has_frame ? world->previous_time : 0, 2, view->jitter);
  add_flags(text, plan->flags, plan->deferred, &view->lens);
  text_item(text, "\"requestedBy\":{");
  for (int i = 0; i < 3; i++) text_item(text, "%q:[%s]", flag_names[i], text_string(&plan->requested_by[i]));
  text_add(
      text,
      "},\"passes\":[%s],\"drawCalls\":%d,\"triangles\":%f,\"objects\":{\"drawn\":%d,\"culled\":%d,\"occluded\":%d}",
      text_string(&output->passes), output->draw_calls, output->triangles, plan->instance_count, plan->culled,
      plan->occluded);
  text_item(text, "\"view\":%V,\"projection\":%v,\"previousViewProjection\":%V,\"notices\":[", 16, view->exact_view, 16,
            view->projection.m, 16, view->previous_view_projection);
  add_notices(text, show, &scene->cameras[index], plan);
  text_add(text, "]}");
  return finished_text(text, error);
}

static bool is_animated(const Show *show) {
  const Scene *scene = show->scene;
  bool animated = false;
  for (int i = 0; i < scene->object_count; i++) animated |= transform_moves(&scene->objects[i].transform);
  for (int i = 0; i < scene->shader_count; i++) animated |= show->frame->shader_uses[i] & USES_TIME;
  for (int i = 0; i < scene->camera_count; i++) {
    const Camera *camera = &scene->cameras[i];
    animated |= transform_moves(&camera->transform);
    for (int k = 0; k < camera->effect_count; k++)
      animated |= camera->effects[k].enabled && show->frame->effect_uses[i][k] & USES_TIME;
  }
  return animated;
}

static void describe_camera(Text *text, const Camera *camera) {
  const Lens *lens = &camera->lens;
  text_item(text, "{\"name\":%q,\"enabled\":%b,\"fieldOfView\":%f,\"orthographicSize\":%f,\"focalLength\":%f",
            camera->name, camera->enabled, lens->field_of_view, lens->orthographic_size,
            lens->focal_length ? lens->focal_length : NAN);
  add_flags(text, camera->flags, camera->deferred, lens);
  text_item(text, camera->has_look_at ? "\"lookAt\":%V" : "\"lookAt\":null", 3, camera->look_at);
  text_item(text, "\"effects\":[");
  for (int i = 0; i < camera->effect_count; i++) {
    text_item(text, "{\"name\":%q,\"enabled\":%b}", camera->effects[i].name, camera->effects[i].enabled);
  }
  text_add(text, "]}");
}

const char *camtex_describe(CamtexRenderer *renderer, CamtexError *error) {
  const Scene *scene = renderer->show->scene;
  bool *drawable = NEW(bool, scene->own_object_count);
  if (!drawable) {
    fail_memory(error);
    return NULL;
  }
  for (int i = 0; i < scene->object_count; i++) drawable[scene->objects[i].owner] |= scene->objects[i].mesh != NONE;
  Text *text = &renderer->report;
  text_clear(text);
  text_add(text,
           "{\"width\":%d,\"height\":%d,\"hasSize\":%b,\"frameRate\":%r,\"duration\":%r,\"animated\":%b,\"mainCamera\":"
           "%q,\"cameras\":[",
           scene->width, scene->height, scene->has_size, scene->frame_rate, scene->duration,
           is_animated(renderer->show), scene->cameras[scene_main_camera(scene)].name);
  for (int i = 0; i < scene->camera_count; i++) describe_camera(text, &scene->cameras[i]);
  text_add(text, "],\"objects\":[");
  for (int i = 0; i < scene->own_object_count; i++) {
    text_item(text, "{\"id\":%d,\"name\":%q,\"parent\":%d,\"drawable\":%b}", i + 1, scene->objects[i].name,
              scene->objects[i].parent + 1, drawable[i]);
  }
  text_add(text, "]}");
  mem_free(drawable);
  return finished_text(text, error);
}
