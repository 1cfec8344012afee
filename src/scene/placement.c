// Turns a model's content into a scene's objects, meshes, materials and images. The content's indices start at 0, so
// each is offset by where its array begins in the scene.
#include "scene/placement.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/none.h"

#include <assert.h>
#include <string.h>

// Limits on the work that a model adds to each frame, over all its copies and instances.
enum { MAX_DRAWN_TRIANGLES = 250000000, MAX_DEFORMED_VERTICES = 10000000 };

bool camtex_placement_pass_notices(Model *model, Scene *scene, CamtexError *error) {
  for (const char *notice = camtex_model_next_notice(model); notice; notice = camtex_model_next_notice(model))
    if (!camtex_scene_notice(scene, error, "%s: %s", camtex_model_name(model), notice)) return false;
  return true;
}

// ---- What all copies share

static Material convert_material(const Scene *scene, const ModelContent *content, int index, int first_image) {
  static const int SHADERS[] = {[ALPHA_OPAQUE] = SHADER_STANDARD,
                                [ALPHA_CUTOUT] = SHADER_STANDARD_CUTOUT,
                                [ALPHA_BLEND] = SHADER_STANDARD_TRANSPARENT};
  const ModelMaterial *source = &content->materials[index];
  int shader = SHADERS[source->alpha_mode];

  Material material = {
      .shader = shader,
      .queue = scene->shaders[shader].queue,
      .image = source->image == NONE ? NONE : first_image + source->image,
      .cutoff = source->cutoff,
      .double_sided = source->double_sided,
      .uses_vertex_alpha = source->uses_vertex_alpha,
      // `explain` speaks for a whole model through any one of its parts, so every material carries this mark.
      .holes_missing = content->holes_missing,
  };
  memcpy(material.color, source->color, sizeof material.color);
  memcpy(material.uv_transform, source->uv_transform, sizeof material.uv_transform);
  return material;
}

static bool add_shared_content(Placement *placement, Scene *scene, CamtexError *error) {
  const ModelContent *content = camtex_model_build(placement->model, &scene->pool, MAX_OBJECTS, error);
  if (!content) return false;
  if (!RESERVE(scene->meshes, scene->mesh_count + content->mesh_count) ||
      !RESERVE(scene->images, scene->image_count + content->image_count) ||
      !RESERVE(scene->materials, scene->material_count + content->material_count))
    return camtex_fail_memory(error);

  placement->content = content;
  placement->first_mesh = scene->mesh_count;
  placement->first_material = scene->material_count;
  int first_image = scene->image_count;

  for (int i = 0; i < content->mesh_count; i++) scene->meshes[scene->mesh_count++] = content->meshes[i];
  for (int i = 0; i < content->image_count; i++) scene->images[scene->image_count++] = content->images[i];
  for (int i = 0; i < content->material_count; i++)
    scene->materials[scene->material_count++] = convert_material(scene, content, i, first_image);
  return true;
}

// ---- One copy

static bool has_room_for_copy(const Placement *placement, const Scene *scene, CamtexError *error) {
  Model *model = placement->model;
  const ModelContent *content = placement->content;
  assert(content);
  int copies = placement->copy_count + 1;

  if (content->part_count > MAX_OBJECTS - scene->object_count)
    return camtex_model_fail_limit(model, MAX_OBJECTS, "objects, with the parts of models", error);
  if (copies * content->drawn_triangles > MAX_DRAWN_TRIANGLES)
    return camtex_model_fail_limit(model, MAX_DRAWN_TRIANGLES, "triangles, over all copies and instances", error);
  if (copies * content->deformed_vertices > MAX_DEFORMED_VERTICES)
    return camtex_model_fail_limit(model, MAX_DEFORMED_VERTICES, "deforming vertices, over all copies and instances",
                                   error);
  return true;
}

// NULL for an animation that has no tracks, since that is how the scene tells what is still.
static const Animation *unless_empty(const Animation *animation) {
  for (int slot = 0; slot < animation_slot_count(animation); slot++)
    if (animation_slot(animation, slot)) return animation;
  return NULL;
}

static Object convert_part(const Placement *placement, const ModelPart *part, int owner) {
  Object object = {
      .transform = part->transform,
      .parent = part->parent == NONE ? owner : placement->first_part + part->parent,
      .mesh = NONE,
      .owner = owner,
      .active = true,
      .hidden = part->hidden,
      .is_piece = part->is_piece,
      .name = part->name,
      .first_part = placement->first_part,
      .skin = part->skin,
      .weights = part->weights,
  };
  if (part->mesh != NONE) {
    object.mesh = placement->first_mesh + part->mesh;
    object.material = placement->first_material + part->material;
  }
  return object;
}

bool camtex_placement_add_copy(Placement *placement, Scene *scene, int owner, Playback playback, CamtexError *error) {
  assert(owner >= 0 && owner < scene->object_count);
  if (!placement->content && !add_shared_content(placement, scene, error)) return false;
  if (!has_room_for_copy(placement, scene, error)) return false;

  ModelAnimations animations = {0};
  if (playback.clip_count > 0 && !camtex_model_play(placement->model, playback, &animations, error)) return false;

  const ModelContent *content = placement->content;
  if (!RESERVE(scene->objects, scene->object_count + content->part_count)) return camtex_fail_memory(error);
  placement->copy_count++;
  placement->first_part = scene->object_count;
  placement->lens_animation = unless_empty(animations.lens);
  for (int i = 0; i < content->part_count; i++) {
    Object object = convert_part(placement, &content->parts[i], owner);
    if (animations.parts) object.transform.animation = unless_empty(&animations.parts[i]);
    scene->objects[scene->object_count++] = object;
  }
  return camtex_placement_pass_notices(placement->model, scene, error);
}

// ---- A model opened by itself

static void copy_lens(const ModelCamera *source, Lens *lens) {
  lens->orthographic = source->orthographic;
  if (source->orthographic) lens->orthographic_size = source->orthographic_size;
  else lens->field_of_view = source->field_of_view;
  lens->near = source->near;
  lens->far = source->far;
}

void camtex_placement_frame_lone_model(const Placement *placement, Scene *scene, Camera *camera) {
  assert(placement->copy_count == 1);
  scene->lone_model = true;

  // A glTF model faces +Z. The default light shines along +Z, onto its back, so the light is turned round.
  scene->light.direction[2] = -scene->light.direction[2];

  const ModelCamera *source = &placement->content->camera;
  camera->fit_scene = source->part == NONE;
  if (camera->fit_scene) return;

  copy_lens(source, &camera->lens);
  camera->parent_object = placement->first_part + source->part;
  // A glTF camera looks along -Z and camtex's along +Z, so it is given half a turn about Y.
  camera->transform = (Transform){
      .rotation = {0, 1, 0, 0}, .scale = {1, 1, 1}, .quaternion = true, .animation = placement->lens_animation};
}
