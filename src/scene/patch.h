// Changes to one object or camera of a loaded scene. A patch is applied at once, and can be undone until it is kept.
// That lets the caller check the result, for example by compiling new effects, before it commits to it.
#ifndef CAMTEX_SCENE_PATCH_H
#define CAMTEX_SCENE_PATCH_H

#include "base/error.h"
#include "scene/scene.h"

#include <stdbool.h>

// What a patch changed.
typedef struct Patch {
  int object, camera; // one of the two is NONE
  bool only_pose;     // it gave nothing but keys of the transform
  bool effects;       // the camera's effects may need other programs
} Patch;

// Reads the keys of `json` into the object or camera called `name`. On failure the scene is as it was. On success, call
// camtex_patch_keep or camtex_patch_undo before the next patch.
//
// A patch never adds an object, a shader or an image, and leaves existing meshes alone. It may add a primitive's mesh
// or the object's own material, which stay in the scene, unused, after a failure or an undo. Patching the same key
// again and again does not make the scene grow.
bool camtex_patch_apply(Scene *scene, const char *name, const char *json, Patch *patch, CamtexError *error);

// Makes the patch final, and frees the names, keyframes, params and effects that it replaced.
void camtex_patch_keep(Scene *scene);
void camtex_patch_undo(Scene *scene);

#endif
