#include "shader/params.h"

#include "base/text.h"

#include <assert.h>
#include <string.h>

const char *const camtex_param_source_names[PARAM_SOURCE_COUNT + 1] = {
    [PARAM_NUMBERS] = "",
    [PARAM_WORLD_TO_CAMERA] = "$worldToCamera",
    [PARAM_CAMERA_TO_WORLD] = "$cameraToWorld",
    [PARAM_PROJECTION] = "$projection",
    [PARAM_VIEW_PROJECTION] = "$viewProjection",
    [PARAM_PREVIOUS_VIEW_PROJECTION] = "$previousViewProjection",
    [PARAM_INVERSE_PROJECTION] = "$inverseProjection",
    [PARAM_INVERSE_VIEW_PROJECTION] = "$inverseViewProjection",
    [PARAM_INVERSE_PREVIOUS_VIEW_PROJECTION] = "$inversePreviousViewProjection",
    [PARAM_FRUSTUM_CORNERS] = "$frustumCorners",
    [PARAM_CAMERA_POSITION] = "$cameraPosition",
    [PARAM_JITTER] = "$jitter",
};

const Param *camtex_params_find(Params params, const char *name) {
  for (int i = 0; i < params.count; i++)
    if (strcmp(params.items[i].name, name) == 0) return &params.items[i];
  return NULL;
}

const Param *camtex_params_find_overridden(Params params, Params overrides, const char *name) {
  const Param *param = camtex_params_find(overrides, name);
  return param ? param : camtex_params_find(params, name);
}

static bool is_array(const Param *uniform) { return uniform->count > uniform->width; }

// Whether one of the two is a colour with alpha, and the other a colour without.
static bool differ_by_alpha(const Param *uniform, const Param *param) {
  if (is_array(uniform)) return false;
  return (uniform->count == 3 && param->count == 4) || (uniform->count == 4 && param->count == 3);
}

static bool check_numbers(const Param *uniform, const Param *param, CamtexError *error) {
  if (is_array(uniform)) {
    if (param->count <= uniform->count && param->count % uniform->width == 0) return true;
    return camtex_fail(error, CAMTEX_SCENE,
                       "The param %s has %d numbers, but its uniform takes %d each for up to %d elements.",
                       camtex_quote(param->name).text, param->count, uniform->width, uniform->count / uniform->width);
  }
  if (param->count == uniform->count || differ_by_alpha(uniform, param)) return true;
  return camtex_fail(error, CAMTEX_SCENE, "The param %s has %d numbers, but its uniform takes %d.",
                     camtex_quote(param->name).text, param->count, uniform->width);
}

// Whether the uniform is `length` elements of `width` numbers.
static bool has_shape(const Param *uniform, int length, int width) {
  return uniform->width == width && uniform->count == length * width;
}

// A vector also fits a vec4, since that is the only kind of vector that a Unity script can set.
bool camtex_param_source_fits(ParamSource source, const Param *uniform) {
  assert(source != PARAM_NUMBERS);
  switch (source) {
  case PARAM_FRUSTUM_CORNERS: return has_shape(uniform, 1, 16) || has_shape(uniform, 4, 4) || has_shape(uniform, 4, 3);
  case PARAM_CAMERA_POSITION: return has_shape(uniform, 1, 3) || has_shape(uniform, 1, 4);
  case PARAM_JITTER: return has_shape(uniform, 1, 2) || has_shape(uniform, 1, 4);
  default: return has_shape(uniform, 1, 16);
  }
}

static bool check_camera_value(const Param *uniform, const Param *param, CamtexError *error) {
  static const char *const other_types[PARAM_SOURCE_COUNT] = {
      [PARAM_FRUSTUM_CORNERS] = "a mat4, a vec4[4] or a vec3[4]",
      [PARAM_CAMERA_POSITION] = "a vec3 or a vec4",
      [PARAM_JITTER] = "a vec2 or a vec4",
  };
  if (camtex_param_source_fits(param->source, uniform)) return true;
  const char *types = other_types[param->source] ? other_types[param->source] : "a mat4";
  return camtex_fail(error, CAMTEX_SCENE, "The param %s is %s, so its uniform must be %s.",
                     camtex_quote(param->name).text, camtex_param_source_names[param->source], types);
}

bool camtex_param_check(const Param *param, const Param *uniform, CamtexError *error) {
  assert(uniform->width > 0);
  return param->source == PARAM_NUMBERS ? check_numbers(uniform, param, error)
                                        : check_camera_value(uniform, param, error);
}

void camtex_param_values(const Param *param, const Param *uniform, float *values) {
  if (!param) param = uniform;
  assert(param->source == PARAM_NUMBERS);
  float filler = differ_by_alpha(uniform, param) ? 1 : 0;
  for (int i = 0; i < uniform->count; i++) values[i] = i < param->count ? param->values[i] : filler;
}
