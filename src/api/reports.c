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
  camtex_json_begin_array(json, "depthTextureMode");
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) {
    if (flags & camtex_camera_textures[i].flag) {
      camtex_json_write_string(json, NULL, camtex_camera_textures[i].flag_name);
    }
  }
  camtex_json_end_array(json);
  camtex_json_write_string(json, "renderingPath", deferred ? "Deferred" : "Forward");
  camtex_json_write_float(json, "nearClipPlane", lens->near);
  camtex_json_write_float(json, "farClipPlane", lens->far);
  camtex_json_write_bool(json, "orthographic", lens->orthographic);
}

// ---- camtex_info

// Stands in for the plan of a camera that the last frame did not render. It has the view, and draws nothing.
static Plan empty_plan(const LoadedScene *loaded, int camera) {
  const Scene *scene = loaded->scene;
  CameraPose pose;
  camtex_camera_pose(&pose, scene, camera, loaded->has_frame ? loaded->frame->world.time : 0);
  Plan plan = {.deferred = camtex_rules_uses_deferred_path(&scene->cameras[camera], loaded->gpu.device->caps.webgl2)};
  camtex_view_create(&plan.view, &scene->cameras[camera], &pose, &pose, scene->width, scene->height);
  return plan;
}

static const char *motion_format_name(const Capabilities *caps) {
  if (!caps->halves.drawable) return "RGBA8";
  return caps->webgl2 ? "RG16F" : "RGBA16F";
}

static void write_device(Text *json, const Capabilities *caps, const Scene *scene) {
  camtex_json_write_int(json, "webgl", caps->webgl2 ? 2 : 1);
  camtex_json_write_string(json, "gpu", caps->gpu);
  camtex_json_write_string(json, "motionFormat", motion_format_name(caps));
  camtex_json_write_int(json, "depthBits", camtex_texture_depth_bits(caps->webgl2, scene->depth_bits));
  camtex_json_write_bool(json, "reversedZ", scene->reversed_z);
  camtex_json_write_bool(json, "clipControl", caps->clip_control);
}

static void write_camera(Text *json, const LoadedScene *loaded, int camera, const Plan *plan) {
  const World *world = &loaded->frame->world;
  camtex_json_write_string(json, "camera", loaded->scene->cameras[camera].name);
  camtex_json_write_int(json, "width", plan->view.width);
  camtex_json_write_int(json, "height", plan->view.height);
  camtex_json_write_double(json, "time", loaded->has_frame ? world->time : 0);
  camtex_json_write_double(json, "previousTime", loaded->has_frame ? world->previous_time : 0);
  camtex_json_write_floats(json, "jitter", plan->view.jitter, 2);
  write_camera_mode(json, plan->texture_flags, plan->deferred, &plan->view.lens);
  camtex_json_write_bool(json, "depthNeedsProjection", plan->view.lens.depth_needs_matrix);
}

static void write_requests(Text *json, const Plan *plan) {
  camtex_json_begin_object(json, "requestedBy");
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) {
    camtex_json_begin_array(json, camtex_camera_textures[i].flag_name);
    camtex_json_write_items(json, &plan->requested_by[i]);
    camtex_json_end_array(json);
  }
  camtex_json_end_object(json);
}

static void write_work(Text *json, const LoadedScene *loaded, int camera, const Plan *plan) {
  const PassList *list = &loaded->frame->passes;
  camtex_json_begin_array(json, "passes");
  for (int i = 0; plan->rendered && i < list->count; i++) {
    const Pass *pass = &list->passes[i];
    if (pass->camera == camera && pass->name[0] != '\0') camtex_json_write_string(json, NULL, pass->name);
  }
  camtex_json_end_array(json);

  DrawStats stats = plan->rendered ? loaded->gpu.cameras[camera].stats : (DrawStats){0};
  camtex_json_write_int(json, "drawCalls", stats.draw_calls);
  camtex_json_write_double(json, "triangles", stats.triangles);
  camtex_json_begin_object(json, "objects");
  camtex_json_write_int(json, "drawn", plan->instance_count);
  camtex_json_write_int(json, "culled", plan->culled_count);
  camtex_json_write_int(json, "occluded", plan->occluded_count);
  camtex_json_end_object(json);
}

static void write_matrices(Text *json, const View *view) {
  camtex_json_write_doubles(json, "view", (const double *)view->exact_world_to_view.raw, MATRIX_NUMBERS);
  camtex_json_write_doubles(json, "projection", (const double *)view->exact_projection.raw, MATRIX_NUMBERS);
  camtex_json_write_doubles(json, "previousViewProjection", (const double *)view->previous_view_projection.raw,
                            MATRIX_NUMBERS);
}

const char *camtex_info(CamtexRenderer *renderer, const char *camera, CamtexError *error) {
  const LoadedScene *loaded = renderer->loaded;
  int index = camtex_loaded_scene_camera(loaded, camera, error);
  if (index == NONE) return NULL;
  const Plan *rendered = camtex_loaded_scene_plan(loaded, index);
  const Plan plan = rendered ? *rendered : empty_plan(loaded, index);

  Text *json = &renderer->report;
  camtex_text_clear(json);
  camtex_json_begin_object(json, NULL);
  write_device(json, &renderer->device->gpu.caps, loaded->scene);
  write_camera(json, loaded, index, &plan);
  write_requests(json, &plan);
  write_work(json, loaded, index, &plan);
  write_matrices(json, &plan.view);
  camtex_notices_write(json, "notices", loaded, index, &plan);
  camtex_json_end_object(json);
  return camtex_finished_text(json, error);
}

// ---- camtex_describe

