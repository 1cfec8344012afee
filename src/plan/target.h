// Names for the images that a camera can draw into. Each camera has its own.
#ifndef CAMTEX_PLAN_TARGET_H
#define CAMTEX_PLAN_TARGET_H

#include "scene/effect.h"

#include <stdbool.h>

// The textures that a scene's GrabPasses can fill, of which _GrabTexture is one.
enum { MAX_GRAB_TEXTURES = 8 };

// Every camera can have these, and gpu/targets.c has their formats. The values from TARGET_COUNT on are its effects'.
typedef enum Target {
  TARGET_NONE,

  TARGET_DEPTH, // the three camera textures
  TARGET_DEPTH_NORMALS,
  TARGET_MOTION_VECTORS,
  TARGET_SCRATCH_DEPTH, // the depth buffer of a pass whose surfaces are not those of Depth

  TARGET_COLOR,             // what the objects are drawn into
  TARGET_ANTIALIASED_COLOR, // multisampled or supersampled, and resolved into TARGET_COLOR
  TARGET_COLOR_DEPTH,       // the colour image's own depth buffer, so that materials may sample Depth
  TARGET_CLAMPED_COLOR,     // an HDR image in 8 bits, if no last effect has made it that

  TARGET_FIRST_GRAB, // copies of the colour image as it was at a GrabPass
  TARGET_LAST_GRAB = TARGET_FIRST_GRAB + MAX_GRAB_TEXTURES - 1,

  TARGET_ALBEDO, // the rest of the G-buffer
  TARGET_SHADING_NORMAL,
  TARGET_G_BUFFER_0, // those two as Unity lays them out, which is made only for code that samples it
  TARGET_G_BUFFER_1,
  TARGET_G_BUFFER_2,

  TARGET_READBACK,       // four bytes a pixel, for what cannot be read back as it is stored
  TARGET_PREVIOUS_DEPTH, // the previous frame's eye depths in four bytes, for reading occlusion
  TARGET_CANVAS,         // the default framebuffer
  TARGET_COUNT
} Target;

// Each effect has a run of values: its result, the targets that it declares, and a copy of each of those for a step
// that reads what it writes. plan/effect_plan.h says which of them exist, and what they are like.
enum { TARGETS_PER_EFFECT = 1 + 2 * MAX_TARGETS };

static inline Target target_of_result(int effect) { return TARGET_COUNT + effect * TARGETS_PER_EFFECT; }
static inline Target target_of_declared(int effect, int index) { return target_of_result(effect) + 1 + index; }
static inline Target target_of_copy(int effect, int index) { return target_of_declared(effect, index) + MAX_TARGETS; }

static inline bool target_is_of_effect(Target target) { return target >= TARGET_COUNT; }

#endif
