// Copies of a model in a scene, and the camera for a model opened by itself.
#include "model/clip.h"

// Returns whether the camera is one that can be used.
static bool convert_lens(const cgltf_camera *camera, Lens *lens) {
  if (camera->type == cgltf_camera_type_orthographic) {
    lens->orthographic = true;
    lens->orthographic_size = fabsf(camera->data.orthographic.ymag);
    lens->far = camera->data.orthographic.zfar;
    lens->near = camera->data.orthographic.znear == 0 ? lens->far * 1e-6F : camera->data.orthographic.znear;
  } else {
    const cgltf_camera_perspective *perspective = &camera->data.perspective;
    lens->field_of_view = perspective->yfov * 57.29578F;
    lens->near = perspective->znear;
    // DepthNormals needs a far plane, which glTF may leave at infinity.
    lens->far = perspective->has_zfar ? perspective->zfar : lens->near > 0.1F ? lens->near * 1e4F : 1000;
  }
  return lens_is_possible(lens) && lens->near > 0;
}

static bool build(Model *model, Scene *scene) {
  model->scene = scene;
  const cgltf_data *data = model->data;
  if (!build_parts(model)) return false;
  model->camera_part = NONE;
  for (size_t i = 0; i < data->nodes_count && model->camera_part == NONE; i++) {
    if (!data->nodes[i].camera || !model->parts[model->node_parts[i]].shown) continue;
    if (convert_lens(data->nodes[i].camera, &(Lens){.field_of_view = 1, .orthographic_size = 1}))
      model->camera_part = model->node_parts[i];
    else if (!model_notice(model, "a camera with an impossible lens is skipped")) return false;
  }
  return true;
}

// NULL if it has no track, so that the part counts as still.
static const Animation *animation_if_any(const Animation *animations, int index) {
  const Animation *animation = animations ? &animations[index] : NULL;
  for (int slot = 0; slot < animation_slot_count(animation); slot++)
    if (animation_slot(animation, slot)) return animation;
  return NULL;
}

bool model_place(Model *model, Scene *scene, int owner, Playback playback, CamtexError *error) {
  model->error = error;
  if (!model->scene && !build(model, scene)) return false;
  int first = model->first_part = scene->object_count;
  model->copies++;
  if (model->part_count > MAX_OBJECTS - first)
    return model_limit(model, "objects, with the parts of models", MAX_OBJECTS);
  if (model->copies * model->copy_triangles > MAX_DRAWN_TRIANGLES)
    return model_limit(model, "triangles, over all copies and instances", MAX_DRAWN_TRIANGLES);
  if (model->copies * model->copy_deformed > MAX_DEFORMED_VERTICES)
    return model_limit(model, "deforming vertices, over all copies and instances", MAX_DEFORMED_VERTICES);
  const Animation *animations = playback.clip_count ? play_clips(model, playback) : NULL;
  if (model->failed) return false;
  if (!RESERVE(scene->objects, first + model->part_count)) return model_out_of_memory(model);

  for (int i = 0; i < model->part_count; i++) {
    Object *part = &scene->objects[scene->object_count++];
    *part = model->parts[i].object;
    part->parent = part->parent == NONE ? owner : first + part->parent;
    part->owner = owner;
    part->first_part = first;
    part->transform.animation = animation_if_any(animations, i);
  }
  model->lens_animation = animation_if_any(animations, model->part_count);
  return true;
}

void model_frame(const Model *model, Scene *scene, Camera *camera) {
  scene->lone_model = true;
  // The default light shines along +Z, on what would be a model's back.
  copy_floats(scene->light.direction, scene->light.direction, 3, 1 << 2);
  camera->fit_scene = model->camera_part == NONE;
  if (camera->fit_scene) return;
  convert_lens(model->parts[model->camera_part].node->camera, &camera->lens);
  camera->parent_object = model->first_part + model->camera_part;
  camera->transform =
      (Transform){.rotation = {0, 1, 0, 0}, .scale = {1, 1, 1}, .quaternion = true}; // glTF's looks along -Z
  camera->transform.animation = model->lens_animation;
}
