// One pass of a frame, as plain data: what it draws, into which targets, and which targets it samples. Nothing here
// calls GL. plan/pass_list.c decides on the passes, and gpu/execute.c runs them.
#ifndef CAMTEX_PLAN_PASS_H
#define CAMTEX_PLAN_PASS_H

#include "plan/plan.h"
#include "plan/rules.h"
#include "plan/target.h"

#include <stdbool.h>

// The G-buffer pass has the most, and four is as many as WebGL2 promises.
enum { MAX_COLOR_ATTACHMENTS = 4 };

typedef struct Attachments {
  Target colors[MAX_COLOR_ATTACHMENTS]; // the unused ones, at the end, are TARGET_NONE
  Target depth;
} Attachments;

int camtex_attachments_color_count(const Attachments *attachments);
bool camtex_attachments_include(const Attachments *attachments, Target target);
void camtex_attachments_add_color(Attachments *attachments, Target target);

// The samplers through which a pass reads targets. Each has the texture unit of the same number.
typedef enum Sampler {
  SAMPLER_MAIN, // _MainTex. In a pass that draws surfaces, it is each material's image
  SAMPLER_DEPTH,
  SAMPLER_DEPTH_NORMALS,
  SAMPLER_MOTION_VECTORS,
  SAMPLER_LAST_DEPTH,
  SAMPLER_SHADING_NORMAL,
  SAMPLER_COUNT,
  SAMPLER_PREVIOUS_DEPTH = SAMPLER_SHADING_NORMAL, // no pass has both, and WebGL1 promises few units
} Sampler;

typedef enum PassKind {
  PASS_SURFACES,    // draws batches of the camera's plan
  PASS_SKY,         // draws the far plane's motion wherever the depth attachment is empty, or with none, everywhere
  PASS_FULL_SCREEN, // runs shaders/screen.frag.glsl at each pixel
  PASS_STEP,        // runs a step of one of the camera's effects at each pixel
  PASS_CLEAR,       // fills a target of an effect with zeros
  PASS_BLIT_DEPTH,  // these two copy from `source`, resolving its samples. Only WebGL2 has them
  PASS_BLIT_COLOR,
} PassKind;

// Which batches a pass draws, among those that have a surface in its role.
typedef enum BatchFilter {
  BATCHES_ALL,
  BATCHES_DEFERRED_LIT, // those that the deferred path's lighting pass can colour
  BATCHES_FORWARD_ONLY, // the others
  BATCHES_WITH_OWN_MOTION,
  BATCHES_WITHOUT_OWN_MOTION,
} BatchFilter;

typedef enum QueueFilter { QUEUES_ALL, QUEUES_OPAQUE, QUEUES_TRANSPARENT } QueueFilter;

// Which step a PASS_STEP runs, and what its GLSL's own samplers can read.
typedef struct StepPass {
  int effect, step; // indices in the camera and in the effect
  int lab_pass;     // in ShaderLab, the index of one of the step's passes in the effect's subshader
  int first_output; // of the step's outputs, the one that goes to the first attachment
  Target source;    // the image that the effect was given
  TargetSet copies; // the declared targets that it both samples and writes, and so reads from their copies
} StepPass;

// Where a step reads a declared target, given by its index, or EFFECT_SOURCE.
Target camtex_step_pass_input(const StepPass *pass, int target);

enum { PASS_NAME_BYTES = 200 };

typedef struct Pass {
  char name[PASS_NAME_BYTES]; // as info() lists it; empty if it counts there as part of the pass before
  PassKind kind;
  int camera;

  Attachments targets;
  bool clears[TARGET_COUNT]; // which of its targets are cleared before it draws. Those of effects take a PASS_CLEAR

  Target inputs[SAMPLER_COUNT]; // a sampler with TARGET_NONE reads a white texture
  bool point_sampled;           // SAMPLER_MAIN is not filtered, so that a copy is exact
  int last_depth_camera;        // whose target SAMPLER_LAST_DEPTH reads; all other inputs are of `camera`

  // NULL, or a macro that picks a branch of camtex's own shaders, such as "LIGHTING". It must be a string constant.
  const char *variant;

  // For PASS_SURFACES.
  PassRole role;
  BatchFilter batches;
  QueueFilter queues;
  bool shades;     // each material's own shader draws it, with its blending, and transparent objects are included
  bool own_motion; // moving objects write their own motion; otherwise all have the camera's alone
  bool depth_only; // the colour attachments are left as they are

  StepPass step;
  Attachments source; // for a blit: those of an earlier pass
} Pass;

// Whether a PASS_SURFACES draws this batch of `group`.
bool camtex_pass_draws_batch(const Pass *pass, const Batch *batch, const Group *group);

// Makes the pass clear all of its targets.
void camtex_pass_clear_all(Pass *pass);

#endif
