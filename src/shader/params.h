// Params, which are the values that a scene gives to the uniforms of its code.
#ifndef CAMTEX_SHADER_PARAMS_H
#define CAMTEX_SHADER_PARAMS_H

#include "base/error.h"

#include <stdbool.h>

// Where a param's numbers come from. All but the first follow the camera, and pose/camera_values.c works them out.
typedef enum ParamSource {
  PARAM_NUMBERS,
  PARAM_WORLD_TO_CAMERA,
  PARAM_CAMERA_TO_WORLD,
  PARAM_PROJECTION,
  PARAM_VIEW_PROJECTION,
  PARAM_PREVIOUS_VIEW_PROJECTION,
  PARAM_INVERSE_PROJECTION,
  PARAM_INVERSE_VIEW_PROJECTION,
  PARAM_INVERSE_PREVIOUS_VIEW_PROJECTION,
  PARAM_FRUSTUM_CORNERS,
  PARAM_CAMERA_POSITION,
  PARAM_JITTER,
  PARAM_SOURCE_COUNT
} ParamSource;

// How a scene spells each source, such as "$projection". PARAM_NUMBERS has "", and the list ends with NULL.
extern const char *const camtex_param_source_names[PARAM_SOURCE_COUNT + 1];

// A value for a uniform: any number, vector, matrix or array, flattened.
typedef struct Param {
  const char *name;
  ParamSource source;
  const float *values; // only for PARAM_NUMBERS
  int count;           // of `values`
  int width;           // only for a uniform: how many numbers make one element of the uniform, such as 4 for a vec4[3]
} Param;

typedef struct Params {
  const Param *items;
  int count;
} Params;

// The param with this name, or NULL.
const Param *camtex_params_find(Params params, const char *name);

// The one in `overrides`, as a step has them, or else the one in `params`.
const Param *camtex_params_find_overridden(Params params, Params overrides, const char *name);

// Checks that the param fits the uniform. The caller places the error.
bool camtex_param_check(const Param *param, const Param *uniform, CamtexError *error);

// Whether a uniform has a type that can take what follows the camera.
bool camtex_param_source_fits(ParamSource source, const Param *uniform);

// Writes the uniform->count numbers for a uniform: those of `param`, or if that is NULL, the default's own.
// A missing alpha is 1, a spare one is dropped, and the rest of an array is 0.
void camtex_param_values(const Param *param, const Param *uniform, float *values);

#endif
