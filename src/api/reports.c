// camtex_info, about one camera in the last frame, and camtex_describe, about the scene. web/core/types.ts documents
// their members.
#include "api/notices.h"
#include "api/renderer.h"
#include "base/json_writer.h"
#include "gpu/texture.h"
#include "plan/readable.h"
#include "pose/camera.h"
#include "pose/pose.h"

enum { MATRIX_NUMBERS = 16 };

// What both reports say of a camera.
static void write_camera_mode(Text *json, int flags, bool deferred, const Lens *lens) {
  json_begin_array(json, "depthTextureMode");
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) {
    if (flags & camera_textures[i].flag) json_write_string(json, NULL, camera_textures[i].flag_name);
  }
  json_end_array(json);
  json_write_string(json, "renderingPath", deferred ? "Deferred" : "Forward");
  json_write_float(json, "nearClipPlane", lens->near);
  json_write_float(json, "farClipPlane", lens->far);
  json_write_bool(json, "orthographic", lens->orthographic);
}

// ---- camtex_info

// Stands in for the plan of a camera that the last frame did not render. It has the view, and draws nothing.
static Plan empty_plan(const LoadedScene *loaded, int camera) {
  const Scene *scene = loaded->scene;
  CameraPose pose;
  camera_pose(&pose, scene, camera, loaded->has_frame ? loaded->frame->world.time : 0);
  Plan plan = {.deferred = rules_uses_deferred_path(&scene->cameras[camera], loaded->gpu.device->caps.webgl2)};
  view_create(&plan.view, &scene->cameras[camera], &pose, &pose, scene->width, scene->height);
  return plan;
}

static const char *motion_format_name(const Capabilities *caps) {
  if (!caps->half_floats) return "RGBA8";
  return caps->webgl2 ? "RG16F" : "RGBA16F";
}

static void write_device(Text *json, const Capabilities *caps, const Scene *scene) {
  json_write_int(json, "webgl", caps->webgl2 ? 2 : 1);
  json_write_string(json, "gpu", caps->gpu);
  json_write_string(json, "motionFormat", motion_format_name(caps));
  json_write_int(json, "depthBits", texture_depth_bits(caps->webgl2, scene->depth_bits));
  json_write_bool(json, "reversedZ", scene->reversed_z);
  json_write_bool(json, "clipControl", caps->clip_control);
}

static void write_camera(Text *json, const LoadedScene *loaded, int camera, const Plan *plan) {
  const World *world = &loaded->frame->world;
  json_write_string(json, "camera", loaded->scene->cameras[camera].name);
  json_write_int(json, "width", plan->view.width);
  json_write_int(json, "height", plan->view.height);
  json_write_double(json, "time", loaded->has_frame ? world->time : 0);
  json_write_double(json, "previousTime", loaded->has_frame ? world->previous_time : 0);
  json_write_floats(json, "jitter", plan->view.jitter, 2);
  write_camera_mode(json, plan->texture_flags, plan->deferred, &plan->view.lens);
}

static void write_requests(Text *json, const Plan *plan) {
  json_begin_object(json, "requestedBy");
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) {
    json_begin_array(json, camera_textures[i].flag_name);
    json_write_items(json, &plan->requested_by[i]);
    json_end_array(json);
  }
  json_end_object(json);
}

static void write_work(Text *json, const LoadedScene *loaded, int camera, const Plan *plan) {
  const PassList *list = &loaded->frame->passes;
  json_begin_array(json, "passes");
  for (int i = 0; plan->rendered && i < list->count; i++) {
    const Pass *pass = &list->passes[i];
    if (pass->camera == camera && pass->name[0] != '\0') json_write_string(json, NULL, pass->name);
  }
  json_end_array(json);

  DrawStats stats = plan->rendered ? loaded->gpu.cameras[camera].stats : (DrawStats){0};
  json_write_int(json, "drawCalls", stats.draw_calls);
  json_write_double(json, "triangles", stats.triangles);
  json_begin_object(json, "objects");
  json_write_int(json, "drawn", plan->instance_count);
  json_write_int(json, "culled", plan->culled_count);
  json_write_int(json, "occluded", plan->occluded_count);
  json_end_object(json);
}

static void write_matrices(Text *json, const View *view) {
  json_write_doubles(json, "view", (const double *)view->exact_world_to_view, MATRIX_NUMBERS);
  json_write_floats(json, "projection", (const float *)view->projection.raw, MATRIX_NUMBERS);
  json_write_doubles(json, "previousViewProjection", (const double *)view->previous_view_projection, MATRIX_NUMBERS);
}

