#include "gpu/user_code.h"

#include "base/text.h"
#include "shader/compiler.h"

static Variant variant_of(CodeSettings settings) {
  return (Variant){
      .device = settings.caps->shaders, .reversed_z = settings.scene->reversed_z, .keywords = settings.keywords};
}

bool camtex_user_code_compile_pass(UserCode *code, const Code *file, const LabPass *pass, CodeSettings settings,
                                   CamtexError *error) {
  const char *pointer = file->place.pointer;
  Variant variant = variant_of(settings);
  *code = (UserCode){.pointers = {pointer, pointer}, .pass = pass, .reversed_z = variant.reversed_z};
  Compiled *compiled = &code->stages[VERTEX_STAGE];
  if (!camtex_compile_hlsl(&pass->code, &settings.scene->files, &variant, compiled, &code->pool, error)) {
    return code_place_error(file, error);
  }
  code->stages[FRAGMENT_STAGE] = *compiled;
  return true;
}

static bool compile_dialect(UserCode *code, const Code *piece, DialectCode dialect, CodeSettings settings,
                            CamtexError *error) {
  if (!piece->source.text) return true;
  Stage stage = dialect.kind == CODE_VERTEX ? VERTEX_STAGE : FRAGMENT_STAGE;
  Variant variant = variant_of(settings);
  dialect.source = piece->source;
  code->pointers[stage] = piece->place.pointer;
  return camtex_compile_dialect(&dialect, &variant, &code->stages[stage], &code->pool, error) ||
         code_place_error(piece, error);
}

bool camtex_user_code_compile_shader(UserCode *code, const Shader *shader, CodeSettings settings, CamtexError *error) {
  *code = (UserCode){.reversed_z = settings.scene->reversed_z};
  return compile_dialect(code, &shader->vertex_code, (DialectCode){.kind = CODE_VERTEX}, settings, error) &&
         compile_dialect(code, &shader->fragment_code, (DialectCode){.kind = CODE_FRAGMENT}, settings, error);
}

bool camtex_user_code_compile_step(UserCode *code, const Effect *effect, const Step *step, CodeSettings settings,
                                   CamtexError *error) {
  *code = (UserCode){.reversed_z = settings.scene->reversed_z};
  DialectCode dialect = {
      .kind = CODE_EFFECT, .pass = step->pass.text, .output_count = step->to_count, .samplers = effect->samplers};
  return compile_dialect(code, &effect->code, dialect, settings, error);
}

void camtex_user_code_free(UserCode *code) { camtex_pool_free(&code->pool); }

bool camtex_user_code_fail_at(CamtexError *error, const char *pointer, const LabPass *pass) {
  if (!pass) return camtex_fail_at(error, (Place){.pointer = pointer});
  camtex_fail_at(error, (Place){.pointer = pointer, .line = pass->line, .column = pass->column});
  camtex_text_add(&TEXT_IN(error->file), "%s", pass->file);
  return false;
}
