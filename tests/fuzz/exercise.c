// Checks the promises of scene.h, and runs a scene through posing, planning, picking and patches.
#include "exercise.h"

#include "plan/frame.h"
#include "plan/ray.h"
#include "support/scenes.h"

#include <stdio.h>
#include <string.h>

// A few bytes of glTF may ask for millions of copies or vertices. Such scenes are legal, and only slow.
enum { MAX_WORK = 200000 };

void broken(const char *condition, const char *file, int line) {
  fprintf(stderr, "%s:%d: not so: %s\n", file, line, condition);
  abort();
}

static bool all_finite(const float *values, int count) {
  for (int i = 0; values && i < count; i++)
    if (!isfinite(values[i])) return false;
  return true;
}

static void check_mesh(const Mesh *mesh, const Skin *skin) {
  int count = mesh->vertex_count;
  PROMISE(mesh->index_count % 3 == 0);
  for (int i = 0; i < mesh->index_count; i++) PROMISE(mesh->indices[i] < (uint32_t)count);
  PROMISE(all_finite(mesh->positions, 3 * count) && all_finite(mesh->normals, 3 * count));
  PROMISE(all_finite(mesh->uvs, 2 * count) && all_finite(mesh->colors, 4 * count));
  PROMISE(all_finite(mesh->weights, mesh->influence_count * count));
  for (int i = 0; skin && i < mesh->influence_count * count; i++) PROMISE(mesh->joints[i] < skin->joint_count);
}

static bool all_finite_doubles(const double *values, int count) {
  for (int i = 0; i < count; i++)
    if (!isfinite(values[i])) return false;
  return true;
}

static void check_transform(const Transform *transform) {
  PROMISE(all_finite_doubles(transform->position, 3) && all_finite_doubles(transform->rotation, 4) &&
          all_finite_doubles(transform->scale, 3));
  for (int slot = 0; slot < animation_slot_count(transform->animation); slot++) {
    const Track *track = animation_slot(transform->animation, slot);
    if (!track) continue;
    PROMISE(track->count > 0 && track->duration >= 0 && isfinite(track->duration));
    int values = track->count * track->width * (track->interpolation == CUBIC_SPLINE ? 3 : 1);
    PROMISE(all_finite_doubles(track->times, track->count) && all_finite_doubles(track->values, values));
    for (int i = 1; i < track->count; i++) PROMISE(track->times[i - 1] <= track->times[i]);
  }
}

static void check_scene(const Scene *scene) {
  PROMISE(scene->camera_count >= 1 && scene->duration > 0 && isfinite(scene->duration));
  for (const Camera *camera = scene->cameras; camera < scene->cameras + scene->camera_count; camera++) {
    PROMISE(camera->lens.has_matrix || camera->lens.near < camera->lens.far);
    PROMISE(camera->name && camera->parent_object < scene->object_count);
    check_transform(&camera->transform);
  }
  for (const Material *material = scene->materials; material < scene->materials + scene->material_count; material++) {
    PROMISE(material->shader >= 0 && material->shader < scene->shader_count && material->image < scene->image_count);
    PROMISE(all_finite(material->color, 4) && all_finite(material->uv_transform, 6) && isfinite(material->cutoff));
  }
  for (int i = 0; i < scene->object_count; i++) {
    const Object *object = &scene->objects[i];
    PROMISE(object->parent < i && object->owner < scene->own_object_count && object->layer < 32);
    PROMISE(object->mesh < scene->mesh_count && object->material >= 0 && object->material < scene->material_count);
    check_transform(&object->transform);
    if (object->mesh != NONE) check_mesh(&scene->meshes[object->mesh], object->skin);
  }
}

// Estimates the work of a frame, in vertices and indices. An object costs about as much as twenty of those.
static bool is_quick(const Scene *scene) {
  double work = 0;
  for (int i = 0; i < scene->object_count; i++) {
    const Object *object = &scene->objects[i];
    const Mesh *mesh = object->mesh == NONE ? &(Mesh){0} : &scene->meshes[object->mesh];
    work += 20 + mesh->index_count + mesh->vertex_count * (1.0 + mesh->target_count);
  }
  return work <= MAX_WORK;
}

// As a read of occlusion does.
static void plan_previous_frame(Frame *frame, int camera) {
  Plan *plan = &frame->plans[camera];
  const Plan last = *plan;
  CamtexError error;
  camtex_frame_reverse(frame);
  if (camtex_frame_plan_reversed(frame, camera, &last, &error)) {
    PROMISE(plan->view.width == last.view.width && plan->instance_count <= frame->layout.item_count);
  }
  camtex_plan_free(plan);
  *plan = last;
  camtex_frame_reverse(frame);
}

static void plan_frame(Frame *frame, CamtexFrame times) {
  const Scene *scene = frame->scene;
  FrameSettings settings = {scene->width, scene->height, .color = true, .can_defer = true, .max_side = MAX_IMAGE_SIDE};
  CamtexError error;
  if (!camtex_frame_advance(frame, &times, &error) || !camtex_frame_plan(frame, &settings, &error)) return;
  if (frame->schedule_count > 0) plan_previous_frame(frame, frame->schedule[0]);
  for (int i = 0; i < frame->schedule_count; i++) {
    const Plan *plan = &frame->plans[frame->schedule[i]];
    PROMISE(plan->view.width >= 1 && plan->view.height >= 1 && plan->instance_count <= frame->layout.item_count);
    for (const Batch *batch = plan->batches; batch < plan->batches + plan->batch_count; batch++) {
      PROMISE(batch->group < frame->layout.group_count && batch->count > 0);
      PROMISE(batch->first + batch->count <= plan->instance_count);
    }
    Ray ray = camtex_ray_through_pixel(&plan->view, plan->view.width / 2, plan->view.height / 2);
    for (int k = 0; !i && k < scene->object_count; k++)
      if (scene->objects[k].mesh != NONE) PROMISE(camtex_ray_cast(&ray, &frame->world, &frame->layout, k).front > 0);
  }
}

static void check_error(const CamtexError *error) { PROMISE(error->code != CAMTEX_OK && *error->message); }

// Tries a patch and takes it back, then keeps it.
static void apply(Frame *frame, const char *name, const char *json) {
  Scene *scene = frame->scene;
  unsigned before = scene_digest(scene);
  Patch patch;
  CamtexError error = {0};
  bool applies = camtex_patch_apply(scene, name, json, &patch, &error);
  if (applies) camtex_patch_undo(scene);
  else check_error(&error);
  PROMISE(scene_digest(scene) == before);
  if (!applies) return;
  PROMISE(camtex_patch_apply(scene, name, json, &patch, &error));
  camtex_patch_keep(scene);
  camtex_frame_patched(frame, &patch);
  check_scene(scene);
  plan_frame(frame, (CamtexFrame){.time = 2});
}

void exercise(Scene *scene, char *patches, const CamtexError *error) {
  if (!scene) check_error(error);
  Frame *frame = scene && is_quick(scene) ? camtex_frame_create(scene, &(CamtexError){0}) : NULL;
  if (frame) {
    check_scene(scene);
    plan_frame(frame, (CamtexFrame){.time = 0.6, .previous_time = -1e9, .has_previous_time = true});
    for (char *line = patches ? strtok(patches, "\n") : NULL; line; line = strtok(NULL, "\n")) {
      char *space = strchr(line, ' ');
      if (!space || *line != '@') continue;
      *space = 0;
      apply(frame, line + 1, space + 1);
    }
  }
  camtex_frame_free(frame);
  camtex_scene_free(scene);
}
