// Textures on demand. A camera renders the textures of its own depthTextureMode, and those that its effects and the
// materials it draws really sample.
#ifndef CAMTEX_PLAN_DEMAND_H
#define CAMTEX_PLAN_DEMAND_H

#include "plan/layout.h"
#include "plan/plan.h"

#include <stdint.h>

// The "uses" of a piece of GLSL are a set of bits: the depthTextureMode flag of each camera texture that it samples,
// and these for _LastCameraDepthTexture, for _Time and for _CameraGBufferTexture0 to 2.
enum { USES_LAST_DEPTH = 8, USES_TIME = 16, USES_G_BUFFER = 32 };
_Static_assert(((USES_LAST_DEPTH | USES_TIME | USES_G_BUFFER) & FLAG_ALL) == 0, "these must not overlap the flags");

// The uses of a shader with one Material.keywords.
typedef struct VariantUses {
  int shader;
  const Names *keywords;
  int uses;
} VariantUses;

typedef struct VariantList {
  VariantUses *items; // grows with RESERVE
  int count;
} VariantList;

// NULL if it is not in the list.
VariantUses *camtex_variant_list_find(const VariantList *list, int shader, const Names *keywords);

// Only the driver knows what is left of the scene's GLSL after its #if lines, so whoever compiles it fills this in.
typedef struct GlslUses {
  VariantList variants;                      // those that the scene's materials use
  uint8_t *shaders;                          // for each of the scene's, of all those variants
  uint8_t effects[MAX_CAMERAS][MAX_EFFECTS]; // of all the steps of each
  StepReads step_reads[MAX_CAMERAS][MAX_EFFECTS];
} GlslUses;

typedef struct DemandSources {
  const Scene *scene;
  const Layout *layout;
  const GlslUses *glsl_uses;
  const Plan *plans;   // of all cameras, for whether each is rendered in this frame
  bool has_last_depth; // an earlier camera has rendered Depth, which _LastCameraDepthTexture can show
} DemandSources;

// The depthTextureMode flags that a camera has to render.
int camtex_demand_flags(const DemandSources *sources, int camera);

// Sets the plan's `texture_flags` to those flags, and writes its `samples_g_buffer`, `requested_by` and `notices` anew.
// Returns false if memory runs out.
bool camtex_demand_fill_plan(const DemandSources *sources, int camera, Plan *plan);

#endif
