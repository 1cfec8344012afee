// A frame as a list of passes, in the order that they run. It is made from the cameras' plans, with no GL.
#ifndef CAMTEX_PLAN_PASS_LIST_H
#define CAMTEX_PLAN_PASS_LIST_H

#include "plan/layout.h"
#include "plan/pass.h"
#include "plan/plan.h"
#include "plan/settings.h"

// A zeroed PassList is empty.
typedef struct PassList {
  Pass *passes; // those of one camera are next to each other
  int count;
  int last_depth_camera; // the one that _LastCameraDepthTexture shows at the end of the list, or NONE

  // For each camera in the list.
  int samples[MAX_CAMERAS];        // per pixel of its colour image
  Target final_color[MAX_CAMERAS]; // the target that holds that image after its last effect
} PassList;

// Empties the list, and keeps its memory.
void camtex_pass_list_reset(PassList *list);

// Appends the passes of a camera whose plan is complete. `step_reads` has an element for each of its effects. Returns
// false if memory runs out.
bool camtex_pass_list_add_camera(PassList *list, const Scene *scene, int camera, const Plan *plan, const Layout *layout,
                                 const StepReads *step_reads, const FrameSettings *settings);

// The pass that shows a listed camera's colour image on the canvas.
Pass camtex_pass_list_canvas_pass(const PassList *list, int camera);

// Whether a camera's colour image starts as a lit G-buffer. A replacement shader draws every object by itself instead.
bool camtex_pass_list_lights_g_buffer(const Camera *camera, const Plan *plan);

// The samples that a camera's colour image really gets, which may be fewer than its antiAliasing asks for.
int camtex_pass_list_color_samples(const Camera *camera, const Plan *plan, const FrameSettings *settings);

void camtex_pass_list_free(PassList *list);

#endif
