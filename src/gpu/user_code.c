#include "gpu/user_code.h"

#include "base/text.h"
#include "gpu/corner_source.h"
#include "gpu/step_source.h"
#include "gpu/uniforms.h"
#include "shader/interface.h"
#include "shaders.h"

// The translator's text stands in for the compiler's, behind the same functions.

bool camtex_user_code_compile_pass(UserCode *code, const Code *file, const LabPass *pass, CodeSettings settings,
                                   CamtexError *error) {
  *code = (UserCode){.reversed_z = settings.scene->reversed_z};
  camtex_fail(error, CAMTEX_UNSUPPORTED, "ShaderLab cannot be compiled.");
  return camtex_user_code_fail_at(error, file->place.pointer, pass);
}

static void write_prelude(Text *text, Stage stage, CodeSettings settings) {
  if (settings.caps->webgl2) {
    camtex_text_add(text, "#define WEBGL2 1\n#define texture2D texture\n#define varying %s\n",
                    stage == FRAGMENT_STAGE ? "in" : "out");
  }
  if (settings.caps->shaders.motion_packed) camtex_text_add_string(text, "#define MOTION_PACKED 1\n");
  if (settings.scene->reversed_z) camtex_text_add_string(text, "#define UNITY_REVERSED_Z 1\n");
  if (stage == VERTEX_STAGE) camtex_text_add_string(text, "#define VERTEX_STAGE 1\n");
  camtex_text_add(text, "%s%s", camtex_shader_encoding, camtex_shader_user_prelude);
}

static bool keep(UserCode *code, Stage stage, const Glsl *glsl, Text *text, CodeSettings settings, CamtexError *error) {
  int count = glsl->defaults.count;
  const NameList *lists[] = {glsl->interface.samplers, glsl->interface.undeclared};
  for (int i = 0; i < COUNT_OF(lists); i++)
    for (const NameList *item = lists[i]; item; item = item->next) count++;
  Uniform *uniforms = POOL_NEW(&code->pool, Uniform, count);
  const char *kept = text->failed ? NULL : camtex_pool_string(&code->pool, text->data);
  camtex_text_free(text);
  if (!uniforms || !kept) return camtex_fail_memory(error);

  static const float zeros[4];
  for (count = 0; count < glsl->defaults.count; count++) {
    uniforms[count] = (Uniform){.declared = glsl->defaults.items[count], .glsl_name = glsl->defaults.items[count].name};
  }
  for (int i = 0; i < COUNT_OF(lists); i++) {
    for (const NameList *item = lists[i]; item; item = item->next) {
      uniforms[count++] = (Uniform){.declared = {.name = item->name, .values = zeros, .count = 4, .width = 4},
                                    .glsl_name = item->name,
                                    .kind = i == 0 ? UNIFORM_SAMPLER : UNIFORM_NUMBERS,
                                    .built_in = true};
    }
  }
  code->stages[stage] = (Compiled){.uniforms = uniforms, .uniform_count = count, .corner_glsl = ""};
  code->stages[stage].glsl[stage] = kept;
  if (!settings.caps->webgl2 && settings.caps->shaders.derivatives)
    code->stages[stage].extensions = "#extension GL_OES_standard_derivatives : enable\n";
  code->pointers[stage] = glsl->place.pointer;
  return true;
}

bool camtex_user_code_compile_shader(UserCode *code, const Shader *shader, CodeSettings settings, CamtexError *error) {
  *code = (UserCode){.reversed_z = settings.scene->reversed_z};
  for (Stage stage = VERTEX_STAGE; stage <= FRAGMENT_STAGE; stage++) {
    const Glsl *glsl = stage == VERTEX_STAGE ? &shader->vertex : &shader->fragment;
    if (!glsl->text) continue;
    Text text = {0};
    write_prelude(&text, stage, settings);
    if (stage == VERTEX_STAGE) {
      camtex_text_add_string(&text, "mat4 unity_ObjectToWorld; vec3 camtex_viewPosition, camtex_viewNormal;\n");
    }
    camtex_text_add_string(&text, camtex_shader_user_material);
    camtex_step_source_declare(&text, glsl, NULL);
    if (stage == VERTEX_STAGE) {
      camtex_corner_source_write(&text, glsl);
      camtex_text_add_string(&text, "int camtex_calls = 0; void camtex_vert(Vertex v, inout Fragment o) {"
                                    " camtex_resetGlobals(camtex_calls++); vert(v, o); }");
    } else {
      camtex_text_add(&text, "%s\nvec4 camtex_frag(Fragment i) { return frag(i); }", glsl->text);
    }
    if (!keep(code, stage, glsl, &text, settings, error)) return false;
  }
  return true;
}

bool camtex_user_code_compile_step(UserCode *code, const Effect *effect, const Step *step, CodeSettings settings,
                                   CamtexError *error) {
  *code = (UserCode){.reversed_z = settings.scene->reversed_z};
  Text text = {0};
  write_prelude(&text, FRAGMENT_STAGE, settings);
  camtex_step_source_write(&text, effect, step);
  camtex_text_add_string(&text, effect->glsl.text);
  return keep(code, FRAGMENT_STAGE, &effect->glsl, &text, settings, error);
}

void camtex_user_code_free(UserCode *code) { camtex_pool_free(&code->pool); }

bool camtex_user_code_fail_at(CamtexError *error, const char *pointer, const LabPass *pass) {
  if (!pass) return camtex_fail_at(error, (Place){.pointer = pointer});
  camtex_fail_at(error, (Place){.pointer = pointer, .line = pass->line, .column = pass->column});
  camtex_text_add(&TEXT_IN(error->file), "%s", pass->file);
  return false;
}
