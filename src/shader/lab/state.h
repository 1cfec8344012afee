// The render state of a ShaderLab pass: as the file gives it, and as it comes out for a material's params. The enums
// have Unity's numbers, since a `[_Property]` gives those.
#ifndef CAMTEX_SHADER_LAB_STATE_H
#define CAMTEX_SHADER_LAB_STATE_H

#include <stdbool.h>

// Only this one differs: Unity's CullMode counts down from Back, and here a zeroed Cull is the default.
typedef enum Cull { CULL_BACK, CULL_FRONT, CULL_OFF } Cull;
enum { UNITY_CULL_BACK = 2 };

typedef enum CompareFunction {
  COMPARE_DISABLED, // a PassState has COMPARE_ALWAYS in its place
  COMPARE_NEVER,
  COMPARE_LESS,
  COMPARE_EQUAL,
  COMPARE_LESS_EQUAL,
  COMPARE_GREATER,
  COMPARE_NOT_EQUAL,
  COMPARE_GREATER_EQUAL,
  COMPARE_ALWAYS,
} CompareFunction;

typedef enum BlendFactor {
  FACTOR_ZERO,
  FACTOR_ONE,
  FACTOR_DST_COLOR,
  FACTOR_SRC_COLOR,
  FACTOR_ONE_MINUS_DST_COLOR,
  FACTOR_SRC_ALPHA,
  FACTOR_ONE_MINUS_SRC_COLOR,
  FACTOR_DST_ALPHA,
  FACTOR_ONE_MINUS_DST_ALPHA,
  FACTOR_SRC_ALPHA_SATURATE,
  FACTOR_ONE_MINUS_SRC_ALPHA,
} BlendFactor;

typedef enum BlendOp { BLEND_OP_ADD, BLEND_OP_SUB, BLEND_OP_REV_SUB, BLEND_OP_MIN, BLEND_OP_MAX } BlendOp;

typedef enum StencilOp {
  STENCIL_KEEP,
  STENCIL_ZERO,
  STENCIL_REPLACE,
  STENCIL_INCR_SAT,
  STENCIL_DECR_SAT,
  STENCIL_INVERT,
  STENCIL_INCR_WRAP,
  STENCIL_DECR_WRAP,
} StencilOp;

// The bits of a ColorMask.
enum { COLOR_MASK_A = 1, COLOR_MASK_B = 2, COLOR_MASK_G = 4, COLOR_MASK_R = 8, COLOR_MASK_ALL = 15 };

// ---- As the file gives it

typedef enum StateKey {
  STATE_CULL,
  STATE_Z_WRITE,
  STATE_Z_TEST,
  STATE_COLOR_SOURCE,
  STATE_COLOR_DESTINATION,
  STATE_ALPHA_SOURCE,
  STATE_ALPHA_DESTINATION,
  STATE_COLOR_OP,
  STATE_ALPHA_OP,
  STATE_COLOR_MASK,
  STATE_OFFSET_FACTOR,
  STATE_OFFSET_UNITS,
  STATE_ALPHA_TO_MASK,
  STATE_STENCIL_REF,
  STATE_STENCIL_READ_MASK,
  STATE_STENCIL_WRITE_MASK,
  STATE_FRONT_COMP,
  STATE_FRONT_PASS,
  STATE_FRONT_FAIL,
  STATE_FRONT_Z_FAIL,
  STATE_BACK_COMP,
  STATE_BACK_PASS,
  STATE_BACK_FAIL,
  STATE_BACK_Z_FAIL,
  STATE_COUNT
} StateKey;

typedef struct StateValue {
  float number;         // the constant, or what a property that has no value stands for
  const char *property; // of a `[_Property]`, else NULL
} StateValue;

// A pass has what it inherits from its Category and SubShader here too.
typedef struct LabState {
  StateValue values[STATE_COUNT];
} LabState;

// ---- For given params

typedef struct BlendEquation {
  BlendFactor source, destination;
  BlendOp op;
} BlendEquation;

typedef struct StencilFace {
  CompareFunction compare;
  StencilOp pass, fail, z_fail;
} StencilFace;

typedef struct PassState {
  Cull cull;
  bool z_write;
  CompareFunction z_test; // as written, so not mirrored for reversed Z
  bool blends;            // false if both equations are One Zero. As in Unity, BlendOp then does nothing
  BlendEquation color, alpha;
  int color_mask;
  float offset_factor, offset_units;
  bool alpha_to_mask;
  bool stencils; // false if the stencil test always passes and changes nothing
  int stencil_ref, stencil_read_mask, stencil_write_mask;
  StencilFace front, back;
} PassState;

#endif
