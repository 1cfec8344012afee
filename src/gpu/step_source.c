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

// For a pass `vec4 split(vec2 uv, out vec4 second)`, on WebGL2:
//
//   vec4 split(vec2, out vec4);
//   void main() { vec4 camtex_value0; vec4 camtex_value1; camtex_value0 = split(camtex_uv, camtex_value1);
//                 camtex_out0 = camtex_value0; camtex_out1 = camtex_value1; }
static void write_main(Text *text, const PassFunction *pass, int output, bool webgl2) {
  const char *prefix = pass->renamed ? RENAMED_FUNCTION_PREFIX : "";
  int first_parameter = pass->returns_output ? 1 : 0;
  camtex_text_add(text, "%s %s%s(vec2", pass->returns_output ? "vec4" : "void", prefix, pass->name);
  for (int i = first_parameter; i < pass->output_count; i++) camtex_text_add(text, ", out vec4");
  camtex_text_add(text, ");\nvoid main() {");

  for (int i = 0; i < pass->output_count; i++) camtex_text_add(text, " vec4 camtex_value%d;", i);
  camtex_text_add(text, " %s%s%s(camtex_uv", pass->returns_output ? "camtex_value0 = " : "", prefix, pass->name);
  for (int i = first_parameter; i < pass->output_count; i++) camtex_text_add(text, ", camtex_value%d", i);
  camtex_text_add(text, ");");

  if (!webgl2) camtex_text_add(text, " gl_FragData[0] = camtex_value%d;", output);
  for (int i = 0; webgl2 && i < pass->output_count; i++) camtex_text_add(text, " camtex_out%d = camtex_value%d;", i, i);
  camtex_text_add(text, " }\n");
}

static void write_keywords(Text *text, Keywords keywords) {
  for (int i = 0; i < keywords.count; i++) camtex_text_add(text, "#define %s 1\n", keywords.items[i].text);
}

void camtex_step_source_write(Text *text, const Effect *effect, const Step *step, int output, bool webgl2) {
  const PassFunction *pass = camtex_glsl_find_pass(&effect->glsl, step->pass.text, step->to_count);
  assert(pass && output < step->to_count);

  camtex_text_add(text, "varying vec2 camtex_uv;\n");
  for (int i = 0; webgl2 && i < step->to_count; i++)
    camtex_text_add(text, "layout(location = %d) out vec4 camtex_out%d;\n", i, i);
  write_main(text, pass, output, webgl2);
  camtex_step_source_declare(text, &effect->glsl, effect);
  write_keywords(text, effect->inputs.keywords);
  write_keywords(text, step->inputs.keywords);
}

// The driver's log has each name that it does not know in single quotes.
static const char *find_logged_name(const char *log, const Effect *effect) {
  for (const NameList *item = effect->glsl.interface.undeclared; item; item = item->next) {
    char quoted[sizeof(Identifier) + sizeof "''"] = "";
    camtex_text_add(&TEXT_IN(quoted), "'%s'", item->name);
    if (strstr(log, quoted)) return item->name;
  }
  return NULL;
}

static bool is_other_name(const Glsl *glsl, const char *name) {
  for (const PassFunction *pass = glsl->interface.passes; pass; pass = pass->next)
    if (strcmp(pass->name, name) == 0) return true;
  return camtex_params_find(glsl->defaults, name) || camtex_uniforms_find_field(name);
}

void camtex_step_source_add_hint(CamtexError *error, const Effect *effect) {
  if (error->code != CAMTEX_SHADER) return;
  Text message = TEXT_IN(error->message);
  message.length = strlen(error->message);

  Nearest search = {.wanted = find_logged_name(error->message, effect)};
  if (search.wanted && camtex_effect_nearest_sampler(effect, &search) && search.distance <= MAX_TYPING_SLIP) {
    camtex_text_add(&message, ". Did you mean the sampler %s?", search.best);
    return;
  }
  for (int i = 0; strstr(error->message, "'texture") && i < effect->target_count; i++) {
    const char *name = effect->targets[i].name.text;
    if (!is_other_name(&effect->glsl, name)) continue;
    camtex_text_add(&message, ". The target %s cannot be sampled, since a uniform or a function has that name.", name);
    return;
  }
}
