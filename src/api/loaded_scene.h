// A scene that a renderer has loaded, with all that is made from it: its frames, and its copy on the GPU.
#ifndef CAMTEX_API_LOADED_SCENE_H
#define CAMTEX_API_LOADED_SCENE_H

#include "gpu/gpu_scene.h"
#include "plan/frame.h"

typedef struct LoadedScene {
  Scene *scene;
  Frame *frame;
  GpuScene gpu;
  bool has_frame; // the last render succeeded. If the context is lost, its frame is drawn once that is restored
  int references; // the renderer's, and those of requests, which will need its objects
} LoadedScene;

// Takes ownership of the scene, even when it fails, and uploads it. `host` is as for camtex_image_upload.
LoadedScene *camtex_loaded_scene_open(Scene *scene, Device *device, const void *host, CamtexError *error);

// Releases the GPU's copy, and the renderer's reference. Both of these take NULL.
void camtex_loaded_scene_close(LoadedScene *loaded);
// Drops a reference, and frees it all with the last.
void camtex_loaded_scene_release(LoadedScene *loaded);

// Plans a frame for the present poses, and draws it. While the context is lost it only plans, and is to be called again
// once the context is back.
bool camtex_loaded_scene_draw(LoadedScene *loaded, FrameSettings settings, CamtexError *error);

// Applies a JSON patch to the named object or camera. After a failure the scene is as it was.
bool camtex_loaded_scene_update(LoadedScene *loaded, const char *name, const char *json, CamtexError *error);

// The camera with this name, or for NULL the main one. NONE, and an error, if there is none.
int camtex_loaded_scene_camera(const LoadedScene *loaded, const char *name, CamtexError *error);

// The camera's plan, or NULL if the last frame did not render it.
const Plan *camtex_loaded_scene_plan(const LoadedScene *loaded, int camera);

#endif
