// From a scene and two times to a plan for each camera and one list of passes. Nothing here calls GL: the gpu layer
// only follows what a Frame holds.
#ifndef CAMTEX_PLAN_FRAME_H
#define CAMTEX_PLAN_FRAME_H

#include "plan/demand.h"
#include "plan/layout.h"
#include "plan/pass_list.h"
#include "plan/plan.h"
#include "plan/planner.h"
#include "plan/settings.h"
#include "pose/world.h"
#include "scene/patch.h"

// It lives as long as its scene, and each new frame reuses its memory.
typedef struct Frame {
  Scene *scene;
  World world;
  Layout layout;
  bool layout_stale; // an update has changed what can be drawn together
  GlslUses glsl_uses;

  // If an update has rebuilt the layout since the previous frame, these are that frame's items. It has no geometries.
  Layout previous_layout;
  bool has_previous_layout;
  int posed_version; // of the layout, when the world was last advanced

  // The last frame that was planned.
  FrameSettings settings;
  Plan plans[MAX_CAMERAS];
  int schedule[MAX_CAMERAS]; // the cameras to draw, in order
  int schedule_count;
  int main_camera;
  PassList passes;

  Planner planner;
  Pool pool;
} Frame;

// The frame does not own the scene. A camera with `fit_scene` is placed here.
Frame *camtex_frame_create(Scene *scene, CamtexError *error);
void camtex_frame_free(Frame *frame);

// Must be called after each update that succeeds, so that the frame can rebuild what the patch has outdated.
void camtex_frame_patched(Frame *frame, const Patch *patch);

// Poses the scene for the next frame.
bool camtex_frame_advance(Frame *frame, const CamtexFrame *times, CamtexError *error);

// Makes the history of every effect start anew with the next frame.
void camtex_frame_forget_history(Frame *frame);

// Plans every camera for the present poses, and lists their passes. It may be repeated. It allocates only the first
// time, after an update that changes more than where things are, and when more is clipped than in any frame before.
bool camtex_frame_plan(Frame *frame, const FrameSettings *settings, CamtexError *error);

// Makes the previous frame's objects the present ones, so that it can be planned and drawn. A second call undoes that
// exactly, and must come before the frame is used for anything else.
void camtex_frame_reverse(Frame *frame);

// For a reversed frame: overwrites a camera's plan with a new one for its opaque surfaces, which the caller must free
// even after a failure. `last` is a copy of the plan that was there.
bool camtex_frame_plan_reversed(Frame *frame, int camera, const Plan *last, CamtexError *error);

// For a camera with no up-to-date plan: the depthTextureMode flags that it would render if it were drawn first.
int camtex_frame_camera_flags(const Frame *frame, int camera);

// The last enabled camera in drawing order; with none enabled, the last of all.
int camtex_scene_main_camera(const Scene *scene);

#endif
