// From a scene and times to a plan for each camera. No GL: the GPU layer only follows the plans.
#ifndef CAMTEX_PLAN_FRAME_H
#define CAMTEX_PLAN_FRAME_H

#include "plan/plan.h"
#include "plan/planner.h"
#include "scene/patch.h"

// What a piece of GLSL really uses: the depthTextureMode flags, and these.
enum { USES_LAST_DEPTH = 8, USES_TIME = 16 };

typedef struct FrameSettings {
  int width, height;
  bool color;
  bool can_defer; // the device has the deferred path
  int max_side;   // of the device's viewport
} FrameSettings;

typedef struct Frame {
  Scene *scene;
  World world;
  Layout layout;
  bool layout_stale;
  Planner planner;
  Plan plans[MAX_CAMERAS];
  int schedule[MAX_CAMERAS]; // the cameras to draw, in order
  int schedule_count;
  int main_camera; // of the last frame
  FrameSettings settings;

  // Whoever compiles the scene's GLSL fills these in.
  uint8_t *shader_uses;
  uint8_t effect_uses[MAX_CAMERAS][MAX_EFFECTS];

  Pool pool;
} Frame;

// The frame does not own the scene. A camera with `fit_scene` is placed here.
Frame *frame_create(Scene *scene, CamtexError *error);
void frame_free(Frame *frame);

// To be called for each patch that is kept.
void frame_patched(Frame *frame, const Patch *patch);

// Poses the scene for the next frame.
bool frame_advance(Frame *frame, const CamtexFrame *times, CamtexError *error);

// Plans every camera for the present poses. It may be repeated. Allocates only the first time, after
// an update that changes more than where things are, and when more is clipped than in any frame before.
bool frame_plan(Frame *frame, const FrameSettings *settings, CamtexError *error);

// The last enabled camera in drawing order; with none enabled, the last of all.
int scene_main_camera(const Scene *scene);

#endif
