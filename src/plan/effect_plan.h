// What a camera's effects need in one frame: the order that they run in, the size and format of each image that they
// draw to, and whether their history goes on.
#ifndef CAMTEX_PLAN_EFFECT_PLAN_H
#define CAMTEX_PLAN_EFFECT_PLAN_H

#include "plan/settings.h"
#include "plan/target.h"
#include "pose/view.h"
#include "pose/world.h"

#include <stdint.h>

// A bit for each of an effect's declared targets.
typedef uint16_t TargetSet;
_Static_assert(MAX_TARGETS <= 16, "a TargetSet has 16 bits");

// The targets that each step of an effect really samples. See GlslUses.
typedef struct StepReads {
  TargetSet steps[MAX_STEPS];
} StepReads;

// One image of an effect. The GPU keeps it, and so what it holds, for as long as all of this stays the same.
typedef struct TargetShape {
  int width, height; // 0 if there is no such image
  PixelFormat format;
  bool bilinear;
  int owner; // the effect's serial. It is 0 for a result, which any effect can take over
} TargetShape;

// Each effect's result is kept, so that it can be read, until a camera's results take this much. From there on, effects
// take turns with two images.
enum { MAX_KEPT_RESULT_MEBIBYTES = 256 };

typedef struct PlannedEffect {
  int serial; // 0 if it does not run
  Target result;
  bool result_is_overwritten; // by a later effect, to save memory
} PlannedEffect;

// A zeroed one is empty.
typedef struct EffectPlan {
  bool hdr; // TARGET_COLOR holds half floats

  int order[MAX_EFFECTS]; // the enabled effects. The first `early_count` run before transparent objects are drawn
  int count, early_count;
  PlannedEffect effects[MAX_EFFECTS]; // by their index in the camera

  TargetShape *shapes; // of the targets from TARGET_COUNT on
  int shape_count;

  bool history_goes_on;
  bool has_history;    // the camera has drawn its colour image. Clearing this makes the history start anew
  double history_time; // when it last did
} EffectPlan;

// `reads` has an element for each of the camera's effects. Returns false if memory runs out.
bool camtex_effect_plan_fill(EffectPlan *plan, const Camera *camera, const View *view, const World *world,
                             const StepReads *reads, const FrameSettings *settings);
void camtex_effect_plan_free(EffectPlan *plan);

const TargetShape *camtex_effect_plan_shape(const EffectPlan *plan, Target target);

// The declared targets that a step writes.
TargetSet camtex_step_writes(const Effect *effect, const Step *step);

// The nearest that a device has to what a target asks for. The result has no size and no owner.
TargetShape camtex_effect_target_on_device(const EffectTarget *target, const FrameSettings *settings);

// Whether a camera's colour image is drawn in half floats.
bool camtex_camera_draws_hdr(const Camera *camera, const FrameSettings *settings);

#endif
