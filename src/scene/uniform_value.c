#include "scene/uniform_value.h"

#include "base/lazy.h"
#include "base/text.h"

#include <string.h>

UniformInputs camtex_material_uniform_inputs(const Scene *scene, const Material *material, const Shader *drawn_with) {
  return (UniformInputs){.params = material->params,
                         .material = material,
                         .own_lab = scene->shaders[material->shader].code.lab,
                         .lab = drawn_with->code.lab};
}

UniformInputs camtex_step_uniform_inputs(const Effect *effect, const Step *step) {
  return (UniformInputs){.overrides = step->inputs.params, .params = effect->inputs.params, .lab = effect->code.lab};
}

static const Property *find_property(const UniformInputs *inputs, const char *name) {
  const Property *property = camtex_lab_find_property(inputs->own_lab, name);
  return property ? property : camtex_lab_find_property(inputs->lab, name);
}

const Property *camtex_sampler_default(const UniformInputs *inputs, const char *sampler) {
  const Property *property = find_property(inputs, sampler);
  return property && property->type == PROPERTY_TEXTURE ? property : NULL;
}

static bool ends_with(const char *text, const char *suffix) {
  size_t length = strlen(text), suffix_length = strlen(suffix);
  return length > suffix_length && strcmp(text + length - suffix_length, suffix) == 0;
}

// Gives `value` a material's key, if the uniform stands for one. A material whose own shader is not ShaderLab has its
// colour and cutoff whether or not the scene gives them, as a Standard material has in Unity.
static bool find_material_key(const UniformInputs *inputs, const char *name, float value[4]) {
  const Material *material = inputs->material;
  if (!material) return false;
  if (strcmp(name, "_Color") == 0 && (material->has_color || !inputs->own_lab)) {
    memcpy(value, material->color, sizeof material->color);
  } else if (strcmp(name, "_Cutoff") == 0 && (material->has_cutoff || !inputs->own_lab)) {
    value[0] = material->cutoff;
  } else if (strcmp(name, "_MainTex_ST") == 0) {
    const float *uv = material->uv_transform;
    memcpy(value, (float[]){uv[0], uv[4], uv[2], uv[5]}, 4 * sizeof *value);
  } else {
    return false;
  }
  return true;
}

// The value that a uniform of ShaderLab has without a param.
SHADERLAB_ONLY static bool find_default(const UniformInputs *inputs, const Uniform *uniform, float value[4]) {
  const char *name = uniform->declared.name;
  if (find_material_key(inputs, name, value)) return true;

  const Property *property = find_property(inputs, name);
  if (property && (property->type == PROPERTY_TEXTURE) == (uniform->kind != UNIFORM_NUMBERS)) {
    memcpy(value, property->value, sizeof property->value);
    return true;
  }
  if (uniform->declared.count != 4 || !(ends_with(name, "_ST") || ends_with(name, "_HDR"))) return false;
  value[0] = value[1] = 1; // a texture's tiling of 1, or the factor and exponent that decode it unchanged
  return true;
}

UniformValue camtex_uniform_value(const UniformInputs *inputs, const Uniform *uniform, float *values) {
  const Param *declared = &uniform->declared;
  const Param *param = camtex_params_find_overridden(inputs->params, inputs->overrides, declared->name);
  if (uniform->built_in && uniform->rows > 0) param = NULL; // camtex relies on its matrices to place vertices
  if (param && param->source != PARAM_NUMBERS) {
    // A material's param may be meant for another shader's uniform of that name.
    if (camtex_param_source_fits(param->source, declared))
      return (UniformValue){.given = true, .source = param->source};
    param = NULL;
  }

  float numbers[4] = {0};
  Param fallback = {.values = numbers, .count = 4};
  if (!param && inputs->lab && declared->count <= 4 && find_default(inputs, uniform, numbers)) param = &fallback;
  camtex_param_values(param, declared, values);
  return (UniformValue){.given = param != NULL};
}
