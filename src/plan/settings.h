// What planning a frame depends on, besides the scene and its poses.
#ifndef CAMTEX_PLAN_SETTINGS_H
#define CAMTEX_PLAN_SETTINGS_H

#include <stdbool.h>

// What a device can do with textures of one kind of float.
typedef struct FloatSupport {
  bool drawable, filterable;
} FloatSupport;

typedef struct FrameSettings {
  int width, height; // before each camera's resolutionScale
  bool color;        // draw the colour image as well as the camera textures

  // What the device can do.
  bool can_defer;
  int max_side;        // of a target, and of a viewport
  int max_samples;     // 0 without multisampling; anti-aliasing then draws at twice the size
  int max_hdr_samples; // the same, for half floats
  FloatSupport halves, floats;
  bool several_step_outputs; // one pass can draw all outputs of a step, whatever their formats
  bool draw_buffers;         // one pass can draw both DepthNormals and MotionVectors
  bool depth_only_targets;   // a pass needs no colour attachment

  // From gpu/workarounds.c.
  bool narrow_viewport;     // the viewport is no larger than the target, so the guard band is no wider than the view
  bool skip_covered_clears; // MotionVectors is not cleared when the passes will write all of its pixels
} FrameSettings;

#endif
