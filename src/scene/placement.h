// Puts copies of a model into a scene.
#ifndef CAMTEX_SCENE_PLACEMENT_H
#define CAMTEX_SCENE_PLACEMENT_H

#include "camtex.h"
#include "model/animation.h"
#include "model/content.h"
#include "model/model.h"
#include "model/playback.h"
#include "scene/scene.h"

#include <stdbool.h>

// A model, and where it is in one scene. Set `model`, and zero the rest.
typedef struct Placement {
  Model *model;
  const ModelContent *content;    // NULL until the first copy is added
  int first_mesh, first_material; // where the scene has the content's, which all copies share
  int copy_count;

  // Of the latest copy.
  int first_part;                  // in the scene's objects
  const Animation *lens_animation; // of the model's camera, or NULL
} Placement;

// Moves the notices that the model has gathered so far to the scene.
bool camtex_placement_pass_notices(Model *model, Scene *scene, CamtexError *error);

// Appends a copy of the model's parts under the object `owner`. The model must have all its assets. The first call also
// adds its meshes, materials and images, so every call must be for the same scene. The scene keeps nothing of the
// Model, which may be freed afterwards. After a failure the scene is fit only to be freed.
bool camtex_placement_add_copy(Placement *placement, Scene *scene, int owner, Playback playback, CamtexError *error);

// Sets up the scene of a model that is opened by itself, once its one copy is added. The default `camera` becomes the
// model's own and rides on its node, or, if the model has none, is marked to be fitted to the scene.
void camtex_placement_frame_lone_model(const Placement *placement, Scene *scene, Camera *camera);

#endif
