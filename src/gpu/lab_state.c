#include "gpu/lab_state.h"

#include "gpu/blend.h"

#include <stdint.h>

// GL lists its comparisons in Unity's order.
_Static_assert(GL_ALWAYS - GL_NEVER == COMPARE_ALWAYS - COMPARE_NEVER, "the two ranges are as long");
static GLenum gl_comparison(CompareFunction compare) { return GL_NEVER + (compare - COMPARE_NEVER); }

// As in Unity, Less still means nearer when Z is reversed.
static void set_depth_test(CompareFunction compare, bool reversed_z) {
  static const uint8_t mirrored[COMPARE_ALWAYS + 1] = {
      [COMPARE_LESS] = COMPARE_GREATER,
      [COMPARE_LESS_EQUAL] = COMPARE_GREATER_EQUAL,
      [COMPARE_GREATER] = COMPARE_LESS,
      [COMPARE_GREATER_EQUAL] = COMPARE_LESS_EQUAL,
  };
  glDepthFunc(gl_comparison(reversed_z && mirrored[compare] ? mirrored[compare] : compare));
}

static void set_stencil(GLenum side, const StencilFace *face, const PassState *state) {
  static const uint16_t operations[] = {
      [STENCIL_KEEP] = GL_KEEP,           [STENCIL_ZERO] = GL_ZERO,           [STENCIL_REPLACE] = GL_REPLACE,
      [STENCIL_INCR_SAT] = GL_INCR,       [STENCIL_DECR_SAT] = GL_DECR,       [STENCIL_INVERT] = GL_INVERT,
      [STENCIL_INCR_WRAP] = GL_INCR_WRAP, [STENCIL_DECR_WRAP] = GL_DECR_WRAP,
  };
  glStencilFuncSeparate(side, gl_comparison(face->compare), state->stencil_ref, state->stencil_read_mask);
  glStencilOpSeparate(side, operations[face->fail], operations[face->z_fail], operations[face->pass]);
}

static bool has_offset(const PassState *state) { return state->offset_factor != 0 || state->offset_units != 0; }

void camtex_lab_state_set(const DrawContext *context, const Pass *pass, const PassState *state) {
  bool reversed_z = context->scene->reversed_z;
  set_depth_test(state->z_test, reversed_z);
  if (has_offset(state)) {
    float away = reversed_z ? -1 : 1;
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(away * state->offset_factor, away * state->offset_units);
  }
  if (!pass->shades) return;

  camtex_blend_set(state);
  if (state->alpha_to_mask) glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
  if (state->stencils) {
    glEnable(GL_STENCIL_TEST);
    glStencilMask(state->stencil_write_mask);
    set_stencil(GL_FRONT, &state->front, state);
    set_stencil(GL_BACK, &state->back, state);
  }
}

void camtex_lab_state_reset(const DrawContext *context, const Pass *pass, const PassState *state) {
  set_depth_test(COMPARE_LESS_EQUAL, context->scene->reversed_z);
  if (has_offset(state)) glDisable(GL_POLYGON_OFFSET_FILL);
  if (!pass->shades) return;

  camtex_blend_reset();
  if (state->alpha_to_mask) glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);
  if (state->stencils) glDisable(GL_STENCIL_TEST);
}

void camtex_lab_state_clear_stencil(void) {
  glStencilMask(UINT8_MAX);
  glClearStencil(0);
  glClear(GL_STENCIL_BUFFER_BIT);
}
