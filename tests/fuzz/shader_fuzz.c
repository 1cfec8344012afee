// The input is a ShaderLab file, or else code in the dialect. Its size chooses the best device or the poorest.
#include "exercise.h"
#include "shader/lab/parser.h"
#include "shaders.h"

#include <stdlib.h>
#include <string.h>

static void check_error(const CamtexError *error) {
  PROMISE(*error->message);
  PROMISE(error->code == CAMTEX_LIMIT || (error->code == CAMTEX_SHADER && error->line > 0 && error->column > 0));
}

static void check_result(bool ok, const Compiled *compiled, const CamtexError *error) {
  if (!ok) check_error(error);
  for (int i = 0; ok && i < compiled->uniform_count; i++) {
    const Param *declared = &compiled->uniforms[i].declared;
    PROMISE(declared->count == 0 || declared->count % declared->width == 0);
    for (int k = 0; k < declared->count; k++) PROMISE(isfinite(declared->values[k]));
  }
}

static void compile_passes(const ShaderLab *lab, const Variant *variant, Pool *pool) {
  for (const SubShader *subshader = lab->subshaders; subshader < lab->subshaders + lab->subshader_count; subshader++) {
    for (int i = 0; i < subshader->pass_count; i++) {
      const LabPass *pass = &subshader->passes[i];
      if (pass->kind != LAB_PROGRAM || pass->refusal) continue;
      Compiled compiled;
      CamtexError error = {0};
      bool ok = camtex_compile_hlsl(&pass->code, NULL, variant, &compiled, pool, &error);
      check_result(ok, &compiled, &error);
      PROMISE(!ok || (compiled.glsl[VERTEX_STAGE] && compiled.glsl[FRAGMENT_STAGE]));
    }
  }
}

static void compile_dialect(Source source, const Variant *variant, Pool *pool) {
  CodeKind kind = strstr(source.text, "vert(")   ? CODE_VERTEX
                  : strstr(source.text, "frag(") ? CODE_FRAGMENT
                                                 : CODE_EFFECT;
  DialectCode code = {.kind = kind, .source = source, .pass = "effect", .output_count = 1};
  Compiled compiled;
  CamtexError error = {0};
  check_result(camtex_compile_dialect(&code, variant, &compiled, pool, &error), &compiled, &error);
}

static void compile(Source source, const Variant *variant, Pool *pool) {
  ShaderLab lab = {0};
  CamtexError error = {0};
  if (!camtex_lab_sniff(source.text)) compile_dialect(source, variant, pool);
  else if (camtex_lab_parse(&source, &lab, pool, &error)) compile_passes(&lab, variant, pool);
  else check_error(&error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  PROMISE(camtex_includes_install(camtex_shader_includes, strlen(camtex_shader_includes)));
  char *text = calloc(size + 1, 1);
  memcpy(text, data, size);

  const Variant best = {.device = shader_device_assumed(true)};
  const Variant poorest = {.device = {.motion_packed = true, .fragment_uniform_vectors = 16}, .reversed_z = true};
  Pool pool = {0};
  compile((Source){.file = "fuzz.shader", .text = text, .line = 1, .column = 1}, size % 2 ? &poorest : &best, &pool);
  camtex_pool_free(&pool);
  free(text);
  PROMISE(camtex_memory_stats.live_bytes == 0);
  return 0;
}