// Whether two times can give different frames.
static bool is_animated(const Scene *scene, const GlslUses *uses) {
  for (int i = 0; i < scene->object_count; i++) {
    if (camtex_pose_depends_on_time(&scene->objects[i].transform)) return true;
  }
  for (int i = 0; i < scene->shader_count; i++) {
    if (uses->shaders[i] & USES_TIME) return true;
  }
  for (int i = 0; i < scene->camera_count; i++) {
    const Camera *camera = &scene->cameras[i];
    if (camtex_pose_depends_on_time(&camera->transform) || camtex_camera_has_halton_jitter(camera)) return true;
    for (int index = 0; index < camera->effect_count; index++) {
      const Effect *effect = &camera->effects[index];
      if (effect->enabled && ((uses->effects[i][index] & USES_TIME) || camtex_effect_has_history(effect))) return true;
    }
  }
  return false;
}

static void describe_effect(Text *json, const Effect *effect) {
  camtex_json_begin_object(json, NULL);
  camtex_json_write_string(json, "name", effect->name);
  camtex_json_write_bool(json, "enabled", effect->enabled);
  camtex_json_write_bool(json, "history", camtex_effect_has_history(effect));
  camtex_json_begin_array(json, "targets");
  for (int i = 0; i < effect->target_count; i++) camtex_json_write_string(json, NULL, effect->targets[i].name.text);
  camtex_json_end_array(json);
  camtex_json_end_object(json);
}

// The key that gives the shape of the view.
static const char *lens_key(const Lens *lens) {
  if (lens->has_matrix) return "projectionMatrix";
  if (lens->orthographic) return "orthographicSize";
  if (lens->intrinsics.fx > 0) return "intrinsics";
  return lens->focal_length > 0 ? "focalLength" : "fieldOfView";
}

static void describe_camera(Text *json, const Camera *camera) {
  const Lens resolved = camtex_lens_resolve(&camera->lens), *lens = &resolved;
  camtex_json_begin_object(json, NULL);
  camtex_json_write_string(json, "name", camera->name);
  camtex_json_write_bool(json, "enabled", camera->enabled);
  camtex_json_write_string(json, "lens", lens_key(lens));
  camtex_json_write_float(json, "fieldOfView", lens->field_of_view);
  camtex_json_write_float(json, "orthographicSize", lens->orthographic_size);
  if (lens->focal_length != 0) camtex_json_write_float(json, "focalLength", lens->focal_length);
  else camtex_json_write_null(json, "focalLength");
  write_camera_mode(json, camera->flags, camera->deferred, lens);
  if (camera->has_look_at) camtex_json_write_doubles(json, "lookAt", camera->look_at, 3);
  else camtex_json_write_null(json, "lookAt");

  camtex_json_begin_array(json, "effects");
  for (int i = 0; i < camera->effect_count; i++) describe_effect(json, &camera->effects[i]);
  camtex_json_end_array(json);
  camtex_json_end_object(json);
}

// The file's own objects, and the values of the partId texture. An object with a model is drawable if any of its parts
// has a mesh.
static bool describe_objects(Text *json, const Scene *scene, CamtexError *error) {
  struct Use {
    bool is_drawable, is_part;
  } *uses = NEW(struct Use, scene->object_count);
  if (!uses) return camtex_fail_memory(error);
  for (int i = 0; i < scene->object_count; i++) {
    if (scene->objects[i].mesh == NONE) continue;
    uses[scene->objects[i].owner].is_drawable = true;
    uses[scene_part_id(scene, i) - 1].is_part = true;
  }

  camtex_json_begin_array(json, "objects");
  for (int i = 0; i < scene->own_object_count; i++) {
    camtex_json_begin_object(json, NULL);
    camtex_json_write_int(json, "id", i + 1);
    camtex_json_write_string(json, "name", scene->objects[i].name);
    camtex_json_write_int(json, "parent", scene->objects[i].parent + 1); // an id, and so 0 for NONE
    camtex_json_write_bool(json, "drawable", uses[i].is_drawable);
    camtex_json_end_object(json);
  }
  camtex_json_end_array(json);

  camtex_json_begin_array(json, "parts");
  for (int i = 0; i < scene->object_count; i++) {
    if (!uses[i].is_part) continue;
    camtex_json_begin_object(json, NULL);
    camtex_json_write_int(json, "id", i + 1);
    camtex_json_write_int(json, "object", scene->objects[i].owner + 1);
    camtex_json_write_string(json, "name", scene->objects[i].name);
    camtex_json_end_object(json);
  }
  camtex_json_end_array(json);
  camtex_mem_free(uses);
  return true;
}

const char *camtex_describe(CamtexRenderer *renderer, CamtexError *error) {
  const Scene *scene = renderer->loaded->scene;
  Text *json = &renderer->report;
  camtex_text_clear(json);
  camtex_json_begin_object(json, NULL);
  camtex_json_write_int(json, "width", scene->width);
  camtex_json_write_int(json, "height", scene->height);
  camtex_json_write_bool(json, "hasSize", scene->has_size);
  camtex_json_write_double(json, "frameRate", scene->frame_rate);
  camtex_json_write_double(json, "duration", scene->duration);
  camtex_json_write_bool(json, "animated", is_animated(scene, &renderer->loaded->frame->glsl_uses));
  camtex_json_write_string(json, "mainCamera", scene->cameras[camtex_scene_main_camera(scene)].name);

  camtex_json_begin_array(json, "cameras");
  for (int i = 0; i < scene->camera_count; i++) describe_camera(json, &scene->cameras[i]);
  camtex_json_end_array(json);
  if (!describe_objects(json, scene, error)) return NULL;
  camtex_json_end_object(json);
  return camtex_finished_text(json, error);
}
