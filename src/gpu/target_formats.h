// How each of a camera's targets is stored.
#ifndef CAMTEX_GPU_TARGET_FORMATS_H
#define CAMTEX_GPU_TARGET_FORMATS_H

#include "gpu/capabilities.h"
#include "gpu/texture.h"
#include "plan/effect_plan.h"

// What the targets below TARGET_COUNT depend on.
typedef struct TargetSpec {
  int width, height;
  int depth_bits; // as the scene asks
  int samples;    // of the colour image. On WebGL1, 4 stands for drawing it at twice the width and height
  bool hdr;
  bool stencil;  // the colour image has a stencil buffer
  bool deferred; // with `stencil`: Depth is copied to that image's depth buffer, and so needs the same format
} TargetSpec;

typedef struct TargetStorage {
  int width, height;
  TextureFormat format;
  int samples; // above 1, it is a renderbuffer and not a texture
  GLint filter;
  int channels; // that shaders may write. On WebGL1 the format can have more, which must go on reading as (0, 0, 0, 1)
} TargetStorage;

TargetStorage camtex_target_storage(Target target, const TargetSpec *spec, const Capabilities *caps);
TargetStorage camtex_effect_target_storage(const TargetShape *shape, const Capabilities *caps);

// The macro through which camtex's own fragment shaders write to a colour target, such as OUT_MOTION.
const char *camtex_target_output_macro(Target target);

// What clearing leaves in a colour target below TARGET_COUNT. For a colour image, that is `background`.
const float *camtex_target_clear_color(Target target, const float background[4]);

#endif
