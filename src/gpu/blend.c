#include "gpu/blend.h"

#include <GLES3/gl3.h>
#include <stdint.h>

static const uint16_t factors[] = {
    [FACTOR_ZERO] = GL_ZERO,
    [FACTOR_ONE] = GL_ONE,
    [FACTOR_DST_COLOR] = GL_DST_COLOR,
    [FACTOR_SRC_COLOR] = GL_SRC_COLOR,
    [FACTOR_ONE_MINUS_DST_COLOR] = GL_ONE_MINUS_DST_COLOR,
    [FACTOR_SRC_ALPHA] = GL_SRC_ALPHA,
    [FACTOR_ONE_MINUS_SRC_COLOR] = GL_ONE_MINUS_SRC_COLOR,
    [FACTOR_DST_ALPHA] = GL_DST_ALPHA,
    [FACTOR_ONE_MINUS_DST_ALPHA] = GL_ONE_MINUS_DST_ALPHA,
    [FACTOR_SRC_ALPHA_SATURATE] = GL_SRC_ALPHA_SATURATE,
    [FACTOR_ONE_MINUS_SRC_ALPHA] = GL_ONE_MINUS_SRC_ALPHA,
};

static const uint16_t operations[] = {
    [BLEND_OP_ADD] = GL_FUNC_ADD, [BLEND_OP_SUB] = GL_FUNC_SUBTRACT, [BLEND_OP_REV_SUB] = GL_FUNC_REVERSE_SUBTRACT,
    [BLEND_OP_MIN] = GL_MIN,      [BLEND_OP_MAX] = GL_MAX,
};

// What the equation needs that the device lacks, or NULL.
static const char *find_lack(BlendEquation equation, bool into_floats, const Capabilities *caps) {
  bool is_min_or_max = equation.op == BLEND_OP_MIN || equation.op == BLEND_OP_MAX;
  if (is_min_or_max && !caps->blend_min_max) return "BlendOp Min and Max need EXT_blend_minmax";
  if (into_floats && !caps->blend_floats) return "Blending into a target of 32-bit floats needs EXT_float_blend";
  bool saturates = equation.destination == FACTOR_SRC_ALPHA_SATURATE;
  return saturates && !caps->webgl2 ? "SrcAlphaSaturate as a destination factor needs WebGL2" : NULL;
}

bool camtex_blend_check(const PassState *state, bool into_floats, const Capabilities *caps, CamtexError *error) {
  if (!state->blends) return true;
  const char *lack = find_lack(state->color, into_floats, caps);
  if (!lack) lack = find_lack(state->alpha, into_floats, caps);
  return !lack || camtex_fail(error, CAMTEX_SHADER, "%s, which this device lacks.", lack);
}

void camtex_blend_set(const PassState *state) {
  int mask = state->color_mask;
  glColorMask((mask & COLOR_MASK_R) != 0, (mask & COLOR_MASK_G) != 0, (mask & COLOR_MASK_B) != 0,
              (mask & COLOR_MASK_A) != 0);
  if (!state->blends) {
    glDisable(GL_BLEND);
    return;
  }
  BlendEquation color = state->color, alpha = state->alpha;
  glEnable(GL_BLEND);
  glBlendEquationSeparate(operations[color.op], operations[alpha.op]);
  glBlendFuncSeparate(factors[color.source], factors[color.destination], factors[alpha.source],
                      factors[alpha.destination]);
}

void camtex_blend_reset(void) {
  glDisable(GL_BLEND);
  glBlendEquationSeparate(GL_FUNC_ADD, GL_FUNC_ADD);
  glColorMask(true, true, true, true);
}