const char *camtex_info(CamtexRenderer *renderer, const char *camera, CamtexError *error) {
  const LoadedScene *loaded = renderer->loaded;
  int index = loaded_scene_camera(loaded, camera, error);
  if (index == NONE) return NULL;
  const Plan *rendered = loaded_scene_plan(loaded, index);
  const Plan plan = rendered ? *rendered : empty_plan(loaded, index);

  Text *json = &renderer->report;
  text_clear(json);
  json_begin_object(json, NULL);
  write_device(json, &renderer->device->gpu.caps, loaded->scene);
  write_camera(json, loaded, index, &plan);
  write_requests(json, &plan);
  write_work(json, loaded, index, &plan);
  write_matrices(json, &plan.view);
  notices_write(json, "notices", loaded, index, &plan);
  json_end_object(json);
  return finished_text(json, error);
}

// ---- camtex_describe

// Whether two times can give different frames.
static bool is_animated(const Scene *scene, const GlslUses *uses) {
  for (int i = 0; i < scene->object_count; i++) {
    if (pose_depends_on_time(&scene->objects[i].transform)) return true;
  }
  for (int i = 0; i < scene->shader_count; i++) {
    if (uses->shaders[i] & USES_TIME) return true;
  }
  for (int i = 0; i < scene->camera_count; i++) {
    const Camera *camera = &scene->cameras[i];
    if (pose_depends_on_time(&camera->transform)) return true;
    for (int effect = 0; effect < camera->effect_count; effect++) {
      if (camera->effects[effect].enabled && (uses->effects[i][effect] & USES_TIME)) return true;
    }
  }
  return false;
}

static void describe_camera(Text *json, const Camera *camera) {
  const Lens *lens = &camera->lens;
  json_begin_object(json, NULL);
  json_write_string(json, "name", camera->name);
  json_write_bool(json, "enabled", camera->enabled);
  json_write_float(json, "fieldOfView", lens->field_of_view);
  json_write_float(json, "orthographicSize", lens->orthographic_size);
  if (lens->focal_length != 0) json_write_float(json, "focalLength", lens->focal_length);
  else json_write_null(json, "focalLength");
  write_camera_mode(json, camera->flags, camera->deferred, lens);
  if (camera->has_look_at) json_write_doubles(json, "lookAt", camera->look_at, 3);
  else json_write_null(json, "lookAt");

  json_begin_array(json, "effects");
  for (int i = 0; i < camera->effect_count; i++) {
    json_begin_object(json, NULL);
    json_write_string(json, "name", camera->effects[i].name);
    json_write_bool(json, "enabled", camera->effects[i].enabled);
    json_end_object(json);
  }
  json_end_array(json);
  json_end_object(json);
}

// The file's own objects. One with a model is drawable if any of its parts has a mesh.
static bool describe_objects(Text *json, const Scene *scene, CamtexError *error) {
  bool *drawable = NEW(bool, scene->own_object_count);
  if (!drawable) return fail_memory(error);
  for (int i = 0; i < scene->object_count; i++) {
    if (scene->objects[i].mesh != NONE) drawable[scene->objects[i].owner] = true;
  }

  json_begin_array(json, "objects");
  for (int i = 0; i < scene->own_object_count; i++) {
    json_begin_object(json, NULL);
    json_write_int(json, "id", i + 1);
    json_write_string(json, "name", scene->objects[i].name);
    json_write_int(json, "parent", scene->objects[i].parent + 1); // an id, and so 0 for NONE
    json_write_bool(json, "drawable", drawable[i]);
    json_end_object(json);
  }
  json_end_array(json);
  mem_free(drawable);
  return true;
}

const char *camtex_describe(CamtexRenderer *renderer, CamtexError *error) {
  const Scene *scene = renderer->loaded->scene;
  Text *json = &renderer->report;
  text_clear(json);
  json_begin_object(json, NULL);
  json_write_int(json, "width", scene->width);
  json_write_int(json, "height", scene->height);
  json_write_bool(json, "hasSize", scene->has_size);
  json_write_double(json, "frameRate", scene->frame_rate);
  json_write_double(json, "duration", scene->duration);
  json_write_bool(json, "animated", is_animated(scene, &renderer->loaded->frame->glsl_uses));
  json_write_string(json, "mainCamera", scene->cameras[scene_main_camera(scene)].name);

  json_begin_array(json, "cameras");
  for (int i = 0; i < scene->camera_count; i++) describe_camera(json, &scene->cameras[i]);
  json_end_array(json);
  if (!describe_objects(json, scene, error)) return NULL;
  json_end_object(json);
  return finished_text(json, error);
}
