#include "gpu/step_source.h"

#include "base/none.h"
#include "gpu/uniforms.h"
#include "shader/interface.h"

#include <assert.h>
#include <string.h>

// All steps are compiled from the same text, so a name that any of them gives a texture must be declared for each.
static bool effect_has_sampler(const Effect *effect, const char *name) {
  for (int i = 0; effect && i < effect->step_count; i++) {
    SamplerInput input = camtex_effect_sampler_input(effect, &effect->steps[i], name);
    if (input.image || input.target != NONE) return true;
  }
  return false;
}

static bool is_texel_size(const Glsl *glsl, const Effect *effect, const char *name) {
  int length = camtex_glsl_texel_size_stem(camtex_span_of(name));
  if (length == 0 || length > MAX_IDENTIFIER_LENGTH) return false;
  Identifier sampler = {0};
  memcpy(sampler.text, name, length);
  return camtex_name_list_has(glsl->interface.samplers, sampler.text) || effect_has_sampler(effect, sampler.text);
}

void camtex_step_source_declare(Text *text, const Glsl *glsl, const Effect *effect) {
  for (const NameList *item = glsl->interface.undeclared; item; item = item->next) {
    const char *name = item->name;
    // A macro may use a name before the line that declares it.
    if (camtex_name_list_has(glsl->interface.samplers, name) || camtex_params_find(glsl->defaults, name)) continue;
    if (effect_has_sampler(effect, name)) camtex_text_add(text, "uniform sampler2D %s;\n", name);
    else if (is_texel_size(glsl, effect, name)) camtex_text_add(text, "uniform vec4 %s;\n", name);
  }
}

static void write_entry_point(Text *text, const PassFunction *pass) {
  const char *prefix = pass->renamed ? RENAMED_FUNCTION_PREFIX : "";
  int first_parameter = pass->returns_output ? 1 : 0;
  camtex_text_add(text, "%s %s%s(vec2", pass->returns_output ? "vec4" : "void", prefix, pass->name);
  for (int i = first_parameter; i < pass->output_count; i++) camtex_text_add(text, ", out vec4");
  camtex_text_add(text, ");\nvoid camtex_effect(vec2 camtex_at");
  for (int i = 0; i < MAX_STEP_OUTPUTS; i++) camtex_text_add(text, ", out vec4 camtex_value%d", i);
  camtex_text_add(text, ") { %s%s%s(camtex_at", pass->returns_output ? "camtex_value0 = " : "", prefix, pass->name);
  for (int i = first_parameter; i < pass->output_count; i++) camtex_text_add(text, ", camtex_value%d", i);
  camtex_text_add(text, "); }\n");
}

static void write_keywords(Text *text, Keywords keywords) {
  for (int i = 0; i < keywords.count; i++) camtex_text_add(text, "#define %s 1\n", keywords.items[i].text);
}

void camtex_step_source_write(Text *text, const Effect *effect, const Step *step) {
  const PassFunction *pass = camtex_glsl_find_pass(&effect->glsl, step->pass.text, step->to_count);
  assert(pass);
  write_entry_point(text, pass);
  camtex_step_source_declare(text, &effect->glsl, effect);
  write_keywords(text, effect->inputs.keywords);
  write_keywords(text, step->inputs.keywords);
}
