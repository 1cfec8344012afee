// camtex_info and camtex_describe.
#include "api/notices.h"

#include "pose/pose.h"

static void add_flags(Text *text, int flags, bool deferred, const Lens *lens) {
  text_item(text, "\"depthTextureMode\":[");
  for (int i = 0; i < 3; i++) {
    if (flags & 1 << i) text_item(text, "%q", flag_names[i]);
  }
  text_add(text, "],\"renderingPath\":%q,\"nearClipPlane\":%f,\"farClipPlane\":%f,\"orthographic\":%b",
           deferred ? "Deferred" : "Forward", lens->near, lens->far, lens->orthographic);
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
            view->projection.raw, 16, view->previous_view_projection);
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
