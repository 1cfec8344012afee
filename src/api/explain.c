#include "api/explain.h"

#include "api/renderer.h"
#include "base/json_writer.h"
#include "plan/posed_mesh.h"
#include "plan/readable.h"
#include "scene/index.h"

VerdictQuery camtex_explain_query(const LoadedScene *loaded, int camera) {
  const Plan *plan = camtex_loaded_scene_plan(loaded, camera);
  bool plan_is_current = plan && !loaded->frame->world.stale;
  return (VerdictQuery){
      .scene = loaded->scene,
      .camera = &loaded->scene->cameras[camera],
      .flags = plan_is_current ? plan->texture_flags : camtex_frame_camera_flags(loaded->frame, camera),
      .deferred = camtex_rules_uses_deferred_path(&loaded->scene->cameras[camera], loaded->gpu.device->caps.webgl2),
      .visibility = VISIBILITY_IN_VIEW,
  };
}

void camtex_explain_write_verdict(Text *json, const char *key, const Verdict *verdict) {
  camtex_json_begin_object(json, key);
  camtex_json_write_bool(json, "included", verdict->included);
  camtex_json_write_string(json, "reason", verdict->reason);
  camtex_json_write_string(json, "fix", verdict->included ? NULL : verdict->fix);
  camtex_json_end_object(json);
}

// For an object with a mesh. Its place is known only while no update has outdated the last frame. Otherwise it is taken
// to be in view.
static Visibility find_visibility(const LoadedScene *loaded, int camera, int object) {
  const World *world = &loaded->frame->world;
  const Plan *plan = camtex_loaded_scene_plan(loaded, camera);
  if (world->states[object] & STATE_HIDDEN) return VISIBILITY_HIDDEN;
  if (!plan || world->stale || !(world->states[object] & STATE_ACTIVE)) return VISIBILITY_IN_VIEW;

  const Geometry *geometry =
      &loaded->frame->layout.geometries[GEOMETRY_FIRST_MESH + loaded->scene->objects[object].mesh];
  Box box = camtex_posed_mesh_box(geometry, camtex_world_deformed(world, object), &world->now[object], plan->view.eye);
  Frustum frustum = camtex_frustum_create(&plan->view, camtex_frustum_view_volume(&plan->view, 0));
  float far_depth;
  return camtex_frustum_test(&frustum, &box, &far_depth);
}

// The verdicts on those of an object's parts that have meshes. An object with a mesh of its own is one of them.
typedef struct Tally {
  int included, excluded;
  Verdict first_included, first_excluded;
} Tally;

static void tally_part(Tally *tally, const LoadedScene *loaded, int camera, VerdictQuery query, int part, int flag) {
  const Object *object = &loaded->scene->objects[part];
  if (object->owner != query.object || object->mesh == NONE) return;
  query.object = part;
  query.visibility = find_visibility(loaded, camera, part);

  Verdict verdict = camtex_verdict_for_texture(&query, flag);
  if (verdict.included) {
    if (tally->included == 0) tally->first_included = verdict;
    tally->included++;
  } else {
    if (tally->excluded == 0) tally->first_excluded = verdict;
    tally->excluded++;
  }
}

// A model is in a texture if any of its parts is.
static Verdict verdict_for_owner(const LoadedScene *loaded, int camera, VerdictQuery query, int flag) {
  const Scene *scene = loaded->scene;
  Tally tally = {0};
  tally_part(&tally, loaded, camera, query, query.object, flag);
  for (int part = scene->own_object_count; part < scene->object_count; part++) {
    tally_part(&tally, loaded, camera, query, part, flag);
  }

  if (tally.included == 0) return tally.excluded > 0 ? tally.first_excluded : camtex_verdict_for_texture(&query, flag);
  if (tally.excluded == 0) return tally.first_included;
  Verdict mixed = {.included = true};
  camtex_text_add(&TEXT_IN(mixed.reason), "%d of its %d parts are in. Of one that is not: %s", tally.included,
                  tally.included + tally.excluded, tally.first_excluded.reason);
  return mixed;
}

static int find_object(const Scene *scene, const char *name, int id, CamtexError *error) {
  if (name) return camtex_scene_find_object(scene, name, error);
  if (id >= 1 && id <= scene->own_object_count) return id - 1;
  camtex_fail(error, CAMTEX_ARGUMENT, "No object has the id %d. The scene has %d, counted from 1.", id,
              scene->own_object_count);
  return NONE;
}

const char *camtex_explain(CamtexRenderer *renderer, const char *object, int id, const char *camera,
                           CamtexError *error) {
  const LoadedScene *loaded = renderer->loaded;
  int object_index = find_object(loaded->scene, object, id, error);
  if (object_index == NONE) return NULL;
  int camera_index = camtex_loaded_scene_camera(loaded, camera, error);
  if (camera_index == NONE) return NULL;
  VerdictQuery query = camtex_explain_query(loaded, camera_index);
  query.object = object_index;

  Text *json = &renderer->report;
  camtex_text_clear(json);
  camtex_json_begin_object(json, NULL);
  for (int i = 0; i < CAMERA_TEXTURE_COUNT; i++) {
    Verdict verdict = verdict_for_owner(loaded, camera_index, query, camtex_camera_textures[i].flag);
    camtex_explain_write_verdict(json, camtex_camera_textures[i].name, &verdict);
  }
  camtex_json_end_object(json);
  return camtex_finished_text(json, error);
}
