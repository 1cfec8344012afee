#include "shader/lab/lab.h"

#include "base/names.h"
#include "base/text.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

const Property *camtex_lab_find_property(const ShaderLab *lab, const char *name) {
  for (int i = 0; lab && i < lab->property_count; i++)
    if (strcmp(lab->properties[i].name, name) == 0) return &lab->properties[i];
  return NULL;
}

const Tag *camtex_tags_find(const Tag *tags, int count, const char *key) {
  for (int i = 0; i < count; i++)
    if (camtex_names_match(tags[i].key, key)) return &tags[i];
  return NULL;
}

Quoted camtex_lab_line_text(const char *file, int line) {
  Quoted place = {""};
  camtex_text_add(&TEXT_IN(place.text), "%s%s%d", BRIEF(file), *file ? ":" : "line ", line);
  return place;
}

// ---- Render state

// Each key takes the whole numbers from 0 to `largest`. With a `largest` of 0 it takes any number.
static const struct StateRange {
  uint8_t initial, largest;
} state_ranges[STATE_COUNT] = {
    [STATE_CULL] = {UNITY_CULL_BACK, UNITY_CULL_BACK},
    [STATE_Z_WRITE] = {true, 0},
    [STATE_Z_TEST] = {COMPARE_LESS_EQUAL, COMPARE_ALWAYS},
    [STATE_COLOR_SOURCE] = {FACTOR_ONE, FACTOR_ONE_MINUS_SRC_ALPHA},
    [STATE_COLOR_DESTINATION] = {FACTOR_ZERO, FACTOR_ONE_MINUS_SRC_ALPHA},
    [STATE_ALPHA_SOURCE] = {FACTOR_ONE, FACTOR_ONE_MINUS_SRC_ALPHA},
    [STATE_ALPHA_DESTINATION] = {FACTOR_ZERO, FACTOR_ONE_MINUS_SRC_ALPHA},
    [STATE_COLOR_OP] = {BLEND_OP_ADD, BLEND_OP_MAX},
    [STATE_ALPHA_OP] = {BLEND_OP_ADD, BLEND_OP_MAX},
    [STATE_COLOR_MASK] = {COLOR_MASK_ALL, COLOR_MASK_ALL},
    [STATE_STENCIL_REF] = {0, UINT8_MAX},
    [STATE_STENCIL_READ_MASK] = {UINT8_MAX, UINT8_MAX},
    [STATE_STENCIL_WRITE_MASK] = {UINT8_MAX, UINT8_MAX},
    [STATE_FRONT_COMP] = {COMPARE_ALWAYS, COMPARE_ALWAYS},
    [STATE_FRONT_PASS] = {STENCIL_KEEP, STENCIL_DECR_WRAP},
    [STATE_FRONT_FAIL] = {STENCIL_KEEP, STENCIL_DECR_WRAP},
    [STATE_FRONT_Z_FAIL] = {STENCIL_KEEP, STENCIL_DECR_WRAP},
    [STATE_BACK_COMP] = {COMPARE_ALWAYS, COMPARE_ALWAYS},
    [STATE_BACK_PASS] = {STENCIL_KEEP, STENCIL_DECR_WRAP},
    [STATE_BACK_FAIL] = {STENCIL_KEEP, STENCIL_DECR_WRAP},
    [STATE_BACK_Z_FAIL] = {STENCIL_KEEP, STENCIL_DECR_WRAP},
};

LabState camtex_lab_default_state(void) {
  LabState state = {0};
  for (int key = 0; key < STATE_COUNT; key++) state.values[key].number = state_ranges[key].initial;
  return state;
}

static float state_number(const ShaderLab *lab, StateValue value, Params params, Params overrides) {
  if (!value.property) return value.number;
  const Param *param = camtex_params_find_overridden(params, overrides, value.property);
  if (param && param->count > 0) return param->values[0];
  const Property *property = camtex_lab_find_property(lab, value.property);
  return property ? property->value[0] : value.number;
}

// As in Unity, a fraction is dropped.
bool camtex_lab_state_takes(StateKey key, float number) {
  return state_ranges[key].largest == 0 || (number >= 0 && floorf(number) <= (float)state_ranges[key].largest);
}

bool camtex_lab_check_state(const ShaderLab *lab, const LabPass *pass, Params params, Params overrides,
                            CamtexError *error) {
  for (int key = 0; key < STATE_COUNT; key++) {
    StateValue value = pass->state.values[key];
    float number = state_number(lab, value, params, overrides);
    if (!value.property || camtex_lab_state_takes(key, number)) continue;
    return camtex_fail(error, CAMTEX_SCENE, "%s is %s, but the render state that it sets takes a number from 0 to %d.",
                       BRIEF(value.property), camtex_number_text(number).text, state_ranges[key].largest);
  }
  return true;
}

static CompareFunction compare_function(float number) {
  return (int)number == COMPARE_DISABLED ? COMPARE_ALWAYS : (CompareFunction)number;
}

// `numbers` starts at the face's Comp.
static StencilFace stencil_face(const float *numbers) {
  return (StencilFace){compare_function(numbers[0]), (int)numbers[1], (int)numbers[2], (int)numbers[3]};
}

static bool has_effect(StencilFace face) {
  return face.compare != COMPARE_ALWAYS || face.pass != STENCIL_KEEP || face.z_fail != STENCIL_KEEP;
}

static bool replaces(BlendEquation blend) { return blend.source == FACTOR_ONE && blend.destination == FACTOR_ZERO; }

PassState camtex_lab_pass_state(const ShaderLab *lab, const LabPass *pass, Params params, Params overrides) {
  float numbers[STATE_COUNT];
  for (int key = 0; key < STATE_COUNT; key++) {
    numbers[key] = state_number(lab, pass->state.values[key], params, overrides);
    if (!camtex_lab_state_takes(key, numbers[key])) numbers[key] = state_ranges[key].initial;
  }

  PassState state = {
      .cull = UNITY_CULL_BACK - (int)numbers[STATE_CULL],
      .z_write = numbers[STATE_Z_WRITE] != 0,
      .z_test = compare_function(numbers[STATE_Z_TEST]),
      .color = {(int)numbers[STATE_COLOR_SOURCE], (int)numbers[STATE_COLOR_DESTINATION], (int)numbers[STATE_COLOR_OP]},
      .alpha = {(int)numbers[STATE_ALPHA_SOURCE], (int)numbers[STATE_ALPHA_DESTINATION], (int)numbers[STATE_ALPHA_OP]},
      .color_mask = (int)numbers[STATE_COLOR_MASK],
      .offset_factor = numbers[STATE_OFFSET_FACTOR],
      .offset_units = numbers[STATE_OFFSET_UNITS],
      .alpha_to_mask = numbers[STATE_ALPHA_TO_MASK] != 0,
      .stencil_ref = (int)numbers[STATE_STENCIL_REF],
      .stencil_read_mask = (int)numbers[STATE_STENCIL_READ_MASK],
      .stencil_write_mask = (int)numbers[STATE_STENCIL_WRITE_MASK],
      .front = stencil_face(&numbers[STATE_FRONT_COMP]),
      .back = stencil_face(&numbers[STATE_BACK_COMP]),
  };
  state.blends = !replaces(state.color) || !replaces(state.alpha);
  state.stencils = has_effect(state.front) || has_effect(state.back);
  return state;
}
