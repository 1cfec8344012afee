// Changes to a loaded scene. A patch is applied at once, and can be taken back until it is kept.
#ifndef CAMTEX_SCENE_PATCH_H
#define CAMTEX_SCENE_PATCH_H

#include "scene/scene.h"

typedef struct Patch {
  int object, camera; // what was changed; the other is NONE
  bool only_pose;     // nothing but keys of the object's transform were given
  bool effects;       // the camera's list of effects, or the GLSL of one, is new
} Patch;

// On failure the scene is as it was. On success, call one of the two below before the next patch.
// A patch may add a primitive mesh or a material, but never an object, a shader or an image, and
// it leaves existing meshes alone. Patching the same key again and again does not grow the scene.
// What it adds stays, unused, after a failure or an undo. Keeping a patch frees what it replaced:
// names, keyframes, params and effects.
bool patch_apply(Scene *scene, const char *name, const char *json, Patch *patch, CamtexError *error);
void patch_keep(Scene *scene);
void patch_undo(Scene *scene);

#endif
