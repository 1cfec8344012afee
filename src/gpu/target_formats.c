#include "gpu/target_formats.h"

#include <assert.h>

typedef enum Contents {
  CONTENTS_BYTES,
  CONTENTS_COLOR, // bytes, or for an HDR camera half floats
  CONTENTS_RGB10_A2,
  CONTENTS_MOTION,
  CONTENTS_DEPTH,
} Contents;

static const struct {
  Contents contents;
  const char *output; // see camtex_target_output_macro
  float empty[4];     // what clearing leaves in it, unless it is a colour image
  bool color_image;   // it is cleared to the camera's background, and sampled with bilinear filtering
  bool antialiased;   // it has the spec's samples
} target_table[TARGET_COUNT] = {
    [TARGET_DEPTH] = {.contents = CONTENTS_DEPTH},
    [TARGET_DEPTH_NORMALS] = {.contents = CONTENTS_BYTES, .output = "OUT_NORMALS", .empty = {0.5F, 0.5F, 1, 1}},
    [TARGET_MOTION_VECTORS] = {.contents = CONTENTS_MOTION, .output = "OUT_MOTION"},
    [TARGET_SCRATCH_DEPTH] = {.contents = CONTENTS_DEPTH},
    [TARGET_COLOR] = {.contents = CONTENTS_COLOR, .output = "OUT_COLOR", .color_image = true},
    [TARGET_ANTIALIASED_COLOR] = {.contents = CONTENTS_COLOR,
                                  .output = "OUT_COLOR",
                                  .color_image = true,
                                  .antialiased = true},
    [TARGET_COLOR_DEPTH] = {.contents = CONTENTS_DEPTH, .antialiased = true},
    [TARGET_CLAMPED_COLOR] = {.contents = CONTENTS_BYTES, .output = "OUT_COLOR", .color_image = true},
    [TARGET_ALBEDO] = {.contents = CONTENTS_BYTES, .output = "OUT_ALBEDO"},
    [TARGET_SHADING_NORMAL] = {.contents = CONTENTS_RGB10_A2, .output = "OUT_SHADING_NORMAL"},
    [TARGET_G_BUFFER_0] = {.contents = CONTENTS_BYTES, .output = "OUT_DIFFUSE"},
    [TARGET_G_BUFFER_1] = {.contents = CONTENTS_BYTES, .output = "OUT_SPECULAR"},
    [TARGET_G_BUFFER_2] = {.contents = CONTENTS_RGB10_A2, .output = "OUT_WORLD_NORMAL"},
    [TARGET_READBACK] = {.contents = CONTENTS_BYTES, .output = "OUT_READBACK"},
    [TARGET_PREVIOUS_DEPTH] = {.contents = CONTENTS_BYTES},
    [TARGET_CANVAS] = {.output = "OUT_COLOR"},
};

static TextureFormat format_of(Contents contents, const TargetSpec *spec, const Capabilities *caps) {
  PixelFormat pixel = {.channels = 4, .precision = PRECISION_BYTE};
  switch (contents) {
  case CONTENTS_DEPTH: return camtex_texture_depth_format(caps->webgl2, spec->depth_bits);
  case CONTENTS_RGB10_A2: return (TextureFormat){GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV};
  case CONTENTS_MOTION:
    if (caps->halves.drawable) return camtex_texture_half_float_format(caps->webgl2);
    break;
  case CONTENTS_COLOR:
    if (spec->hdr) pixel.precision = PRECISION_HALF;
    break;
  case CONTENTS_BYTES: break;
  }
  return camtex_texture_format(caps->webgl2, pixel);
}

TargetStorage camtex_target_storage(Target target, const TargetSpec *spec, const Capabilities *caps) {
  assert(!target_is_of_effect(target));
  if (target >= TARGET_FIRST_GRAB && target <= TARGET_LAST_GRAB) target = TARGET_COLOR;
  bool has_stencil = spec->stencil && (target == TARGET_COLOR_DEPTH || (target == TARGET_DEPTH && spec->deferred));
  bool antialiased = target_table[target].antialiased && spec->samples > 1;
  int scale = antialiased && !caps->webgl2 ? 2 : 1;
  return (TargetStorage){
      .width = scale * spec->width,
      .height = scale * spec->height,
      .format = has_stencil ? camtex_texture_depth_stencil_format(caps->webgl2, spec->depth_bits)
                            : format_of(target_table[target].contents, spec, caps),
      .samples = antialiased && caps->webgl2 ? spec->samples : 1,
      .filter = target_table[target].color_image ? GL_LINEAR : GL_NEAREST,
      .channels = 4,
  };
}

TargetStorage camtex_effect_target_storage(const TargetShape *shape, const Capabilities *caps) {
  assert(shape->width > 0);
  return (TargetStorage){
      .width = shape->width,
      .height = shape->height,
      .format = camtex_texture_format(caps->webgl2, shape->format),
      .samples = 1,
      .filter = shape->bilinear ? GL_LINEAR : GL_NEAREST,
      .channels = shape->format.channels,
  };
}

const char *camtex_target_output_macro(Target target) {
  assert(!target_is_of_effect(target) && target_table[target].output);
  return target_table[target].output;
}

const float *camtex_target_clear_color(Target target, const float background[4]) {
  assert(!target_is_of_effect(target));
  return target_table[target].color_image ? background : target_table[target].empty;
}
