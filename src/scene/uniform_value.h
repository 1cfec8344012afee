// The values that a scene gives to the uniforms and samplers of its code.
#ifndef CAMTEX_SCENE_UNIFORM_VALUE_H
#define CAMTEX_SCENE_UNIFORM_VALUE_H

#include "scene/scene.h"
#include "shader/compiled.h"
#include "shader/lab/lab.h"
#include "shader/params.h"

#include <stdbool.h>

// In the order in which they are asked. Any may be empty.
typedef struct UniformInputs {
  Params overrides;         // a step's
  Params params;            // an effect's or a material's
  const Material *material; // for _Color, _Cutoff and _MainTex_ST of ShaderLab
  const ShaderLab *own_lab; // of the material's own shader, whose Properties a replacement or a fallback also gets
  const ShaderLab *lab;     // of the code that is run, or NULL for the dialect
} UniformInputs;

UniformInputs camtex_material_uniform_inputs(const Scene *scene, const Material *material, const Shader *drawn_with);
UniformInputs camtex_step_uniform_inputs(const Effect *effect, const Step *step);

typedef struct UniformValue {
  bool given;         // if not, the numbers are its initialiser, and a built-in value of that name comes before them
  ParamSource source; // unless this is PARAM_NUMBERS, the numbers are still to be worked out from the camera
} UniformValue;

// Writes uniform->declared.count numbers. A matrix is column by column.
UniformValue camtex_uniform_value(const UniformInputs *inputs, const Uniform *uniform, float *values);

// The property whose `texture` and `value` a sampler reads when it is given nothing, or NULL if it has none.
const Property *camtex_sampler_default(const UniformInputs *inputs, const char *sampler);

#endif
