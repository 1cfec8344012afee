// What a WebGL context can do. The tiers of the manual are combinations of these.
#ifndef CAMTEX_GPU_CAPABILITIES_H
#define CAMTEX_GPU_CAPABILITIES_H

#include "base/error.h"
#include "plan/settings.h"
#include "shader/compiled.h"

#include <stdbool.h>

typedef struct Capabilities {
  bool webgl2;
  FloatSupport halves; // unless they can be drawn to, motion is packed into RGBA8
  FloatSupport floats;
  bool draw_buffers;      // one pass can draw both DepthNormals and MotionVectors
  bool uint_indices;      // a mesh can have more than 65,535 vertices
  bool clip_control;      // EXT_clip_control, without which reversed Z gains no precision
  int max_side;           // of a texture, a renderbuffer and so a viewport
  int max_samples;        // 0 on WebGL1, and at least 1 on WebGL2
  int max_hdr_samples;    // the same, for half floats
  int instances_per_draw; // for programs that take their instances as uniforms
  bool blend_min_max;     // BlendOp Min and Max
  bool blend_floats;      // a target of 32-bit floats can be blended into
  ShaderDevice shaders;   // what the scene's code is compiled for
  char gpu[128];
} Capabilities;

// Asks the current context, and turns on the extensions that camtex uses. Fails if the context is lost, or cannot run
// camtex at all.
bool camtex_capabilities_detect(Capabilities *caps, CamtexError *error);

#endif
